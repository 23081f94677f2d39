"""What the text between two commas may be, judged without its neighbours.

The same few thousand chunks make up most strings, so each is read once.
"""

import re
from functools import lru_cache

from affilgraph.parse.boundaries import split_names, split_unspaced
from affilgraph.parse.codes import find_codes
from affilgraph.parse.lexicon import Sense
from affilgraph.parse.model import Label
from affilgraph.parse.people import looks_like_author, name_start
from affilgraph.parse.pieces import Kind, Piece, name_piece, place_piece
from affilgraph.parse.shortcuts import read_plain_chunk
from affilgraph.parse.streets import is_site, street_start
from affilgraph.parse.tails import Postal, Tail, find_places
from affilgraph.parse.terms import sense
from affilgraph.parse.words import Token, tokenize

_NUMBERED_ACRONYM = re.compile(r"[A-Z]{3,8}(?: [A-Z][a-z]+|[/-][A-Z]{3,8}) \d\d?").fullmatch
"""As French universities are written: "UPMC Paris 06"."""
_CONJUNCTIONS = ("and", "und", "et")
_LONGEST_CHUNK = 120
"""In words. Anything longer is prose, and is read in lengths of this, which keeps time linear."""


@lru_cache(maxsize=1 << 17)
def read_chunk(text: str, is_last: bool) -> tuple[Piece, ...]:
    """The pieces of a chunk. The last chunk of an address may run on into its place."""
    return read_plain_chunk(text, is_last) or read_any_chunk(text, is_last)


def read_any_chunk(text: str, is_last: bool) -> tuple[Piece, ...]:
    tokens = tokenize(text)
    pieces: list[Piece] = []
    for run in [tokens] if text.isascii() else split_unspaced(tokens):
        for start in range(0, len(run), _LONGEST_CHUNK):
            pieces += _read(text, run[start : start + _LONGEST_CHUNK], is_last)
    return tuple(pieces)


def _read(text: str, tokens: list[Token], is_last: bool) -> list[Piece]:
    after_and = tokens[0].word in _CONJUNCTIONS or text.startswith(("e ", "y "), tokens[0].start)
    coordinated = after_and or text[0] == "&"
    if not (tokens := tokens[after_and:]):
        return []
    senses = [sense(token.word) for token in tokens]
    if places := find_places(text, tokens):
        if street_start(tokens, senses) == 0:  # "University Park"
            return [place_piece(_slice(text, tokens), tokens[0].start, places)]
        return [name_piece(_slice(text, tokens), tokens[0].start, places, coordinated=coordinated)]
    is_author = len(tokens) < 7 and looks_like_author(_slice(text, tokens), senses)
    if is_author and not find_places(text, tokens[-1:]):  # "U.C. Berkeley"
        return []
    if seam := _end_of_place(text, tokens, senses):
        return _read(text, tokens[:seam], True) + _read(text, tokens[seam:], is_last)

    skipped = name_start(tokens, senses) or text.startswith(("the ", "at "), tokens[0].start)
    tokens, senses = tokens[skipped:], senses[skipped:]
    has_digit = not all(token.word.isalpha() for token in tokens)
    coded = _past_codes(text, tokens) if has_digit else 0
    end = len(tokens)
    tail: list[Postal] = []
    if is_last or has_digit or not any(meaning.label for meaning in senses):
        end, tail = Tail(text, tokens, senses, coded, is_last=is_last).split()
    pieces = _read_head(text, tokens[:end], senses[:end], coded, coordinated) if end else []
    if len(pieces) == 1 and tail and tail[0].is_postcode and _may_be_town(pieces[0], senses[:end]):
        pieces = [place_piece(pieces[0].text, pieces[0].start)]
    return pieces + [_postal_piece(text, postal) for postal in tail]


def _end_of_place(text: str, tokens: list[Token], senses: list[Sense]) -> int:
    """Where one affiliation runs into the next: "Japan and Institute of Physics"."""
    if senses[0].known:
        return 0
    seams = (
        i
        for i in range(1, min(6, len(tokens) - 1))
        if tokens[i].word == "and" or senses[i].label is Label.DEPARTMENT
    )
    if not (index := next(seams, 0)):
        return 0
    end, tail = Tail(text, tokens[:index], senses[:index], 0, is_last=True).split()
    if end or not tail or (senses[index].label and len(tail) == 1):  # "Texas Department of Health"
        return 0
    return index if tail[-1].is_postcode or any(r.kind != "city" for r in tail[-1].places) else 0


def _read_head(
    text: str, tokens: list[Token], senses: list[Sense], coded: int, coordinated: bool
) -> list[Piece]:
    """The names of a chunk, and the street after them."""
    street = street_start(tokens[coded:], senses[coded:]) if coded < len(tokens) else None
    if street == 0 and coded and not tokens[coded].word.isdigit() and not tokens[-1].word.isdigit():
        street = None
    if street == 0 and _NUMBERED_ACRONYM(text, tokens[0].start, tokens[-1].end):
        street = None
    end = len(tokens) if street is None else coded + street
    while 1 < end < len(tokens) and text[tokens[end].start - 1] == "-":  # "Paul-Bonatz-Straße"
        end -= 1
    pieces = []
    for name in split_names(text, tokens[:end], senses[:end]) if end else ():
        own = tokens[name.start : name.end]
        while len(own) > 1 and own[-1].word in _CONJUNCTIONS:
            own = own[:-1]
        joined = name.coordinated or (coordinated and not name.start)
        pieces.append(name_piece(_slice(text, own), own[0].start, coordinated=joined))
    if end < len(tokens):
        kind = Kind.SITE if not end and is_site(tokens) else Kind.STREET
        pieces.append(Piece(kind, tokens[end].start, _slice(text, tokens[end:])))
    return pieces


def _may_be_town(piece: Piece, senses: list[Sense]) -> bool:
    has_proper_word = not all(meaning.known for meaning in senses)
    return piece.kind is Kind.BARE or (piece.kind is Kind.SUBJECT and has_proper_word)


def _postal_piece(text: str, postal: Postal) -> Piece:
    written = text[postal.start : postal.end]
    if postal.is_postcode:
        return Piece(Kind.POSTCODE, postal.start, written)
    return place_piece(written, postal.start, postal.places)


def _past_codes(text: str, tokens: list[Token]) -> int:
    """How many tokens it takes to get past the laboratory codes, whose numbers are not postal."""
    offset = tokens[0].start
    codes = find_codes(text[offset : tokens[-1].end])
    return sum(token.start < offset + codes[-1].end for token in tokens) if codes else 0


def _slice(text: str, tokens: list[Token]) -> str:
    """The text of some tokens, with the quotation mark that closes them."""
    start, end = tokens[0].start, tokens[-1].end
    mark = text[end : end + 1]
    closes = mark in ("'", '"') and text.count(mark, start, end) % 2 == 1
    return text[start : end + closes]
