"""Finds the unit that a curator meant, in a block that may have changed since."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from typing import NamedTuple

from affilgraph.decisions.editing import Editor
from affilgraph.decisions.model import Anchor
from affilgraph.hierarchy.model import Resolved
from affilgraph.parse.terms import name_terms


class Occurrence(NamedTuple):
    """One of a string's written representations."""

    block: str
    written_id: str


class Finding(NamedTuple):
    key: str = ""
    """Empty if the unit was not found."""
    votes: int = 0
    """The witnesses that lead to it."""


def find(
    anchor: Anchor, block: str, editor: Editor, occurrences: Mapping[str, Sequence[Occurrence]]
) -> Finding:
    """Witnesses count before the id, which a namesake may have taken over."""
    votes: Counter[str] = Counter()
    for text in anchor.witnesses:
        here = (
            occurrence.written_id
            for occurrence in occurrences.get(text, ())
            if occurrence.block == block
        )
        reached = editor.lineage(*(key for id in here for key in editor.outline.places.get(id, ())))
        # A string of two institutions may name a "Dept Chem" in each.
        if len(occurrences.get(text, ())) > 1 and block not in anchor.above:
            reached &= {anchor.id}
        votes.update(reached - editor.borrowed)
    if anchor.id in votes:
        return Finding(anchor.id, votes[anchor.id])

    units = editor.outline.resolved
    heirs = [
        key
        for key, count in votes.items()
        if _bears(units[key], anchor.name)
        and (block in anchor.above or count * 2 > len(anchor.witnesses))
    ]
    if heirs:
        key = min(heirs, key=lambda key: (-votes[key], -len(editor.lineage(key)), key))
        return Finding(key, votes[key])
    return Finding(anchor.id) if _is_still_there(anchor, editor) else Finding()


def likeliest(findings: Iterable[Finding]) -> str:
    """The key that the blocks' findings for one anchor come to."""
    votes: Counter[str] = Counter()
    for finding in findings:
        if finding.key:
            votes[finding.key] += finding.votes
    return min(votes, key=lambda key: (-votes[key], key), default="")


def _bears(unit: Resolved, name: str) -> bool:
    terms = set(name_terms(name))
    return bool(terms) and any(set(name_terms(own)) == terms for own in (unit.name, *unit.variants))


def _is_still_there(anchor: Anchor, editor: Editor) -> bool:
    """Without a witness, the id must stand beneath the same parent."""
    if anchor.id not in editor or anchor.id in editor.borrowed:
        return False
    return not (anchor.witnesses and anchor.above) or anchor.above[-1] in editor.lineage(anchor.id)
