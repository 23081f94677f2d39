"""Cutting a string into chunks at its punctuation."""

import re

from affilgraph.parse.chunks import read_chunk
from affilgraph.parse.pieces import Kind, Piece, Span, name_piece

_LARGE_TOWN = 100_000
_COMMA = re.compile("(,)")
_MORE_THAN_COMMAS = re.compile(
    r"[^A-Za-z ,&'](?:(?<![0-9-])|(?<= -) |(?<=-)-|(?<=\d)\d{3} ?\d{4} ?\d{4})"
).search
_SEPARATOR = re.compile(
    r"""(
      [,;()\[\]|<>·•—=]
    | :(?!//) | -{2,3}
    | \ [-–/]\ (?!\d{3})
      # A full stop, after an ending that no abbreviation has or before a Spanish name.
    | \.(?<=\w{3}[aeoys\d]\.|.ing\.|.ion\.|.[A-Z]{3}\.)(?<!ys\.|to\.|da\.)\ (?=[A-Z])
    | \.(?<=\w{5}\.)\ (?=Universidad|Facultad|Hospital|Servicio|Departamento|Cl[ií]nica|Instituto)
      # Identifiers and web addresses stay in the text for the linker, but are no names.
    | \b(?:
        (?:https?://)?ror\.org/\w{9}
      | (?:https?://|www\.)[^\s,;()]*
      | grid\.\d+\.[\da-f]{1,2}?(?=0000|\b)
      | [a-z]{2,40}\.(?:(?:ac|go|edu)\.[a-z]{2}|edu|org|gov)\b
    )
    | (?:ISNI:?\ ?)?0000\ ?000\d\ ?\d{4}\ ?\d{3}[\dX]
    )""",
    re.VERBOSE,
)


def read_spans(text: str) -> list[Span]:
    """Every piece of a repaired string, in order."""
    fields = (_SEPARATOR if _MORE_THAN_COMMAS(text) else _COMMA).split(text)
    spans: list[Span] = []
    end, separator = 0, ","
    for field, following in zip(fields[::2], [*fields[1::2], ";"], strict=True):
        end += len(field)
        if chunk := field.lstrip():
            for piece in read_chunk(chunk, following == ";"):
                spans.append(Span(piece, end - len(chunk) + piece.start, separator))
                separator = ""
        end += len(following)
        separator = separator[-8:] + following
    _detach_town(text, spans)
    if spans and spans[0].piece.kind is Kind.SITE:  # "Yellowstone National Park"
        spans[0] = spans[0]._replace(piece=name_piece(spans[0].piece.text))
    return spans


def _detach_town(text: str, spans: list[Span]) -> None:
    """In "School of Medicine Atlanta, Georgia", the state shows where the name ends."""
    for index in range(max(len(spans) - 4, 1), len(spans)):
        name, state = spans[index - 1], spans[index]
        follows_name = state.piece.closes_address and name.piece.kind is Kind.NAME
        if follows_name and state.separator == "," and _is_us_state(state.piece):
            *pieces, last = read_chunk(text[name.start : state.end], True)
            if len(pieces) == 2 and last.text == state.piece.text:
                separators = (name.separator, "")
                spans[index - 1 : index] = [
                    Span(piece, name.start + piece.start, separator)
                    for piece, separator in zip(pieces, separators, strict=True)
                ]
            return


def _is_us_state(piece: Piece) -> bool:
    is_city = any(r.population > _LARGE_TOWN and r.form == "main" for r in piece.places)
    return not is_city and any(r.country == "US" and r.kind == "subdivision" for r in piece.places)
