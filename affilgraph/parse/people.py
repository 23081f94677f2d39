"""Authors' names and job titles, which are no part of an address."""

import re

from affilgraph.parse.lexicon import GRAMMAR, STOP_WORDS, Sense
from affilgraph.parse.parts import is_strong
from affilgraph.parse.wordlists import word_classes
from affilgraph.parse.words import Token

_WORDS = word_classes("people")
_TITLES, _DEGREES, _RANKS = _WORDS["title"], _WORDS["degree"], _WORDS["rank"]
_PERSONAL = _TITLES | _DEGREES | _RANKS | STOP_WORDS
_VERBS = {"is", "was", "are", "works"}
_SIGNS = _TITLES | _DEGREES | _VERBS | _WORDS["preamble"]
_SURNAME = r"[A-ZÀ-Þ][a-zß-ÿ]{1,20}(?:-[A-ZÀ-Þ][a-zß-ÿ]{1,20})?"
_INITIALS = r"(?:[A-Z]\.[ -]?){1,3}"
_AUTHOR = re.compile(rf"(?:{_SURNAME} )?{_INITIALS}{_SURNAME}|{_SURNAME} {_INITIALS}[A-Z]")


def may_describe_person(word: str) -> bool:
    return word in _SIGNS


def looks_like_author(text: str, senses: list[Sense]) -> bool:
    """True of "J. R. Smith" and "Smith J.R."."""
    return "." in text and not any(s.label for s in senses) and bool(_AUTHOR.fullmatch(text))


def name_start(tokens: list[Token], senses: list[Sense]) -> int:
    """How many tokens say who someone is, as in "Ann Lee is a lecturer at the"."""
    words = [token.word for token in tokens]
    if _SIGNS.isdisjoint(words):
        return 0
    if words[0] in _WORDS["preamble"] and words[1:2] in (["the"], ["at"], ["with"], ["in"]):
        return _past_stop_words(words, 1 + (words[1] == "with"))
    if _PERSONAL.issuperset(words) and words[-1] in _TITLES | _DEGREES:
        return len(words)
    keyword = next((index for index, s in enumerate(senses) if is_strong(s)), len(words))
    role_end = _role_end(words[:keyword])
    if not role_end:
        return 0
    if keyword == len(words):
        is_role = (
            role_end == len(words)
            or words[role_end] in GRAMMAR["link"]
            or words[0] in ("dr", "drs", "prof", "mr", "mrs")
        )
        return len(words) if is_role else 0
    links = [index for index in range(role_end, keyword) if words[index] in ("at", "in", "with")]
    if links or words[role_end] in STOP_WORDS:
        return _past_stop_words(words, links[-1] if links else role_end)
    # "Dr. Soetomo Hospital" and "Head and Neck Unit" keep their first word.
    return role_end if role_end == keyword and keyword < len(words) - 1 else 0


def _role_end(words: list[str]) -> int:
    """Just past the last word of an opening job title, or 0."""
    start = next((index + 1 for index, word in enumerate(words[:6]) if word in _VERBS), 0)
    if "neck" in words:
        return 0
    end = start if start > 1 else 0
    for index in range(end, len(words)):
        if words[index] not in _PERSONAL:
            break
        if words[index] in _TITLES or words[index] in _DEGREES:
            end = index + 1
    return end


def _past_stop_words(words: list[str], index: int) -> int:
    while index < len(words) and words[index] in STOP_WORDS:
        index += 1
    return index
