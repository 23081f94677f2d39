"""Parts the names that ROR's CSV joins by a comma and a space, which many names hold themselves.

Names that stay fused merely match nothing. One that is cut in two may match the wrong strings.
"""

import re

from affilgraph.parse.terms import name_terms
from affilgraph.parse.words import words

SEPARATOR = ", "
WITHOUT_SPACES = re.compile("[\u0e00-\u0e7f\u3040-\u30ff\u3400-\u9fff\uac00-\ud7af]")
"""Scripts whose names do not hold a Latin comma."""


def split_names(joined: str, kind: str, display_name: str) -> list[str]:
    """Splits the labels, aliases or acronyms of one language, where that is safe."""
    if SEPARATOR not in joined:
        return [joined]
    if kind == "acronym":
        return joined.split(SEPARATOR)
    if kind == "label":
        before, found, after = f", {joined}, ".partition(f", {display_name}, ")
        if found:
            return [*_split(before[2:]), display_name, *_split(after[:-2])]
    return _split(joined)


def _split(joined: str) -> list[str]:
    names: list[str] = []
    for part in filter(None, joined.split(SEPARATOR)):
        if names and not _opens_a_name(part, names[-1]):
            names[-1] += SEPARATOR + part
        else:
            names.append(part)
    return names


def _opens_a_name(part: str, before: str) -> bool:
    if WITHOUT_SPACES.search(part) or WITHOUT_SPACES.search(before):
        return True
    if part[0].islower():
        return False
    if "".join(words(part)) == "".join(words(before)):
        return True
    # Two names of one organisation share much. A name and the rest of it hardly do.
    ours, theirs = set(name_terms(part)), set(name_terms(before))
    shorter, longer = sorted((len(ours), len(theirs)))
    shared = len(ours & theirs)
    return shorter > 1 and 2 * shared >= shorter and 5 * shared >= 2 * longer
