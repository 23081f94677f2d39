"""A string to its addresses."""

import re

from affilgraph.parse.model import Address, Label, Location, Parsed, Part
from affilgraph.parse.terms import name_terms, sense
from affilgraph.parse.words import words


def parse(text: str) -> Parsed:
    parts = []
    for chunk in re.finditer(r"[^,; ][^,;]*", text):
        keyword = next((s for s in map(sense, words(chunk[0])) if s.label), None)
        terms = tuple(t for t in name_terms(chunk[0]) if not keyword or t != keyword.terms[-1])
        label = keyword.label if keyword and keyword.label else Label.UNKNOWN
        parts.append(Part(chunk[0], chunk.start(), label, terms))
    return Parsed(text, (Address(tuple(parts), Location()),))
