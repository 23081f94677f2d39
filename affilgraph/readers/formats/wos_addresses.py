"""Web of Science's ways of writing addresses, which also reach RIS and BibTeX files."""

import re
from collections.abc import Iterable, Iterator

from affilgraph.readers import people, values
from affilgraph.readers.formats import bylines
from affilgraph.readers.formats.authors import Authors
from affilgraph.readers.publication import Person
from affilgraph.readers.record import Address
from affilgraph.readers.syntax.columns import key

REPRINT = re.compile(r"\s*\((?:reprint|corresponding) author\)\s*,?\s*", re.IGNORECASE)
BRACKETED = re.compile(r"(?:^|(?<=[;.]))\s*\[((?:[^\[\]]|\[[^\[\]]*\])*)\]")
NAME_AND_ID = re.compile(r"(?<![^;])([^;/]+)/\s*([\dX-]{19})")
REPRINTS_LISTED_SINCE = 1998
NO_ADDRESS = frozenset({"", "None, None", "None"})
"""What OpenAlex writes in its imitation of the format."""


def persons(authors: Authors, orcids: str, addresses: str = "") -> list[Person]:
    """Builds the people from `Name/ORCID; Name/ORCID`. The addresses may have fuller names."""
    found = authors.people(NAME_AND_ID.findall(orcids))
    for name in map(str.strip, ";".join(BRACKETED.findall(addresses)).split(";")):
        positions = authors.positions([name])
        if len(positions) == 1 and len(name) > len(found[positions[0] - 1].name):
            found[positions[0] - 1] = people.person(name, orcid=found[positions[0] - 1].orcid)
    return found


def emails(field: str, reprint: str, authors: Authors) -> list[Address]:
    """Lists the e-mail addresses, each beside all the corresponding authors."""
    corresponding = {n for _, positions in reprint_addresses(reprint, authors) for n in positions}
    return people.emails_in([(field, tuple(corresponding))])


def addresses(field: str, authors: Authors) -> list[Address]:
    """From `[Name; Name] Address; [Name] Address`, where old records have no brackets."""
    leading, *rest = BRACKETED.split(field)
    # BIOSIS and the Zoological Record write `Name; Address`.
    found = bylines.after_names(_cleaned(leading.split(";")), authors)
    for names, following in zip(rest[::2], rest[1::2], strict=True):
        # An address that no author claims may follow without brackets.
        theirs, *unclaimed = following.split(";")
        found += ((text, authors.positions(names.split(";"))) for text in _cleaned([theirs]))
        found += ((text, ()) for text in _cleaned(unclaimed))
    return found


def reprint_addresses(field: str, authors: Authors) -> list[Address]:
    """From `Name; Name (corresponding author), Address.; Name (corresponding author), Address.`"""
    found: list[Address] = []
    names: list[str] = []
    marked = bool(REPRINT.search(field))
    for part in field.split(";"):
        if marked and not REPRINT.search(part):
            names.append(part)
            continue
        *name, text = REPRINT.split(part)
        found += ((address, authors.positions(names + name)) for address in _cleaned([text]))
        names = []
    return found


def with_reprints(listed: list[Address], reprints: list[Address], year: str) -> list[Address]:
    """Completes a record's addresses with its reprint addresses, where they are not among them.

    Later records list those too, though often in another spelling, which must not count twice.
    """
    dated = values.YEAR.search(year)
    if listed and not (dated and int(dated[1]) < REPRINTS_LISTED_SINCE):
        return listed
    known = {_names(text) for text, _ in listed}
    return [address for address in reprints if _names(address[0]) not in known] + listed


def _names(address: str) -> tuple[str, ...]:
    """An address's institution and first unit, which stay when a street or postcode is added."""
    return tuple(map(key, address.split(",")[:2]))


def _cleaned(texts: Iterable[str]) -> Iterator[str]:
    """Without the final full stop, which only some of the export formats write."""
    stripped = (" ".join(text.split()).removesuffix(".") for text in texts)
    return (text for text in stripped if text not in NO_ADDRESS)
