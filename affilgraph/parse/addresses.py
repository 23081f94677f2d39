"""Telling the names of one affiliation from its place."""

from affilgraph.parse.lexicon import ROLES
from affilgraph.parse.location import locate
from affilgraph.parse.model import SUB_UNITS, Address, Location, Part
from affilgraph.parse.pieces import Kind, Piece, Span, name_piece

_QUALIFIERS = ROLES["qualifier"]
_LARGE_TOWN = 100_000
_MOST_SIBLINGS = 4
_LOOKBEHIND = 12


def read_addresses(spans: list[Span]) -> list[Address]:
    """One address, or one for each of "Department A and Department B, University C"."""
    last_name = len(spans) - 1
    while last_name > 0 and not _is_surely_name(spans[last_name].piece):
        last_name -= 1
    postal = [
        piece
        for index, (piece, _, _) in enumerate(spans)
        if piece.part is None or (piece.places and (index > last_name or _is_town(spans, index)))
    ]
    location, places = locate(postal)
    if not (location.city_id or location.postcode) and (country := _final_iso_code(spans)):
        location, places = Location(country), places | {spans[-1].piece}

    names: list[Span] = []
    doubtful: list[Span] = []
    town = None
    after_place = False
    for index, span in enumerate(spans):
        piece = span.piece
        if piece.part is None or piece in places:
            after_place = bool(names)
            if piece not in places and piece.kind is Kind.PLACE:
                town = piece.text
            elif piece.kind is Kind.SITE:  # a health district may be an organisation
                doubtful.append(span._replace(piece=name_piece(piece.text)))
        elif piece.kind is Kind.NAME:
            names.append(span)
        elif names and not location.city and _stands_as_town(spans[index : index + 2], places):
            town = piece.text
            doubtful.append(span)
        elif _is_name(piece, names, before_keyword=index < last_name, after_place=after_place):
            names.append(span)
        elif len(piece.text) > 2:
            doubtful.append(span)
    if town and not location.city:
        location = location._replace(city=town)
    others = tuple(map(_part, doubtful))
    return [Address(tuple(map(_part, path)), location, others) for path in _paths(names)]


def _final_iso_code(spans: list[Span]) -> str | None:
    """Registers write "TOWN, DE" for Germany; Web of Science has no space in "TOWN,DE"."""
    before, last = spans[-2:] if len(spans) > 1 else spans * 2
    is_apart = last.separator == "," and last.start == before.end + len(", ")
    if not (is_apart and len(before.piece.text) > 5 and before.piece.text.isupper()):
        return None
    codes = (r.country for r in last.piece.places if r.kind == "country" and r.form == "code")
    return next(codes, None)


def _is_surely_name(piece: Piece) -> bool:
    return not piece.places and piece.kind is Kind.NAME


def _is_town(spans: list[Span], index: int) -> bool:
    """First, or among the names, a word is likelier a firm or an acronym than a village."""
    piece = spans[index].piece
    if piece.kind is Kind.NAME:
        return False
    usual = [place for place in piece.places if index or place.form == "main"]
    if any(r.population > _LARGE_TOWN or (r.kind != "city" and r.form == "main") for r in usual):
        return True
    if piece.kind is not Kind.BARE:  # but for the "ON" of "Toronto, ON"
        is_code = any(place.kind == "subdivision" for place in piece.places)
        return is_code and index > 0 and bool(spans[index - 1].piece.places)
    following = spans[min(index + 1, len(spans) - 1)].piece
    is_region = any(place.kind != "city" for place in following.places) and (
        following.closes_address or following.places[0].kind != "city"
    )
    return index > 0 or is_region or following.kind is Kind.POSTCODE


def _is_name(piece: Piece, names: list[Span], *, before_keyword: bool, after_place: bool) -> bool:
    """For words without a keyword, which only their position can tell from a district."""
    terms = piece.part.terms if piece.part else ()
    if len(piece.text) < 2 or not terms or all(map(str.isdigit, terms)):
        return False
    if not names:
        return True
    if piece.kind is Kind.BARE:
        above = (span.piece for span in names[-_LOOKBEHIND:])
        lacks_parent = all(p.kind is Kind.SUBJECT or p.label in SUB_UNITS for p in above)
        return not after_place and (before_keyword or lacks_parent)
    return (before_keyword or not after_place) and not _QUALIFIERS.issuperset(terms)


def _stands_as_town(pair: list[Span], places: frozenset[Piece]) -> bool:
    """Bare words just before the region, postcode or country."""
    (piece, _, separator), following = pair[0], pair[-1].piece
    is_followed = following in places or following.kind is Kind.POSTCODE
    return piece.kind is Kind.BARE and is_followed and separator == pair[-1].separator == ","


def _paths(names: list[Span]) -> list[list[Span]]:
    """Names joined by "and" are side by side, and each has the other names above or below it."""
    for start in range(1, len(names)):
        if names[start].piece.coordinated and names[start].piece.kind is not Kind.SUBJECT:
            end = start + 1
            while end < len(names) and names[end].piece.coordinated:
                end += 1
            if end - start >= _MOST_SIBLINGS:
                break
            return [[*names[: start - 1], one, *names[end:]] for one in names[start - 1 : end]]
    return [names]


def _part(span: Span) -> Part:
    part = span.piece.part
    assert part
    if not span.start:
        return part
    return Part(
        part.text, span.start, part.label, part.terms, part.acronyms, part.codes, part.leading
    )
