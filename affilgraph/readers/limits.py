"""Sizes far above real use, which keep a damaged file from filling the memory."""

from array import array
from collections.abc import Iterable, Iterator
from itertools import accumulate

from affilgraph.readers.record import DamageError

AFFILIATION_CHARACTERS = 100_000
LINE_CHARACTERS = 64 * 2**20
"""JSON and XML documents may be one line of any length."""
VALUE_CHARACTERS = 10_000_000
"""For a cell, a record of tagged text, and a value in JSON or XML, where libxml2 sets it."""
RECORD_BYTES = 64 * 2**20
"""For a record of JSON or XML."""
RECORD_LINES = 1_000_000
"""For a table's row, and a record of tagged text."""
NESTING = 256
"""For JSON, BibTeX and XML, where libxml2 sets it."""
UNPACKED_BYTES = 32 * 2**30
"""For each file in an archive."""
WORKBOOK_BYTES = 2 * 2**30
"""Unpacked. A workbook is the one kind of file that is held in memory."""
ARCHIVE_DEPTH = 3

_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_OTHER_BYTES = bytes(set(range(256)) - set(b"[{]}"))


def depth_after(text: bytes, depth: int = 0) -> int:
    """Follows the brackets in a text from `depth` on, and refuses them if they nest too deep."""
    steps = array("b", text.translate(_STEPS, _OTHER_BYTES))
    if max(accumulate(steps, initial=depth)) > NESTING:
        raise too_deep()
    return depth + sum(steps)


class Meter:
    """Counts the bytes that a streaming parser has taken in since it last gave a record."""

    def __init__(self) -> None:
        self._bytes = 0

    def counting(self, chunks: Iterable[bytes]) -> Iterator[bytes]:
        for chunk in chunks:
            self._bytes += len(chunk)
            if self._bytes > RECORD_BYTES:
                raise DamageError(f"a record has over {RECORD_BYTES >> 20} MiB")
            yield chunk

    def reset(self) -> None:
        self._bytes = 0


def too_deep(line: int | None = None) -> DamageError:
    return DamageError(f"values are nested more than {NESTING} deep", line)


def too_long(line: int | None = None) -> DamageError:
    return DamageError(f"a value has over {VALUE_CHARACTERS:,} characters", line)


def too_many_lines(line: int) -> DamageError:
    return DamageError(f"a record has over {RECORD_LINES:,} lines", line)
