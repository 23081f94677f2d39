"""Streets, buildings, mailboxes and postcodes."""

import re
from functools import lru_cache

from affilgraph.parse.lexicon import STOP_WORDS, Sense
from affilgraph.parse.model import Label
from affilgraph.parse.parts import is_strong
from affilgraph.parse.wordlists import word_classes
from affilgraph.parse.words import Token

POSTCODE = re.compile(
    r"""(?<![A-Za-z\d/-])(?:
      [A-Z]{1,2}\d[A-Z\d]?\ ?[\dO][A-Z]{2}                     # United Kingdom
    | [A-Z]\d[A-Z][\ -]?\d[A-Z]\d                              # Canada
    | [AC-Y]\d\d\ [A-Z\d]{4}                                   # Ireland
    | [A-Z]\d{4}[A-Z]{3}                                       # Argentina
    | (?:NL\ ?-?\ ?)?\d{4}\ ?(?!U[SK])[A-Z]{2}                 # Netherlands
    | (?:[A-Z]{1,3}\ ?[-–]\ ?|[A-Z]{1,2}(?=\d{5}))?
      (?:\d{5}[-–]\d{3,5}|\d{2,4}[-–]\d{3,4}|\d{3}[\ -]\d{2,3}|\d\d\ \d{3}|\d{4,10})
    | [A-Z]{1,3}-\d{3}
    )(?![A-Za-z\d/])|(?<=[a-z]{3}-)\d{3}\ ?\d{3}\b             # India: Chennai-600036
    """,
    re.VERBOSE,
)

_WORDS = word_classes("streets")
_ROAD, _LEAD, _BOX, _BUILDING = (_WORDS[name] for name in ("road", "lead", "box", "building"))
_AFTER_NAME = _ROAD | _BUILDING
_ENDINGS = tuple(_WORDS["ending"])
_MARKERS = frozenset({"n"}).union(*_WORDS.values())
_COMPASS = {"n", "s", "e", "w", "ne", "nw", "se", "sw", "north", "south", "east", "west"}
_NUMBER = re.compile(r"\d+[a-z]?|[a-z]\d+|\d+bis").fullmatch
_HOUSED = {Label.DEPARTMENT, Label.FACULTY, Label.SCHOOL, Label.DIVISION, Label.INSTITUTE}


def is_number(word: str) -> bool:
    return bool(_NUMBER(word))


def is_site(tokens: list[Token]) -> bool:
    """Whether an address has neither a number nor a word for a street."""
    words = [token.word for token in tokens]
    is_postal = (
        not w.isalpha() or is_road(w) or w in _BOX or _is_one_word_street(w) for w in words
    )
    return len(words) > 2 and not any(is_postal)


@lru_cache(maxsize=1 << 16)
def may_mark_street(word: str) -> bool:
    return word in _MARKERS or not word.isalpha() or word.endswith(_ENDINGS)


def is_road(word: str) -> bool:
    return word in _ROAD or word in _LEAD


def is_mailbox_word(word: str, number: str) -> bool:
    """Whether the number after this word is no postcode."""
    if word in ("fl", "ms"):  # also Florida and Mississippi
        return len(number) < 5
    return word in _BOX or word in _BUILDING or word in ("no", "unit", "km")


def street_start(tokens: list[Token], senses: list[Sense]) -> int | None:
    """The token at which a street address begins, 0 if there is nothing else."""
    words = [token.word for token in tokens]
    if not any(map(may_mark_street, words)):
        return None
    keywords = [index for index, meaning in enumerate(senses) if meaning.label]
    if not keywords:
        return 0 if _is_street(words, senses) else None
    if _is_street_named_after_institution(words, senses, keywords):
        return 0
    for index in range(max(keywords[0] + 1, 2), len(words)):
        if _opens_street(words, senses, index):
            return index
    return None


def _is_street(words: list[str], senses: list[Sense]) -> bool:
    """For words without a keyword."""
    numbered = any(map(is_number, words))
    subject = all(
        s.known and len(s.terms) < 2 for w, s in zip(words, senses, strict=True) if w.isalpha()
    )
    last = _last_word(words)
    if any(_is_one_word_street(word) for word in words):
        return True
    if numbered:  # but "Internal Medicine 3" is a unit
        is_numbered_subject = subject and words[0].isalpha() and len(words[-1]) == 1
        return not is_numbered_subject or not _MARKERS.isdisjoint(words)
    if len(words) == 1:
        return words[0] in _BOX or words[0] in _ROAD
    if words[0] == "carrera" and all(meaning.known for meaning in senses[1:]):
        return False  # a street in Colombia, but also a degree
    if last in _ROAD or words[0] in _LEAD or words[0] in _WORDS["site"] or "box" in words:
        return True
    if last in _BUILDING or words[0] in _BUILDING:
        return (
            not subject
            or len(words[-1]) < 3
            or (last in _BUILDING and "and" not in words and last != "complex")
        )
    return (last in _WORDS["district"] and "medical" not in words) or words[-2:] == ["s", "n"]


def _is_street_named_after_institution(
    words: list[str], senses: list[Sense], keywords: list[int]
) -> bool:
    """As are "12 University Road", "Av Universidad 3000" and "Medical Center Building"."""
    label = senses[keywords[0]].label
    numbered = any(map(is_number, words))
    if (label is Label.CAMPUS and numbered) or _is_post_office(words):
        return True
    if words[0].isdigit():
        is_room = len(words[0]) > 1 and keywords[0] > 1 and label is not Label.HOSPITAL
        street = next((word for word in words if not is_number(word)), "")
        return is_room or street in _LEAD or _last_word(words) in _AFTER_NAME
    if words[0] in _LEAD:
        return not senses[-1].label or len(words) <= 4
    if words[0] in _WORDS["site"] and not senses[0].label:
        return words[0] != "no" and label in (Label.UNIVERSITY, Label.CAMPUS)
    if words[0] in _BUILDING or words[0] in _BOX or "box" in words[:2]:
        return numbered or words[0] in ("batiment", "edificio", "pavillon")
    return _ends_as_street(words, senses, keywords)


def _ends_as_street(words: list[str], senses: list[Sense], keywords: list[int]) -> bool:
    last = _last_word(words)
    follows_keyword = words.index(last) == keywords[-1] + 1
    if last in _ROAD or last in ("park", "pk"):
        return follows_keyword and len(keywords) == 1 and keywords[0] < 3
    if last in _BUILDING and last != "complex":
        return follows_keyword and senses[0].label not in _HOUSED
    if is_number(words[-1]) and words[0] in STOP_WORDS:  # "An der Universität 1"
        return words[0] not in ("the", "la", "le")
    return len(words) == 2 and is_number(words[1]) and len(words[1]) > 2  # "Unit 1362"


def _is_post_office(words: list[str]) -> bool:
    """As in Canada: "Succursale Centre-Ville"."""
    return words[0] in ("succursale", "succ") or words[-2:] in (
        ["ctr", "ville"],
        ["centre", "ville"],
    )


def _opens_street(words: list[str], senses: list[Sense], index: int) -> bool:
    """Whether a street follows a name here, with no comma between."""
    word, rest = words[index], words[index + 1 : index + 7]
    if not senses[index - 1].terms or any(map(is_strong, senses[index + 2 : index + 5])):
        return False
    if (
        _is_one_word_street(word)
        or word in ("pob", "pobox", "postfach")
        or (word, *rest[:1]) == ("po", "box")
    ):
        return True
    if word in _BOX or word in _BUILDING:
        return bool(rest) and is_number(rest[0])
    if word in _LEAD and word not in STOP_WORDS:
        return any(map(is_number, rest))
    if is_number(word) and len(word) > 2 and all(map(is_number, rest)):  # a room
        return senses[index - 1].label not in (Label.HOSPITAL, Label.INSTITUTE, Label.UNIT)
    if is_number(word) and len(word) > 2 and senses[index - 1].label is Label.UNIVERSITY:
        return True
    if is_number(word):
        return any(later in _ROAD for later in rest[1:]) or (bool(rest) and rest[0] in _LEAD)
    ends_in_road = bool(rest) and rest[0] in _ROAD and (len(rest) == 1 or is_number(rest[1]))
    return ends_in_road and not senses[index].known


def _is_one_word_street(word: str) -> bool:
    return (
        len(word) > 6
        and word.endswith(_ENDINGS)
        and not word.endswith(("brigade", "industr", "administr", "registr"))
    )


def _last_word(words: list[str]) -> str:
    """The last word but for a house number or a quarter of the compass."""
    return next((w for w in reversed(words) if w not in _COMPASS and not is_number(w)), words[-1])
