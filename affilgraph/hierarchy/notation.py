"""The paper's notation for a representation, such as `UNI:{Trier}, FAC:{Earth, Sci}`."""

import re
from collections.abc import Iterable
from itertools import groupby

from affilgraph.errors import InputError
from affilgraph.hierarchy.backes.representation import LEVELS, OTHER
from affilgraph.parse.model import Label
from affilgraph.parse.terms import word_terms
from affilgraph.parse.words import transliterate, words

LONGEST_NOTATION = 500

_LABELS = sorted({*LEVELS, *map(str, Label)})
_SHORT = {"university": "uni", "faculty": "fac", "institute": "inst", "clinic": "cli"}
_STANDS_FOR = {label: [label] for label in _LABELS} | {
    "uni": ["university"],
    "univ": ["university"],
    "fac": ["faculty"],
    "inst": ["institute"],
    "ctr": ["centre"],
    "cli": ["clinic", "hospital"],
    "dept": ["department", OTHER],
    OTHER: _LABELS,
}
_GROUP = re.compile(r"\s*(\w+)\s*:\s*\{([^{}]*)\}[\s,;]*")


def write_representation(pairs: Iterable[tuple[str, str]]) -> str:
    """The pairs of one label must follow each other."""
    return ", ".join(
        f"{_SHORT.get(label, label).upper()}:{{{', '.join(t.capitalize() for _, t in group)}}}"
        for label, group in groupby(pairs, key=lambda pair: pair[0])
    )


def read_representation(text: str) -> list[list[str]]:
    """For each term of a user's representation, the stored terms of which any one matches it.

    The methods spell labels and terms differently, and the notation is meant for either.
    """
    if len(text) > LONGEST_NOTATION:
        raise InputError(f"A representation may have at most {LONGEST_NOTATION} characters.")
    wanted = [
        sorted(f"{label}:{spelling}" for label in _labels(name) for spelling in spellings)
        for name, terms in _GROUP.findall(text)
        for word in words(terms)
        for spellings in ({term, transliterate(word)} for term in word_terms(word))
    ]
    if not wanted or _GROUP.sub("", text):
        raise InputError(
            f"{text!r} is not a representation. Write labels with their terms, "
            "such as UNI:{Trier} or UNI:{Trier}, FAC:{Earth, Sci}."
        )
    return wanted


def _labels(name: str) -> list[str]:
    if labels := _STANDS_FOR.get(name.lower()):
        return labels
    known = ", ".join(sorted(_STANDS_FOR)).upper()
    raise InputError(f"There is no label {name!r}. The labels are {known}.")
