"""A reference manager's field for author addresses, which holds whatever a database put there."""

import re
from collections.abc import Sequence

from affilgraph.readers.formats import bylines, joined, wos_addresses
from affilgraph.readers.formats.authors import Authors
from affilgraph.readers.formats.wos_addresses import REPRINT
from affilgraph.readers.record import Address

REPRINT_AUTHORS = re.compile(r"(?:^|(?<=\.))[; ]*(?=(?:[^.,;\[\]]+, [A-Z]++;?+ ?+)+\((?:rep|corr))")
CHINESE = re.compile("[\u4e00-\u9fff]")


def addresses(written: Sequence[str], authors: Authors, year: str = "") -> list[Address]:
    """Reads the field's lines."""
    if any(text.startswith("[") or REPRINT.search(text) for text in written):
        return _wos_addresses(" ".join(written), authors, year)
    # Beside such a list, any other line is the corresponding author's address once more.
    if listed := [found for text in written for found in bylines.after_parentheses(text, authors)]:
        return listed
    texts = [text for field in written for text in _split(field)]
    return bylines.after_names(
        joined.after_countries(texts[0]) if len(texts) == 1 else texts, authors
    )


def _split(field: str) -> list[str]:
    if "," in field and not CHINESE.search(field):
        return joined.at_ends_of_addresses(field)
    return joined.at_semicolons(field.replace("；", ";"))


def _wos_addresses(field: str, authors: Authors, year: str) -> list[Address]:
    """Addresses, then reprint addresses, then e-mail addresses, all run together."""
    field = joined.EMAIL.sub("", field).strip("; ")
    listed, *reprints = REPRINT_AUTHORS.split(field)
    if "[" not in listed:
        listed = re.sub(r"(?<=[A-Za-z]{3})\. (?=[A-Z])", "; ", listed)
    found = [a for a in wos_addresses.addresses(listed, authors) if not REPRINT.search(a[0])]
    written = "; ".join(reprints) or ("" if found else field)
    return wos_addresses.with_reprints(
        found, wos_addresses.reprint_addresses(written, authors), year
    )
