"""Splits formats such as RIS, in which each record is a run of lines, into records and fields."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from affilgraph.readers import limits
from affilgraph.readers.record import CUT_SHORT, Broken
from affilgraph.readers.syntax.columns import Row, key

HEADING = re.compile(r"(\S.*)()")
"""A label on a line of its own, above its indented values."""
STRAY_FIELDS = 2


@dataclass(slots=True)
class Block:
    line: int
    lines: list[str] = field(default_factory=list)
    characters: int = 0

    def add(self, line: str) -> None:
        self.lines.append(line)
        self.characters += len(line)
        if self.characters > limits.VALUE_CHARACTERS:
            raise limits.too_long(self.line)
        if len(self.lines) > limits.RECORD_LINES:
            raise limits.too_many_lines(self.line)

    def broken(self, reason: str) -> Broken:
        return Broken(reason, self.line, "\n".join(self.lines))


class Fields:
    """A record's values, found by their tags without regard to case and punctuation."""

    def __init__(self, pairs: Iterable[tuple[str, str]]) -> None:
        self.pairs = list(pairs)
        self._values: dict[str, list[str]] = {}
        for tag, value in self.pairs:
            if value:
                self._values.setdefault(key(tag), []).append(value)

    def all(self, *tags: str) -> list[str]:
        """Lists the values of the first of these tags that has any."""
        return next(filter(None, (self._values.get(key(tag)) for tag in tags)), [])

    def first(self, *tags: str) -> str:
        return next(iter(self.all(*tags)), "")

    def text(self, *tags: str) -> str:
        """Joins the values of the first of these tags that has any, as lines that were wrapped."""
        return " ".join(self.all(*tags))


def fields(lines: Iterable[str], label: re.Pattern[str], wrapped: str | None = None) -> Fields:
    """Parses lines that `label` splits into tag and value.

    Any other line is a further value of the tag above, or continues its value if `wrapped` matches.
    """
    found: list[tuple[str, list[str]]] = []
    for line in filter(None, lines):
        if labelled := label.match(line):
            found.append((labelled[1], [labelled[2].strip()]))
        elif found and wrapped is not None and re.match(wrapped, line):
            found[-1][1].append(line.strip())
        elif found:
            found.append((found[-1][0], [line.strip()]))
    return Fields((tag, " ".join(parts).strip()) for tag, parts in found)


def row_fields(row: Row) -> Fields:
    """Gives a table's row as fields, with a value for each line of a cell."""
    return Fields(
        (name, tidy(line).strip()) for name in row for line in str(row[name]).splitlines()
    )


def tidy(line: str) -> str:
    """Undoes what an editor or a web page does to spaces."""
    return line.rstrip().replace("\xa0", " ")


def opened_blocks(lines: Iterable[str], start: re.Pattern[str]) -> Iterator[tuple[Block, bool]]:
    """Blocks that run from one `start` to the next, each with whether it is the last."""
    block = None
    for number, written in enumerate(lines, start=1):
        line = tidy(written)
        if start.match(line):
            if block:
                yield block, False
            block = Block(number)
        if block:
            block.add(line)
    if block:
        yield block, True


def closed_blocks(
    lines: Iterable[str], start: re.Pattern[str], end: re.Pattern[str], content: re.Pattern[str]
) -> Iterator[Block | Broken]:
    """Blocks that run from `start` to `end`. A line of `content` opens one whose start is lost.

    A field or two with neither start nor end are no record: Ovid writes some after a record's end.
    """

    def is_record(lines: list[str]) -> bool:
        return bool(start.match(lines[0])) or len(list(filter(content.match, lines))) > STRAY_FIELDS

    block = None
    for number, written in enumerate(lines, start=1):
        line = tidy(written)
        if end.match(line):
            if block:
                yield block
            block = None
            continue
        if block and start.match(line):
            if is_record(block.lines):
                yield block.broken("a record has no end (ER)")
            block = None
        if block is None and content.match(line):
            block = Block(number)
        if block:
            block.add(line)
    if block and is_record(block.lines):
        yield block.broken(CUT_SHORT)
