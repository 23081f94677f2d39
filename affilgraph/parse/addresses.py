"""Telling the affiliations of one string apart, and the names of each from its place."""

from dataclasses import replace

from affilgraph.parse.location import locate
from affilgraph.parse.model import Address, Label, Part
from affilgraph.parse.pieces import Kind, Piece, Span
from affilgraph.parse.places import Reading

_INSTITUTIONS = {
    Label.UNIVERSITY, Label.ACADEMY, Label.HOSPITAL, Label.COMPANY, Label.AGENCY, Label.ASSOCIATION
}  # fmt: skip
_NEEDS_A_PARENT = {
    Label.DEPARTMENT, Label.DIVISION, Label.SECTION, Label.UNIT, Label.GROUP, Label.CHAIR,
    Label.PROGRAMME, Label.FACULTY,
}  # fmt: skip
_LOOKAHEAD = 12
_MOST_SIBLINGS = 4


def split_affiliations(spans: list[Span]) -> list[list[Span]]:
    """Begin anew at a name that follows a finished affiliation."""
    groups: list[list[Span]] = [[]]
    has_commas = any("," in span.separator for span in spans[1:])
    named = has_institution = placed = False
    for index, span in enumerate(spans):
        piece = span.piece
        if named and piece.part and not _is_place(piece):
            rest = spans[index : index + _LOOKAHEAD]
            if _begins_anew(rest, groups[-1][0].piece, has_institution, placed, has_commas):
                groups.append([])
                named = has_institution = placed = False
        groups[-1].append(span)
        if piece.part and not _is_place(piece):
            named, placed = True, False
            has_institution = has_institution or piece.part.label in _INSTITUTIONS
        elif named and not placed:
            placed = piece.kind is Kind.POSTCODE or any(map(_closes_address, piece.places))
    return groups if spans else []


def read_addresses(spans: list[Span]) -> list[Address]:
    """One address, or one for each of "Department A and Department B, University C"."""
    last_name = max(
        (i for i, s in enumerate(spans) if s.piece.kind is Kind.NAME and not s.piece.places),
        default=-1,
    )
    candidates = [
        span.piece for index, span in enumerate(spans) if _may_be_postal(spans, index, last_name)
    ]
    location, places = locate(tuple(candidates))
    names: list[Span] = []
    doubtful: list[Span] = []
    town = None
    after_place = False
    for index, span in enumerate(spans):
        piece = span.piece
        if piece.part is None or (
            piece in places and (index or len(spans) == 1 or piece in candidates[:1])
        ):
            after_place = bool(names)
            if piece.kind is Kind.PLACE and not piece.places:
                town = piece.text
        elif _is_name(piece, names, before_keyword=index < last_name, after_place=after_place):
            names.append(span)
        else:
            doubtful.append(span)
    if location.city is None and (town := town or _unknown_town(spans, doubtful, places)):
        location = replace(location, city=town)
    others = tuple(map(_part, doubtful))
    return [Address(tuple(map(_part, path)), location, others) for path in _paths(names)]


def _is_place(piece: Piece) -> bool:
    return bool(piece.places) and (
        piece.kind is not Kind.SUBJECT
        or piece.places[0].population > 20_000
        or piece.places[-1].kind != "city"
    )


def _closes_address(reading: Reading) -> bool:
    return (reading.kind == "country" and reading.form != "code") or (
        reading.kind == "subdivision" and reading.country == "US"
    )


def _begins_anew(
    rest: list[Span], opening: Piece, has_institution: bool, placed: bool, has_commas: bool
) -> bool:
    span = rest[0]
    piece = span.piece
    if not (placed or ";" in span.separator or (has_institution and piece.kind is Kind.NAME)):
        return False
    labels = [s.piece.part.label for s in rest if s.piece.part]
    another = not _INSTITUTIONS.isdisjoint(labels)
    if ";" in span.separator:
        if piece.kind is Kind.BARE and not has_commas:
            return False
        return placed or has_commas or (has_institution and another)
    if placed:
        has_place = any(_closes_address(r) for s in rest[1:] for r in s.piece.places)
        return (
            piece.kind is not Kind.BARE
            and (another or (has_place and piece.kind is Kind.NAME))
            and (has_institution or has_place or piece.coordinated)
        )
    if piece.coordinated:
        return another
    # "Dept A, Univ X, Dept B, Univ Y"
    repeats = (
        opening.part is not None
        and opening.part.label in _NEEDS_A_PARENT
        and labels[0] in (opening.part.label, Label.DEPARTMENT)
    )
    return repeats and another


def _may_be_postal(spans: list[Span], index: int, last_name: int) -> bool:
    piece = spans[index].piece
    if piece.part is None:
        return piece.kind is not Kind.STREET
    if not piece.places:
        return False
    if index > max(last_name, 0):
        return True
    # First, or among the names, it is likelier a firm or an acronym than a village.
    is_large = any(
        r.population > 100_000 or (r.kind != "city" and r.form == "main") for r in piece.places
    )
    if piece.kind is not Kind.BARE:
        return is_large and piece.kind is not Kind.NAME
    following = spans[index + 1].piece if index + 1 < len(spans) else None
    before_region = following is not None and (
        following.kind is Kind.POSTCODE or any(r.kind != "city" for r in following.places[:1])
    )
    return is_large or index > 0 or before_region


def _is_name(piece: Piece, names: list[Span], *, before_keyword: bool, after_place: bool) -> bool:
    if piece.kind is Kind.NAME:
        return True
    if len(piece.text) < 2 or not (piece.part and (piece.part.terms or piece.part.acronyms)):
        return False
    if not names:
        return True
    if piece.kind is Kind.BARE:
        lacks_parent = all(
            s.piece.kind is Kind.SUBJECT or (s.piece.part and s.piece.part.label in _NEEDS_A_PARENT)
            for s in names[-_LOOKAHEAD:]
        )
        return not after_place and (before_keyword or lacks_parent)
    return before_keyword or not after_place


def _unknown_town(spans: list[Span], doubtful: list[Span], places: frozenset[Piece]) -> str | None:
    """Bare words that stand where the town should."""
    towns = [span for span in doubtful if span.piece.kind is Kind.BARE]
    if towns and places and towns[-1] is not spans[-1]:
        return towns[-1].piece.text
    return None


def _paths(names: list[Span]) -> list[list[Span]]:
    """Names joined by "and" are side by side, and each has the other names above or below it."""
    start = next((index for index, span in enumerate(names) if index and span.piece.coordinated), 0)
    if not start:
        return [names]
    end = start
    while end < len(names) and names[end].piece.coordinated:
        end += 1
    if end - start >= _MOST_SIBLINGS:
        return [names]
    return [[*names[: start - 1], sibling, *names[end:]] for sibling in names[start - 1 : end]]


def _part(span: Span) -> Part:
    part = span.piece.part
    assert part
    return Part(
        part.text, span.start, part.label, part.terms, part.acronyms, part.codes, part.leading
    )
