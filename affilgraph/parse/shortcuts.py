"""The commonest kinds of chunk, read at a third of the cost and with the same result."""

import re
from functools import lru_cache

from affilgraph.parse.lexicon import Sense
from affilgraph.parse.parts import is_strong, keyword_part
from affilgraph.parse.people import may_describe_person
from affilgraph.parse.pieces import Kind, Piece, place_piece
from affilgraph.parse.places import Reading
from affilgraph.parse.streets import is_mailbox_word, may_mark_street
from affilgraph.parse.tails import find_places
from affilgraph.parse.terms import sense
from affilgraph.parse.words import tokenize

_PLAIN_WORD = re.compile("[A-Z]?[a-z]{2,}").fullmatch
_AMPERSAND = Sense(())
_KEYWORDS_OF_TOWNS = {"coll", "ctr", "stn", "hosp"}
_NUMBERED_STREET = re.compile(
    r"\d{1,5} (?:[A-Z][a-z]* ){1,3}(?:Rd|Road|St|Street|Ave|Avenue|Blvd)"
).fullmatch
_TOWN = "[A-Z][a-z]{2,20}"
_TOWN_AND_POSTCODE = re.compile(
    rf"(?P<code>(?:[A-Z]{{1,2}}-)?\d{{4,8}}) (?P<town>{_TOWN})"
    rf"|(?P<place>{_TOWN}|(?!PR|GU)[A-Z]{{2}}(?=.*USA)) (?P<zip>\d{{5,7}})"
    r"(?P<usa>(?<=[A-Z] \d{5}) USA)?"
).fullmatch


def read_plain_chunk(text: str, is_last: bool) -> tuple[Piece, ...]:
    """The pieces of a plain name, street or town with its postcode, and none for anything else."""
    if _NUMBERED_STREET(text):
        return _read_street(text)
    if match := _TOWN_AND_POSTCODE(text):
        return _read_town(match)
    return () if is_last else _read_name(text)


def _read_street(text: str) -> tuple[Piece, ...]:
    has_keyword = any(sense(word).label for word in text.lower().split())
    return () if has_keyword else (Piece(Kind.STREET, 0, text),)


def _read_name(text: str) -> tuple[Piece, ...]:
    senses: list[Sense] = []
    head = None
    for word in (text.lower() if text.isupper() else text).split(" "):
        meaning = _plain_sense(word)
        if meaning is None or (meaning.label and head is not None):
            return ()
        if meaning.label:
            head = len(senses)
        senses.append(meaning)
    if head is None or len(senses) == 1 or not (senses[0].terms and senses[-1].terms):
        return ()
    may_be_town = len(senses) < 4 and senses[head].terms[-1] in _KEYWORDS_OF_TOWNS
    if (may_be_town and find_places(text, tokenize(text))) or (head and " and " in text.lower()):
        return ()
    return (Piece(Kind.NAME, 0, text, keyword_part(text, senses, head)),)


@lru_cache(maxsize=1 << 16)
def _plain_sense(written: str) -> Sense | None:
    """None for a word that may be more than a word of a name."""
    if written == "&":
        return _AMPERSAND
    word = written.lower()
    if not _PLAIN_WORD(written) or may_mark_street(word) or may_describe_person(word):
        return None
    meaning = sense(word)
    return None if meaning.label and not is_strong(meaning) else meaning


def _read_town(match: re.Match[str]) -> tuple[Piece, ...]:
    town, code = ("town", "code") if match["town"] else ("place", "zip")
    places = _places(match[town], bool(match["usa"]))
    if not places:
        return ()
    pieces = [
        place_piece(match[town], match.start(town), places),
        Piece(Kind.POSTCODE, match.start(code), match[code]),
    ]
    if match["usa"]:
        pieces.append(place_piece("USA", match.end() - 3, _places("USA", True)))
    return tuple(pieces[::-1] if match["town"] else pieces)


@lru_cache(maxsize=1 << 14)
def _places(word: str, in_usa: bool) -> tuple[Reading, ...]:
    folded = word.lower()
    is_ordinary = sense(folded).known or may_mark_street(folded) or is_mailbox_word(folded, "")
    if (is_ordinary or may_describe_person(folded)) and not in_usa:
        return ()
    places = find_places(word, tokenize(word))
    return tuple(place for place in places if not in_usa or place.country == "US")
