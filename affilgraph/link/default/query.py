"""A batch of parsed strings as tables of segments, tokens and readings."""

import re
import struct
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import lru_cache
from itertools import pairwise

import numpy as np

from affilgraph.link.default.geography import address_point, point_table
from affilgraph.link.default.ragged import Table, pair_key
from affilgraph.link.default.tokens import Gap, read_tokens
from affilgraph.link.default.vocabulary import Reading, Vocabulary
from affilgraph.parse.model import Label, Location, Parsed

_BETWEEN_COMMAS = re.compile(r"[^,;\s](?:[^,;]*[^,;\s])?")
_MAILBOX = re.compile(r"[^\s@]{0,64}@\S*")
_LABELS = {label: number for number, label in enumerate(Label)}
_LONGEST_TEXT = 20_000
_LONGEST_SEGMENT = 1_000
_TOKEN = struct.Struct("10i")
_READING = struct.Struct("3i")
_WEIGHT_SCALE = 64


class Role(IntEnum):
    NAME = 0
    DOUBTFUL = 1
    OTHER = 2
    """A place, street or person, unless the parser is wrong."""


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
        self._segment = lru_cache(1 << 16)(self._encode)

    def read(self, strings: Sequence[Parsed]) -> Query:
        points, rows, token_bytes, reading_bytes = [], [], [], []
        for string, parsed in enumerate(strings):
            shouts = parsed.text.isupper()
            for start, text, address, role, label in _segments(parsed):
                tokens, readings = self._segment(text[:_LONGEST_SEGMENT], role != Role.OTHER)
                if tokens:
                    token_bytes.append(tokens)
                    reading_bytes.append(readings)
                    address += len(points)
                    rows.append(
                        (string, address, start, role, label, shouts, len(tokens), len(readings))
                    )
            points += [address_point(a.location) for a in parsed.addresses] or [_NOWHERE]

        *columns, token_sizes, reading_sizes = np.array(rows, np.int64).reshape(-1, 8).T
        names = ("string", "address", "start", "role", "label", "shouts")
        segments = Table(**dict(zip(names, columns, strict=True)))
        segments.end = np.cumsum(token_sizes // _TOKEN.size)
        segments.first = segments.end - token_sizes // _TOKEN.size
        token, term, reading = np.frombuffer(b"".join(reading_bytes), np.intc).reshape(-1, 3).T
        token = token + np.repeat(segments.first, reading_sizes // _READING.size)
        table = Table(key=pair_key(term, token), term=term, token=token, reading=reading)
        return Query(
            [parsed.text for parsed in strings],
            point_table(points),
            segments,
            _tokens(b"".join(token_bytes), segments),
            table[np.argsort(table.key, kind="stable")],
        )

    def _encode(self, text: str, in_name: bool) -> tuple[bytes, bytes]:
        if "@" in text:
            text = _MAILBOX.sub(lambda mailbox: " " * len(mailbox[0]), text)
        tokens = read_tokens(text)
        rows, readings = [], []
        for number, (term, word, start, end, gap, capitals) in enumerate(tokens):
            meaning = self._vocabulary.meaning(term, word, in_name)
            rows.append(
                _TOKEN.pack(
                    start,
                    end,
                    meaning.readings[0][0] if meaning.readings else -1,
                    meaning.word,
                    int(meaning.weight * _WEIGHT_SCALE),
                    gap,
                    meaning.keyword,
                    meaning.proper,
                    term.isdigit(),
                    capitals,
                )
            )
            readings += [_READING.pack(number, *reading) for reading in meaning.readings]
        for number, (first, second) in enumerate(pairwise(tokens)):
            if second.gap in (Gap.SPACE, Gap.HYPHEN):
                joined = self._vocabulary.joined(first.word, second.word)
                if joined is not None:
                    readings.append(_READING.pack(number, joined, Reading.JOINED))
        return b"".join(rows), b"".join(readings)


_NOWHERE = address_point(Location())


def _tokens(packed: bytes, segments: Table) -> Table:
    start, end, term, word, weight, gap, *flags = np.frombuffer(packed, np.intc).reshape(-1, 10).T
    keyword, proper, digits, capitals = (flag.astype(np.bool_) for flag in flags)
    segment = np.repeat(np.arange(len(segments)), segments.end - segments.first)
    return Table(
        segment=segment,
        string=segments.string[segment],
        address=segments.address[segment],
        role=segments.role[segment],
        start=start + segments.start[segment],
        end=end + segments.start[segment],
        term=term.copy(),
        word=word.copy(),
        weight=weight / _WEIGHT_SCALE,
        gap=gap.copy(),
        keyword=keyword,
        proper=proper & ~digits,
        digits=digits,
        capitals=capitals & (segments.shouts[segment] == 0),
    )


def _segments(parsed: Parsed) -> Iterator[tuple[int, str, int, Role, int]]:
    """Each segment's start, text, address, role and label, in the order written."""
    parts = [
        (part.start, part.text, number, role, _LABELS[part.label])
        for number, address in enumerate(parsed.addresses)
        for role, group in ((Role.NAME, address.parts), (Role.DOUBTFUL, address.doubtful))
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


def _others(text: str, start: int, end: int, address: int) -> list[tuple[int, str, int, Role, int]]:
    return [
        (match.start(), match[0], address, Role.OTHER, _LABELS[Label.UNKNOWN])
        for match in _BETWEEN_COMMAS.finditer(text, start, end)
    ]
