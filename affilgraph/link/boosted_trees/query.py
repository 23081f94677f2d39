"""A batch of parsed strings as tables of segments, tokens and readings."""

import re
import struct
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from itertools import starmap, zip_longest

import numpy as np

from affilgraph.link.boosted_trees.geography import Point, address_point, point_table
from affilgraph.link.boosted_trees.ragged import Table, pair_key
from affilgraph.link.boosted_trees.tokens import Gap, Token, is_ordinal, read_tokens
from affilgraph.link.boosted_trees.vocabulary import Reading, Vocabulary
from affilgraph.parse.model import Label, Location, Parsed

_BETWEEN_COMMAS = re.compile(r"[^,;\s](?:[^,;]*[^,;\s])?")
_MAILBOX = re.compile(r"[^\s@]{0,64}@\S*")
LABELS = {label: number for number, label in enumerate(Label)}
_UNKNOWN = LABELS[Label.UNKNOWN]
_NOWHERE = Location()
_JOINING = (Gap.SPACE, Gap.HYPHEN)
_LONGEST_DISTRICT = 3
_LONGEST_TEXT = 20_000
_LONGEST_SEGMENT = 1_000
_CUT_LENGTHS = (48, 49, 50)
"""Web of Science cuts a name after 50 characters, and drops a space or "&" left at its end."""
_LONGEST_STUMP = 2
_NO_DIGITS = str.maketrans("0123456789", " " * 10)
_WEIGHT_SCALE = 64
_INITIAL_WEIGHT = 0.3

# Segments are cached as rows of packed integers, which join into arrays without a Python loop.
_OF_SEGMENT = ("string", "address", "start", "role", "label", "shouts", "size", "is_cut")
_FLAGS = ("keyword", "proper", "digits", "ordinal")
_OF_WORD = ("word", "term", "translation", "weight", *_FLAGS, "readings")
_IN_TEXT = ("start", "end", "gap", "capitals", "joined")
_pack_word = struct.Struct(f"{len(_OF_WORD)}i").pack
_pack_place_in_text = struct.Struct(f"{len(_IN_TEXT)}i").pack
_pack_reading = struct.Struct("2i").pack


class Role(IntEnum):
    NAME = 0
    DOUBTFUL = 1
    OTHER = 2
    """A place, street or person, unless the parser is wrong."""


_Segment = tuple[int, str, int, int, int]
"""Start, text, address, role and label."""
_NAME, _DOUBTFUL, _OTHER = map(int, Role)


@dataclass(frozen=True)
class Query:
    texts: Sequence[str]
    addresses: Table
    segments: Table
    """The parser's parts and the stretches between them, each with a range of `tokens`."""
    tokens: Table
    readings: Table
    """The terms that each token may stand for, sorted by `key`: term, then token."""


class QueryReader:
    """Reads each distinct segment once."""

    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary = vocabulary
        self._segment = lru_cache(1 << 17)(self._encode_segment)
        self._word = lru_cache(1 << 17)(self._encode_word)

    def read(self, strings: Sequence[Parsed]) -> Query:
        points: list[tuple[Point, bool]] = []
        rows: list[int] = []
        token_bytes, reading_bytes = [], []
        for string, parsed in enumerate(strings):
            shouts = parsed.text.isupper()
            for start, text, address, role, label in _segments(parsed):
                size, is_cut, packed, readings = self._segment(
                    text[:_LONGEST_SEGMENT], role != _OTHER
                )
                if size:
                    token_bytes.append(packed)
                    reading_bytes.append(readings)
                    point = address + len(points)
                    rows += string, point, start, role, label, shouts, size, is_cut
            points += _points(parsed)

        segments = Table.of_rows(np.fromiter(rows, np.int64), _OF_SEGMENT)
        # The parser doubts what may be a district, but no district has so long a name.
        segments.role[(segments.role == _DOUBTFUL) & (segments.size > _LONGEST_DISTRICT)] = _NAME
        segments.end = np.cumsum(segments.size)
        segments.first = segments.end - segments.size
        segments.cut_at = np.where(segments.is_cut, segments.end, np.iinfo(np.int64).max)
        tokens = _tokens(b"".join(token_bytes), segments)
        addresses = point_table(point for point, _ in points)
        addresses.borrowed = np.array([borrowed for _, borrowed in points], np.bool_)
        texts = [parsed.text for parsed in strings]
        return Query(texts, addresses, segments, tokens, _readings(b"".join(reading_bytes), tokens))

    def _encode_segment(self, text: str, in_name: bool) -> tuple[int, bool, bytes, bytes]:
        if "@" in text:
            text = _MAILBOX.sub(lambda mailbox: " " * len(mailbox[0]), text)
        tokens = read_tokens(text, self._vocabulary.has_word)
        is_cut = in_name and len(text) in _CUT_LENGTHS and _is_abridged(tokens)
        if is_cut and self._is_stump(tokens[-1]):
            tokens.pop()
        rows: list[bytes] = []
        readings = []
        for (term, word, start, end, gap, capitals), following in zip_longest(tokens, tokens[1:]):
            joins = following and following.gap in _JOINING
            joined = self._vocabulary.joined(word, following.word) if joins else -1
            of_word, its_readings = self._word(term, word, in_name)
            rows += of_word, _pack_place_in_text(start, end, gap, capitals, joined)
            readings.append(its_readings)
        return len(tokens), is_cut, b"".join(rows), b"".join(readings)

    def _is_stump(self, token: Token) -> bool:
        """Whether a cut has left too little of a word to tell what it was."""
        return len(token.word) <= _LONGEST_STUMP or not self._vocabulary.has(token.term)

    def _encode_word(self, term: str, word: str, in_name: bool) -> tuple[bytes, bytes]:
        meaning = self._vocabulary.meaning(term, word, in_name)
        is_initial = len(word) == 1 and word.isascii() and word.isalpha()
        row = _pack_word(
            meaning.word,
            meaning.term,
            meaning.translation,
            int(meaning.weight * _WEIGHT_SCALE * (_INITIAL_WEIGHT if is_initial else 1)),
            meaning.keyword,
            meaning.proper and not (term.isdigit() or is_initial),
            term.isdigit(),
            is_ordinal(term),
            len(meaning.readings),
        )
        return row, b"".join(starmap(_pack_reading, meaning.readings))


def _is_abridged(tokens: Sequence[Token]) -> bool:
    """Whether a name is in the style of Web of Science, which drops every "of" and "for"."""
    return len(tokens) > 3 and all(token.gap is not Gap.LINK_WORD for token in tokens)


def _tokens(packed: bytes, segments: Table) -> Table:
    tokens = Table.of_rows(np.frombuffer(packed, np.intc), _OF_WORD + _IN_TEXT)
    tokens.segment = np.repeat(np.arange(len(segments)), segments.size)
    of_segment = segments[tokens.segment]
    tokens.string, tokens.address, tokens.role = (
        of_segment.string,
        of_segment.address,
        of_segment.role,
    )
    tokens.start, tokens.end = tokens.start + of_segment.start, tokens.end + of_segment.start
    tokens.weight = tokens.weight / _WEIGHT_SCALE
    for flag in _FLAGS:
        setattr(tokens, flag, getattr(tokens, flag) > 0)
    tokens.capitals = tokens.capitals > of_segment.shouts
    return tokens


def _readings(packed: bytes, tokens: Table) -> Table:
    own = Table.of_rows(np.frombuffer(packed, np.intc), ("term", "reading"))
    joining = np.flatnonzero(tokens.joined >= 0)
    readings = Table(
        token=np.concatenate([joining, np.repeat(np.arange(len(tokens)), tokens.readings)]),
        term=np.concatenate([tokens.joined[joining], own.term]),
        reading=np.concatenate([np.full(len(joining), Reading.JOINED), own.reading]),
    )
    # Of two readings with one key the first stays: "Tong Ji" is joined, and "Tong" not abridged.
    readings.key = pair_key(readings.term, readings.token)
    return readings[np.unique(readings.key, return_index=True)[1]]


def _points(parsed: Parsed) -> list[tuple[Point, bool]]:
    """Each address's place, and whether it is only borrowed from the next address that has one."""
    points = []
    nearest = _NOWHERE
    for address in reversed(parsed.addresses):
        located = bool(address.location.country or address.location.city)
        nearest = address.location if located else nearest
        points.append((address_point(*nearest[:-1]), not located))
    return points[::-1] or [(address_point(), True)]


def _segments(parsed: Parsed) -> Iterator[_Segment]:
    """In the order written."""
    parts = [
        (part.start, part.text, number, role, LABELS[part.label])
        for number, address in enumerate(parsed.addresses)
        for role, group in ((_NAME, address.parts), (_DOUBTFUL, address.doubtful))
        for part in group
        if part.start < _LONGEST_TEXT
    ]
    done = address = 0
    for part in sorted(parts):
        if part[0] < done:
            continue
        if part[0] - done > 2:
            yield from _others(parsed.text, done, part[0], address)
        yield part
        done, address = part[0] + len(part[1]), part[2]
    yield from _others(parsed.text, done, _LONGEST_TEXT, address)


def _others(text: str, start: int, end: int, address: int) -> list[_Segment]:
    """Without house numbers and postcodes, which tell nothing here and would spoil the cache."""
    return [
        (start + match.start(), match[0], address, _OTHER, _UNKNOWN)
        for match in _BETWEEN_COMMAS.finditer(text[start:end].translate(_NO_DIGITS))
    ]
