"""Telling apart the affiliations of one string."""

from dataclasses import dataclass, field

from affilgraph.parse.model import INSTITUTIONS, SUB_UNITS, Label
from affilgraph.parse.pieces import Kind, Span

_LOOKAHEAD = 12


@dataclass(slots=True)
class _Affiliation:
    """What has been read of one affiliation so far."""

    spans: list[Span] = field(default_factory=list)
    labels: list[Label] = field(default_factory=list)
    has_institution: bool = False
    is_placed: bool = False
    """Whether a country, state or postcode follows its last name."""

    def ends_before(self, rest: list[Span], *, has_commas: bool) -> bool:
        piece, _, separator = rest[0]
        another = any(span.piece.label in INSTITUTIONS for span in rest)
        if ";" in separator:  # which some publishers write for every comma
            if has_commas:
                return True
            return piece.kind is not Kind.BARE and (
                self.is_placed or (self.has_institution and another)
            )
        if self.is_placed:
            has_place = any(span.piece.closes_address for span in rest)
            is_whole = another or (has_place and piece.kind is Kind.NAME)
            follows_whole = self.has_institution or has_place or piece.coordinated
            return piece.kind is not Kind.BARE and is_whole and follows_whole
        if piece.coordinated:
            return piece.kind is Kind.NAME and (another or bool(separator))
        # "Dept A, Univ X, Dept B, Univ Y"
        return another and piece.label in (self.labels[0], Label.DEPARTMENT)


def split_affiliations(text: str, spans: list[Span]) -> list[list[Span]]:
    """Begin anew at a name that follows a finished affiliation."""
    current = _Affiliation()
    affiliations = [current]
    has_commas = "," in text
    for index, span in enumerate(spans):
        piece = span.piece
        if piece.label is None:
            # In "INRA 1288" the number only looks like a postcode.
            is_apart = span.separator or piece.places or spans[index - 1].piece.label is None
            current.is_placed |= piece.closes_address and bool(is_apart)
        else:
            may_end = current.labels and (
                current.is_placed
                or ";" in span.separator
                or (
                    current.has_institution
                    and (piece.coordinated or current.labels[0] in SUB_UNITS)
                )
            )
            if may_end and current.ends_before(
                spans[index : index + _LOOKAHEAD], has_commas=has_commas
            ):
                affiliations.append(current := _Affiliation())
            current.labels.append(piece.label)
            current.has_institution |= piece.label in INSTITUTIONS
            current.is_placed = False
        current.spans.append(span)
    return [affiliation.spans for affiliation in affiliations if affiliation.spans]
