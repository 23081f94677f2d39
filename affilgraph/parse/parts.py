"""A name to its label, terms, acronyms and codes."""

import re
from functools import lru_cache

from affilgraph.parse.codes import abbreviates, find_codes, looks_like_acronym, without_codes
from affilgraph.parse.lexicon import GRAMMAR, ROLES, STOP_WORDS, Sense
from affilgraph.parse.model import Label, Part
from affilgraph.parse.terms import is_vocabulary, join_terms, sense
from affilgraph.parse.words import fold_word, written_words

Terms = tuple[str, ...]

_BRACKETED = re.compile(r"\(([^() ]{2,14})\)")
_LAST_OF_LIST = re.compile(r" (?:&|and) (?!Co)\w+$").search
"""As "Society" is in "Law and Society", where it is no keyword."""
_DIGIT = re.compile(r"\d").search
_LINKS = GRAMMAR["link"]
_WEAK = ROLES["weak keyword"]
_ROMAN = {"I": "1", "V": "5", "X": "10"}
_ADJACENT: dict[Terms, Label] = {
    ("med", "ctr"): Label.HOSPITAL,
    ("ctr", "med"): Label.HOSPITAL,
    ("ctr", "hosp"): Label.HOSPITAL,
    ("univ", "clin"): Label.HOSPITAL,
    ("clin", "univ"): Label.HOSPITAL,
    ("polo", "univ"): Label.CAMPUS,
    ("complesso", "univ"): Label.CAMPUS,
    ("univ", "coll"): Label.UNIVERSITY,
    ("sch", "polytech"): Label.UNIVERSITY,
    ("polytech", "inst"): Label.UNIVERSITY,
    ("inst", "polytech"): Label.UNIVERSITY,
}
_CHANGEABLE = {"clin", "coll", "ctr", "fdn", "hosp", "inst", "off", "sch", "serv", "trust", "univ"}
_PUBLIC = {"natl", "fed", "state"}


@lru_cache(maxsize=1 << 16)
def read_part(text: str) -> Part:
    """Read text that is known to be one name, such as a unit's name in an org chart."""
    codes = [code.spelling for code in find_codes(text)] if _DIGIT(text) else []
    name, acronyms = _without_brackets(without_codes(text) if codes else text)
    written = written_words(name)
    if written and all(map(looks_like_acronym, written)) and not _reads_as_words(written):
        acronyms += [word for word in written if len(written) == 1 or not _sense(word).label]
    elif (own := _own_acronym(written)) is not None and not name.isupper():
        acronyms.append(written.pop(own))

    senses = _senses(written)
    head = _head_keyword(written, senses)
    if head == len(senses) - 1 and not is_strong(senses[-1]) and _LAST_OF_LIST(name):
        head = None
    if head is None:
        terms = _terms(senses) or tuple(map(fold_word, acronyms))  # "DEI" is also a stop word
        part = Part(text, 0, Label.LAB if codes else Label.UNKNOWN, terms)
    else:
        part = keyword_part(text, senses, head)
    if not (acronyms or codes):
        return part
    spelt = dict.fromkeys(acronym.replace(".", "").upper() for acronym in acronyms)
    return part._replace(acronyms=tuple(spelt), codes=tuple(dict.fromkeys(codes)))


def keyword_part(text: str, senses: list[Sense], head: int) -> Part:
    """The part whose word number `head` says what it is."""
    before = _terms(senses[:head]) + senses[head].terms[:-1]
    after = _terms(senses[head + 1 :])
    if after[:1] == ("clin",) == senses[head].terms[-1:]:  # "Klinik und Poliklinik"
        after = after[1:]
    return Part(text, 0, _label(senses, head, before, after), before + after, (), (), len(before))


def is_strong(meaning: Sense) -> bool:
    """Whether a word is a keyword wherever it stands. "Service" and "Society" are not."""
    return meaning.label is not None and meaning.terms[-1] not in _WEAK


def _without_brackets(name: str) -> tuple[str, list[str]]:
    """A name without the acronyms that it has in brackets, and those."""
    if "(" not in name:
        return name, []
    acronyms = [word for word in _BRACKETED.findall(name) if looks_like_acronym(word)]
    return _BRACKETED.sub(lambda match: " " if match[1] in acronyms else match[0], name), acronyms


def _sense(written: str) -> Sense:
    return sense(fold_word(written))


def _senses(written: list[str]) -> list[Sense]:
    """A lone capital at either end numbers a unit, though it is a stop word in some language."""
    senses = list(map(sense, map(fold_word, written)))
    if len(written) > 1 and len(last := written[-1]) == 1 and last.isupper():
        senses[-1] = Sense((_ROMAN.get(last, fold_word(last)),), known=False)
    if written[:2] == ["U", "of"]:
        senses[0] = sense("univ")
    if len(written) > 1 and written[0] == "I" and senses[1].known:
        senses[0] = Sense(("1",), known=False)
    return senses


def _head_keyword(written: list[str], senses: list[Sense]) -> int | None:
    """Which word says what the name is: "Hospital" in "University Hospital of Wales"."""
    keywords = [index for index, meaning in enumerate(senses) if meaning.label]
    if not keywords:
        return None
    links = (i for i in range(keywords[0], len(written)) if fold_word(written[i]) in _LINKS)
    end = next(links, len(written))
    if strong := [index for index in keywords if is_strong(senses[index])]:
        strong = [index for index in strong if index < end] or strong
        first, last = strong[0], strong[-1]
        if senses[first].label is Label.UNIVERSITY:
            return keywords[-1] if is_strong(senses[-1]) else last
        return last if first > 0 and last == end - 1 else first
    opens = keywords[0] == 0 and senses[0].label is not Label.COMPANY
    if opens and (written[0].lower() != "clin" or end == 1 < len(written)):  # or "Clinical"
        return 0
    is_last = all(term.isdigit() for term in _terms(senses[keywords[-1] + 1 :]))
    last = keywords[-1] if is_last else end - 1
    return last if senses[last].label and len(written) > 1 else None


def _label(senses: list[Sense], head: int, before: Terms, after: Terms) -> Label:
    """The keyword's own label, unless the words beside it change its meaning."""
    label, own = senses[head].label or Label.UNKNOWN, senses[head].terms[-1]
    if own not in _CHANGEABLE:
        return label
    is_proper = not all(meaning.known for meaning in senses)
    if paired := _ADJACENT.get((before[-1], own) if before else (own, *after[:1])):
        return label if after[:1] == ("med",) and not (before or is_proper) else paired
    if "nhs" in before or (own == "fdn" and "hosp" in before):
        return Label.HOSPITAL
    if own == "inst" and after[:1] == ("technol",) and not all(s.known for s in senses[:head]):
        return Label.UNIVERSITY
    if own == "clin" and is_proper and not any(map(is_vocabulary, before + after)):
        return Label.HOSPITAL  # "Mayo Clinic"
    is_public = is_proper or not _PUBLIC.isdisjoint(before)
    if own == "off" and not is_public:
        return Label.DIVISION
    return Label.AGENCY if own == "serv" and before and is_public else label


def _terms(senses: list[Sense]) -> Terms:
    return join_terms([term for meaning in senses for term in meaning.terms]) if senses else ()


def _reads_as_words(written: list[str]) -> bool:
    """Tell "DEPT CHEM" and "MICROSOFT RESEARCH" from "CNRS LAAS"."""
    if len(written) == 1:
        return len(written[0]) > 4 and _sense(written[0]).known
    return any(
        is_strong(_sense(word)) or (len(word) > 3 and _sense(word).known) for word in written
    )


def _own_acronym(written: list[str]) -> int | None:
    """Where a name repeats itself as an acronym, as in "Inst Mat Nantes IMN"."""
    for index in (len(written) - 1, 0) if len(written) > 2 else ():
        if looks_like_acronym(written[index]) and not _sense(written[index]).label:
            rest = [fold_word(word) for word in written[:index] + written[index + 1 :]]
            if abbreviates(written[index], [word for word in rest if word not in STOP_WORDS]):
                return index
    return None
