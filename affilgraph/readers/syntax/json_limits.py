"""Refuses JSON that nests too deep or has too long a value, before the parser meets it."""

import re
from collections.abc import Iterable, Iterator

from affilgraph.readers import limits

END_OF_VALUE = re.compile(rb"[,\]}]")
PIECE_BYTES = 2**16


def checked(chunks: Iterable[bytes]) -> Iterator[bytes]:
    """Passes on the chunks of one document, as long as they keep within the limits."""
    depth = unbroken = 0
    in_string = escaped = False
    for chunk in chunks:
        plain = chunk[escaped:].replace(b"\\\\", b"")
        escaped = plain.endswith(b"\\")
        parts = plain.replace(b'\\"', b"").split(b'"')
        outside = b"".join(parts[in_string::2])
        in_string ^= len(parts) % 2 == 0
        depth = limits.depth_after(outside, depth)
        unbroken = 0 if len(parts) > 1 or END_OF_VALUE.search(outside) else unbroken + len(chunk)
        if unbroken > limits.VALUE_CHARACTERS:
            raise limits.too_long()
        yield chunk


def check_line(line: str) -> None:
    """Checks a line of JSON Lines, unless it is too small to break a limit."""
    if line.count("[") + line.count("{") > limits.NESTING or len(line) > limits.VALUE_CHARACTERS:
        whole = line.encode(errors="replace")
        for _ in checked(whole[i : i + PIECE_BYTES] for i in range(0, len(whole), PIECE_BYTES)):
            pass
