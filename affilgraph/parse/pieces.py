"""What the text between two commas may be, judged without its neighbours.

The same few thousand chunks make up most strings, so each is read once.
"""

import re
from dataclasses import dataclass
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from affilgraph.parse.boundaries import split_names
from affilgraph.parse.codes import find_codes
from affilgraph.parse.lexicon import ROLES, Sense
from affilgraph.parse.model import Label, Part
from affilgraph.parse.parts import read_part
from affilgraph.parse.people import is_author, name_start
from affilgraph.parse.places import Reading
from affilgraph.parse.streets import street_start
from affilgraph.parse.tails import Postal, find_places, split_tail
from affilgraph.parse.terms import sense, split_cjk
from affilgraph.parse.words import CJK, Token, tokenize

_HAS_CJK = re.compile(f"[{CJK}]").search
_GEOGRAPHICAL = ROLES["geographical"]
_LONGEST_CHUNK = 120
"""In words. Anything longer is prose, and is read in lengths of this, which keeps time linear."""


class Kind(Enum):
    NAME = auto()
    """Has a keyword or a laboratory code."""
    SUBJECT = auto()
    """Ordinary words without a keyword, such as "Wood Biology"."""
    ACRONYM = auto()
    BARE = auto()
    """Proper words: a town, a district or a company."""
    PLACE = auto()
    """Shown to be a place by a postcode or another place beside it."""
    POSTCODE = auto()
    STREET = auto()


@dataclass(frozen=True, slots=True, eq=False)
class Piece:
    kind: Kind
    start: int
    """Within the chunk."""
    text: str
    part: Part | None = None
    """Its reading as a name, if it can be one."""
    places: tuple[Reading, ...] = ()
    coordinated: bool = False
    """Stands after "and"."""


class Span(NamedTuple):
    """A piece at its position in the whole string."""

    piece: Piece
    start: int
    separator: str
    """The punctuation before it: "" within a chunk."""

    @property
    def end(self) -> int:
        return self.start + len(self.piece.text)


@lru_cache(maxsize=1 << 16)
def read_chunk(text: str, is_last: bool) -> tuple[Piece, ...]:
    """The pieces of a chunk. The last chunk of an address may run on into its place."""
    tokens = tokenize(text)
    if not text.isascii() and _HAS_CJK(text):
        return tuple(p for group in _cjk_groups(text, tokens) for p in _read(text, group, is_last))
    if len(tokens) <= _LONGEST_CHUNK:
        return tuple(_read(text, tokens, is_last))
    starts = range(0, len(tokens), _LONGEST_CHUNK)
    return tuple(p for at in starts for p in _read(text, tokens[at : at + _LONGEST_CHUNK], is_last))


def name_piece(
    text: str, start: int = 0, places: tuple[Reading, ...] = (), *, coordinated: bool = False
) -> Piece:
    part = read_part(text)
    return Piece(_kind(part), start, text, part, places, coordinated)


def _read(text: str, tokens: list[Token], is_last: bool) -> list[Piece]:
    coordinated = bool(tokens) and (tokens[0].word in ("and", "und", "et") or text[0] == "&")
    if coordinated and text[0] != "&":
        tokens = tokens[1:]
    if not tokens:
        return []
    if places := find_places(text, tokens):
        return [name_piece(_slice(text, tokens), tokens[0].start, places, coordinated=coordinated)]
    senses = [sense(token.word) for token in tokens]
    if is_author(text, senses):
        return []
    skipped = name_start(tokens, senses)
    if coordinated and not skipped and tokens[0].word == "the":
        skipped = 1
    tokens, senses = tokens[skipped:], senses[skipped:]
    coded = _last_code_token(text, tokens)
    end, tail = split_tail(text, tokens, senses, coded, is_last)
    pieces = _read_head(text, tokens[:end], senses[:end], coded, coordinated) if end else []
    if len(pieces) == 1 and pieces[0].kind is Kind.BARE and tail and tail[0].is_postcode:
        pieces = [Piece(Kind.PLACE, pieces[0].start, pieces[0].text)]
    return pieces + [_postal_piece(text, postal) for postal in tail]


def _read_head(
    text: str, tokens: list[Token], senses: list[Sense], coded: int, coordinated: bool
) -> list[Piece]:
    street = street_start(tokens[coded:], senses[coded:]) if coded < len(tokens) else None
    if street == 0 and coded and not tokens[coded].word.isdigit() and not tokens[-1].word.isdigit():
        street = None
    end = len(tokens) if street is None else coded + street
    pieces = []
    for name in split_names(text, tokens[:end]) if end else ():
        own = tokens[name.start : name.end]
        while len(own) > 1 and own[-1].word in ("and", "und", "et"):
            own = own[:-1]
        joined = name.coordinated or (coordinated and not name.start)
        pieces.append(name_piece(_slice(text, own), own[0].start, coordinated=joined))
    if end < len(tokens):
        pieces.append(Piece(Kind.STREET, tokens[end].start, _slice(text, tokens[end:])))
    return pieces


def _postal_piece(text: str, postal: Postal) -> Piece:
    kind = Kind.POSTCODE if postal.is_postcode else Kind.PLACE
    return Piece(kind, postal.start, text[postal.start : postal.end], places=postal.places)


def _kind(part: Part) -> Kind:
    if part.label is not Label.UNKNOWN:
        return Kind.NAME
    if part.acronyms and len(part.acronyms) >= len(part.terms):
        return Kind.ACRONYM
    subjects = sum(sense(term).known and term not in _GEOGRAPHICAL for term in part.terms)
    return Kind.SUBJECT if subjects and 3 * subjects >= len(part.terms) else Kind.BARE


def _last_code_token(text: str, tokens: list[Token]) -> int:
    """How many tokens it takes to get past the laboratory codes, whose numbers are not postal."""
    if all(token.word.isalpha() for token in tokens):
        return 0
    offset = tokens[0].start
    codes = find_codes(text[offset : tokens[-1].end])
    return sum(token.start < offset + codes[-1][2] for token in tokens) if codes else 0


def _slice(text: str, tokens: list[Token]) -> str:
    """The text of some tokens, with the quotation mark that closes them."""
    start, end = tokens[0].start, tokens[-1].end
    return text[start : end + (text[end : end + 1] == '"' and text.count('"', start, end) % 2)]


def _cjk_groups(text: str, tokens: list[Token]) -> list[list[Token]]:
    """Chinese, Japanese and Korean names end in their keyword: 清华大学 | 物理系."""
    groups: list[list[Token]] = [[]]
    for token in tokens:
        if not _HAS_CJK(token.word) or len(token.word) != token.end - token.start:
            groups[-1].append(token)
            continue
        start = end = token.start
        pieces = split_cjk(token.word)
        for index, (word, meaning) in enumerate(pieces):
            end += len(word)
            following = pieces[index + 1][1] if index + 1 < len(pieces) else None
            goes_on = following and following.label and meaning.label is not Label.UNIVERSITY
            if not following or (meaning.label and not goes_on):
                groups[-1].append(
                    Token(token.word[start - token.start : end - token.start], start, end)
                )
                start = end
                if meaning.label:
                    groups.append([])
    return [
        group[at : at + _LONGEST_CHUNK]
        for group in groups
        for at in range(0, len(group), _LONGEST_CHUNK)
    ]
