"""Words that a lost line break has glued together, often with the r or n of its escape between."""

import re

from affilgraph.parse.lexicon import senses
from affilgraph.parse.terms import is_vocabulary
from affilgraph.parse.words import fold

may_be_glued = re.compile(
    # Beginning at the rarer character and looking back is several times faster.
    r"""[A-Z\ ](?<=[dfnr\d].)(?:
        (?<=[a-z]{3}of\ ) | (?<=[a-z]{3}for\ ) | (?<=[a-z]{3}rand\ )
      | (?<!\ )(?: (?<=[A-Za-z&,][rn].) | (?<=\bof.) | (?<=[a-z]\d.) | (?<=[a-z]\d\d.) )
    )""",
    re.VERBOSE,
).search

_BEFORE_LINK = re.compile(r"\b([A-Za-z]{4,30}?)[rn]?(of|for|and)(?= )")
_BEFORE_CAPITAL = re.compile(r"([A-Za-z]{2,30}|[&,])[rn](?=[A-Z])")
_AFTER_LINK = re.compile(r"(?<= of)(?=[A-Z][a-z]{3})")
_FOOTNOTE = re.compile(r"(?<=[a-z]{3})\d\d?(?=[A-Z][a-z]{3,}+ )")
_LONG = 8
_NO_WORD_ENDS_SO = re.compile(r"[^aeiouyh]r$").search


def part_glued_words(text: str) -> str:
    """Mend "Departmentrof", "andrBiophysics" and "Hill8Department", but not "CancerCenter"."""
    text = _BEFORE_CAPITAL.sub(_without_stray_letter, text)
    text = _BEFORE_LINK.sub(_parted_from_link, text)
    return _FOOTNOTE.sub("; ", _AFTER_LINK.sub(" ", text))


def _without_stray_letter(match: re.Match[str]) -> str:
    word, whole = fold(match[1]), fold(match[0])
    is_acronym = len(word) > 2 and match[1].isupper()
    is_stray = (
        not word.isalpha()
        or is_acronym
        or (
            not _is_listed(whole)
            and (_is_listed(word) or (len(word) > 3 and _NO_WORD_ENDS_SO(whole)))
        )
    )
    return f"{match[1]} " if is_stray else match[0]


def _parted_from_link(match: re.Match[str]) -> str:
    whole, link = match[0], match[2]
    if is_vocabulary(fold(whole)):
        return whole
    # "Center" ends in an r of its own, and many a name ends in "and".
    word = whole.removesuffix(link)
    if word == match[1] or fold(word) in senses():
        return f"{word} {link}" if link != "and" and _is_listed(fold(word)) else whole
    return f"{match[1]} {link}" if _is_listed(fold(match[1])) else whole


def _is_listed(word: str) -> bool:
    return word in senses() or (len(word) > _LONG and is_vocabulary(word))
