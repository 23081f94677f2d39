"""Words that a lost line break has glued together, often with the r or n of its escape between."""

import re

from affilgraph.parse.lexicon import senses
from affilgraph.parse.terms import is_vocabulary
from affilgraph.parse.words import fold

may_be_glued = re.compile(
    # Beginning at the rarer character and looking back is several times faster.
    r"""[A-Z\ ](?<=[dfnr].)(?:
        (?<=[a-z]{3}of\ ) | (?<=[a-z]{3}for\ ) | (?<=[a-z]{3}rand\ )
      | (?<!\ )(?: (?<=[A-Za-z&,][rn].) | (?<=\bof.) )
    )""",
    re.VERBOSE,
).search

_SEAM = re.compile(r"([A-Za-z]{2,30}?|[&,])([rn])(?=[A-Z]|(?:of|for|and) )")
_BEFORE_LINK = re.compile(r"\b([A-Za-z]{4,30})(of|for)(?= )")
_AFTER_LINK = re.compile(r"(?<= of)(?=[A-Z][a-z]{3})")
_OPEN_ENDS = frozenset({",", "&", "of", "for", "and"})
_SHORTEST_TELLING_WORD = 5
_LONG = 8
_NO_WORD_ENDS_SO = re.compile(r"[^aeiouyh]r$").search


def part_glued_words(text: str) -> str:
    """Mend "Departmentrof" and "Departmentof", but not "CancerCenter" or "VinUniversity".

    A letter counts as stray only in a text that shows it to be so beyond doubt, at least once.
    """
    stray = {seam[2] for seam in _SEAM.finditer(text) if _is_proof(seam)}
    if stray:
        text = _SEAM.sub(lambda seam: f"{seam[1]} " if _is_stray(seam, stray) else seam[0], text)
    return _AFTER_LINK.sub(" ", _BEFORE_LINK.sub(_parted_from_link, text))


def _is_proof(seam: re.Match[str]) -> bool:
    is_long = len(seam[1]) >= _SHORTEST_TELLING_WORD
    return seam[1] in _OPEN_ENDS or (is_long and _follows_whole_word(seam))


def _is_stray(seam: re.Match[str], stray: set[str]) -> bool:
    is_whole = seam[1] in _OPEN_ENDS or seam[1].isupper() or _follows_whole_word(seam)
    return is_whole and seam[2] in stray


def _follows_whole_word(seam: re.Match[str]) -> bool:
    """Whether a word ends before the letter, and none ends with it."""
    word, with_letter = fold(seam[1]), fold(seam[0])
    if word in senses() or with_letter in senses():
        return with_letter not in senses()
    # Before a small letter, the r may be within a name: "Bertrand".
    is_unspeakable = _NO_WORD_ENDS_SO(with_letter) and seam.string[seam.end()].isupper()
    return bool(is_unspeakable) or (_is_listed(word) and not _is_listed(with_letter))


def _parted_from_link(match: re.Match[str]) -> str:
    is_glued = _is_listed(fold(match[1])) and not is_vocabulary(fold(match[0]))
    return f"{match[1]} {match[2]}" if is_glued else match[0]


def _is_listed(word: str) -> bool:
    return word in senses() or (len(word) > _LONG and is_vocabulary(word))
