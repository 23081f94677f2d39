"""Splits formats such as RIS, in which each record is a run of lines, into their records."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

from affilgraph.readers.record import CUT_SHORT, Broken


@dataclass(slots=True)
class Block:
    line: int
    lines: list[str] = field(default_factory=list)

    def broken(self, reason: str) -> Broken:
        return Broken(reason, self.line, "\n".join(self.lines))


def opened_blocks(lines: Iterable[str], start: re.Pattern[str]) -> Iterator[tuple[Block, bool]]:
    """Blocks that run from one `start` to the next, each with whether it is the last."""
    block = None
    for number, line in enumerate(lines, start=1):
        if start.match(line):
            if block:
                yield block, False
            block = Block(number)
        if block:
            block.lines.append(line.rstrip())
    if block:
        yield block, True


def closed_blocks(
    lines: Iterable[str], start: re.Pattern[str], end: re.Pattern[str], content: re.Pattern[str]
) -> Iterator[Block | Broken]:
    """Blocks that run from `start` to `end`. A line of `content` opens one whose start is lost."""
    block = None
    for number, written in enumerate(lines, start=1):
        line = written.rstrip()
        if end.match(line):
            if block:
                yield block
            block = None
            continue
        if block and start.match(line):
            yield block.broken("a record has no end (ER)")
            block = None
        if block is None and content.match(line):
            block = Block(number)
        if block:
            block.lines.append(line)
    if block:
        yield block.broken(CUT_SHORT)
