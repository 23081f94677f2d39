"""A name to its label, terms, acronyms and codes."""

import re
from functools import lru_cache

from affilgraph.parse.codes import abbreviates, find_codes, looks_like_acronym, without_codes
from affilgraph.parse.lexicon import GRAMMAR, ROLES, STOP_WORDS, Sense
from affilgraph.parse.model import Label, Part
from affilgraph.parse.terms import join_terms, sense
from affilgraph.parse.words import Token, tokenize

_BRACKETED = re.compile(r"\(([^() ]{2,14})\)")
_DIGIT = re.compile(r"\d").search
_LINKS = GRAMMAR["link"]
_WEAK = ROLES["weak keyword"]
_ROMAN = {"I": "1", "V": "5", "X": "10"}
_ADJACENT = {
    ("med", "ctr"): Label.HOSPITAL,
    ("ctr", "med"): Label.HOSPITAL,
    ("ctr", "hosp"): Label.HOSPITAL,
    ("univ", "clin"): Label.HOSPITAL,
    ("clin", "univ"): Label.HOSPITAL,
    ("univ", "coll"): Label.UNIVERSITY,
}


@lru_cache(maxsize=1 << 16)
def read_part(text: str) -> Part:
    """Read text that is known to be one name, such as a unit's name in an org chart."""
    name, acronyms, codes = text, [], []
    if _DIGIT(name) and (codes := [code for code, _, _ in find_codes(name)]):
        name = without_codes(name)
    if "(" in name:
        acronyms = [word for word in _BRACKETED.findall(name) if looks_like_acronym(word)]
        name = _BRACKETED.sub(lambda match: " " if match[1] in acronyms else match[0], name)
    tokens = tokenize(name)
    written = [name[token.start : token.end] for token in tokens]
    if written and all(map(looks_like_acronym, written)) and not _reads_as_words(tokens):
        acronyms += written
    elif (own := _own_acronym(tokens, written, name)) is not None:
        acronyms.append(written.pop(own))
        del tokens[own]

    senses = [sense(token.word) for token in tokens]
    if len(written) > 1 and written[-1] in _ROMAN:
        senses[-1] = Sense((_ROMAN[written[-1]],), known=False)
    head = head_keyword(tokens, senses)
    if head is None:
        label, before, after = Label.LAB if codes else Label.UNKNOWN, (), _terms(senses)
    else:
        label = _label(senses, head)
        before = join_terms([*_terms(senses[:head]), *senses[head].terms[:-1]])
        after = _terms(senses[head + 1 :])
    return Part(
        text,
        0,
        label,
        before + after,
        tuple(dict.fromkeys(acronym.replace(".", "").upper() for acronym in acronyms)),
        tuple(dict.fromkeys(codes)),
        leading=len(before),
    )


def is_strong(meaning: Sense) -> bool:
    """Whether a word is a keyword wherever it stands. "Service" and "Society" are not."""
    return meaning.label is not None and meaning.terms[-1] not in _WEAK


def head_keyword(tokens: list[Token], senses: list[Sense]) -> int | None:
    """Which word says what the name is: "Hospital" in "University Hospital of Wales"."""
    keywords = [index for index, meaning in enumerate(senses) if meaning.label]
    if not keywords:
        return None
    end = next(
        (index for index in range(keywords[0], len(tokens)) if tokens[index].word in _LINKS),
        len(tokens),
    )
    if strong := [index for index in keywords if is_strong(senses[index])]:
        strong = [index for index in strong if index < end] or strong
        first, last = strong[0], strong[-1]
        if senses[first].label is Label.UNIVERSITY:
            return last
        return last if first > 0 and last == end - 1 else first
    last = keywords[-1] if keywords[-1] == len(tokens) - 1 else end - 1
    if senses[last].label and len(tokens) > 1:
        return last
    opens = keywords[0] == 0 and senses[0].label is not Label.COMPANY and tokens[0].word != "clin"
    return 0 if opens or (keywords[0] == 0 and end == 1 < len(tokens)) else None


def _label(senses: list[Sense], head: int) -> Label:
    label = senses[head].label or Label.UNKNOWN
    own = senses[head].terms[-1]
    before = _terms(senses[:head]) + senses[head].terms[:-1]
    after = _terms(senses[head + 1 :])
    if before and (paired := _ADJACENT.get((before[-1], own))):
        return paired
    if after and not before and (paired := _ADJACENT.get((own, after[0]))):
        return paired if after[0] != "med" or not _all_known(senses) else label
    if own == "inst" and before and after[:1] == ("technol",) and not _all_known(senses[:head]):
        return Label.UNIVERSITY
    if own == "clin" and not any(s.known and s.terms for s in senses if s is not senses[head]):
        return Label.HOSPITAL if before or after else label
    if own == "serv" and before and ("natl" in before or not _all_known(senses[:head])):
        return Label.AGENCY
    return label


def _terms(senses: list[Sense]) -> tuple[str, ...]:
    return join_terms([term for meaning in senses for term in meaning.terms])


def _all_known(senses: list[Sense]) -> bool:
    return all(meaning.known for meaning in senses)


def _reads_as_words(tokens: list[Token]) -> bool:
    """Tell "DEPT CHEM" and "MICROSOFT RESEARCH" from "CNRS LAAS"."""
    meanings = [(token.word, sense(token.word)) for token in tokens]
    if len(tokens) == 1:
        return len(tokens[0].word) > 4 and meanings[0][1].known
    return any(
        is_strong(meaning) or (meaning.known and len(word) > 3) for word, meaning in meanings
    )


def _own_acronym(tokens: list[Token], written: list[str], name: str) -> int | None:
    """Where a name repeats itself as an acronym, as in "Inst Mat Nantes IMN"."""
    if len(tokens) < 3 or name.isupper():
        return None
    for index in (len(tokens) - 1, 0):
        if not written[index][1:].islower() and looks_like_acronym(written[index]):
            rest = [t.word for t in tokens if t is not tokens[index] and t.word not in STOP_WORDS]
            if abbreviates(written[index], rest):
                return index
    return None
