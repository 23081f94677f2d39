"""Cutting a string at its punctuation."""

import re

from affilgraph.parse.pieces import Span, read_chunk

_SEPARATOR = re.compile(
    r"""(
      [,;()\[\]|<>·•—=]
    | :(?!//)
    | \ [-–/]\ (?!\d{3})
    | \.(?<=\w{3}[aeoys\d]\.|.ing\.|.ion\.|.[A-Z]{3}\.)(?<!ys\.|to\.|da\.)\ (?=[A-Z])  # full stop
    | \b(?:https?://|www\.)[^\s,;()]*
    )""",
    re.VERBOSE,
)


def read_spans(text: str) -> list[Span]:
    """Every piece of a repaired string, in order."""
    spans: list[Span] = []
    fields = _SEPARATOR.split(text)
    offset, separator = 0, ","
    for index in range(0, len(fields), 2):
        field = fields[index]
        following = fields[index + 1] if index + 1 < len(fields) else ";"
        if chunk := field.lstrip():
            start = offset + len(field) - len(chunk)
            for piece in read_chunk(chunk, following == ";"):
                spans.append(Span(piece, start + piece.start, separator))
                separator = ""
        offset += len(field) + len(following)
        separator += following
    return spans
