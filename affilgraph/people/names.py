"""Whether two ways of writing a name can mean one person, and how common a name is."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import lru_cache
from math import prod
from typing import NamedTuple

from affilgraph.readers.people import split_name, with_comma, without_titles

RUN_OF_INITIALS = re.compile(r"\b(?:[A-Z]{2}|[B-DF-HJ-NP-TV-XZ]{3,4})\b")
"""JC and JCM, but not the WEI of a name in capitals."""
CAPITALS = re.compile(r"\b[A-Z]{2,4}\b")
LINKING_WORDS = frozenset(
    {"da", "das", "de", "del", "della", "den", "der", "di", "dos", "la", "las", "los", "van", "von"}
)


class Name(NamedTuple):
    """A name's words in the order spoken. An initial is a word of one letter."""

    words: tuple[str, ...]
    family: tuple[str, ...]
    """The last of the words. Databases often cut a name of many words in the wrong place."""

    @property
    def keys(self) -> set[tuple[str, str]]:
        """Names that fit each other share one of these."""
        return {(self.words[0][0], word) for word in self.words[1:] if len(word) > 1}

    @property
    def fullness(self) -> tuple[bool, int, int]:
        return len(self.words[0]) > 1, len(self.words), sum(map(len, self.words))

    def fits(self, other: "Name") -> bool:
        """Tell whether both have a family name in common, and nothing around it differs."""
        return any(self._fit_around(other, word) for word in {*self.family, *other.family})

    def _fit_around(self, other: "Name", word: str) -> bool:
        if len(word) < 2 or word not in self.words[1:] or word not in other.words[1:]:
            return False
        ours, theirs = self.words.index(word, 1), other.words.index(word, 1)
        if self._has_family_name_in(theirs, ours) or other._has_family_name_in(ours, theirs):
            return False  # It is one person's second surname, and the other's first.
        before = zip(self.words[:ours], other.words[:theirs], strict=False)
        after = zip(self.words[ours:], other.words[theirs:], strict=False)
        return all(a == b or a == b[0] or a[0] == b for a, b in (*before, *after))

    def _has_family_name_in(self, start: int, end: int) -> bool:
        return max(start, len(self.words) - len(self.family)) < end


@lru_cache(maxsize=1 << 16)
def read_name(text: str) -> Name | None:
    """Read "Family, Given", "Given Family" or "Family GM". One word alone is no name."""
    family, comma, given = with_comma(without_titles(text)).partition(",")
    initials = RUN_OF_INITIALS if family.isupper() else CAPITALS
    spaced = initials.sub(lambda run: " ".join(run[0]), given)
    family_words, given_words = split_name(family + comma + spaced)
    family_words = _telling(family_words) or family_words
    given_words = given_words[:1] + _telling(given_words[1:])
    if not (family_words and given_words):
        return None
    return Name((*given_words, *family_words), tuple(family_words))


def _telling(words: list[str]) -> list[str]:
    return [word for word in words if word not in LINKING_WORDS]


class NameFrequencies:
    """How common each word and initial is among the names of one institution."""

    def __init__(self, names: Iterable[Name]) -> None:
        distinct = {name.words for name in names}
        self._names = len(distinct)
        self._uses = Counter(part for words in distinct for part in set(_parts(words)))

    def expected_namesakes(self, name: Name) -> float:
        """Estimate how many other people fit a name, as if its words were drawn by chance."""
        others = (max(0, self._uses[part] - 1) for part in _written_parts(name.words))
        return self._names * prod(uses / max(1, self._names) for uses in others)


def _written_parts(words: tuple[str, ...]) -> Iterator[tuple[bool, str]]:
    return ((position == 0, word) for position, word in enumerate(words))


def _parts(words: tuple[str, ...]) -> Iterator[tuple[bool, str]]:
    for is_first, word in _written_parts(words):
        yield is_first, word
        yield is_first, word[0]
