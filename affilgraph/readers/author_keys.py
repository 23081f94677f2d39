"""Authors as numbers, by which two units can be seen to share their people."""

from collections.abc import Sequence
from functools import lru_cache
from zlib import crc32

from affilgraph.parse.words import words
from affilgraph.readers.publication import Person


def author_keys(people: Sequence[Person]) -> dict[int, int]:
    """Number each named author's family name and first initial, by position from 1."""
    return {position: _key(each.name) for position, each in enumerate(people, 1) if each.name}


@lru_cache(maxsize=1 << 16)
def _key(name: str) -> int:
    family, _, given = name.partition(",") if "," in name else name.rpartition(" ")[::-1]
    return crc32(" ".join([*words(family), "".join(words(given))[:1]]).encode())
