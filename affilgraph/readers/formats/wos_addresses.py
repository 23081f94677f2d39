"""Web of Science's ways of writing addresses, which also reach RIS and BibTeX files."""

import re
from collections.abc import Iterable, Iterator, Sequence

from affilgraph.readers import people
from affilgraph.readers.publication import Person
from affilgraph.readers.record import Address
from affilgraph.readers.syntax.columns import key

REPRINT = re.compile(r"\s*\((?:reprint|corresponding) author\)\s*,?\s*", re.IGNORECASE)
BRACKETED = re.compile(r"(?:^|(?<=[;.]))\s*\[((?:[^\[\]]|\[[^\[\]]*\])*)\]")
NAME_AND_ID = re.compile(r"([^;/]+)/\s*([\dX-]{19})")
NO_ADDRESS = frozenset({"", "None, None", "None"})
"""What OpenAlex writes in its imitation of the format."""


class Authors:
    """Finds authors' positions by their full or short names."""

    def __init__(self, *lists: Sequence[str]) -> None:
        self.names = max(lists, key=len, default=())
        self.count = len(self.names)
        self._exact: dict[str, list[int]] = {}
        self._short: dict[str, set[int]] = {}
        for names in lists:
            found: dict[str, list[int]] = {}
            for position, name in enumerate(names, start=1):
                found.setdefault(_words(name), []).append(position)
                self._short.setdefault(_short(name), set()).add(position)
            self._exact = found | self._exact

    def is_named(self, name: str) -> bool:
        return _words(name) in self._exact

    def positions(self, names: Iterable[str]) -> tuple[int, ...]:
        found: list[int] = []
        for name in names:
            alike = self._short.get(_short(name), set())
            found += self._exact.get(_words(name)) or (alike if len(alike) == 1 else ())
        return tuple(found)


def authors_with_orcids(authors: Authors, orcids: str, addresses: str = "") -> list[Person]:
    """Builds the people from `Name/ORCID; Name/ORCID`. The addresses may have fuller names."""
    names = [name.strip() for name in authors.names]
    for name in map(str.strip, ";".join(BRACKETED.findall(addresses)).split(";")):
        if len(found := authors.positions([name])) == 1:
            names[found[0] - 1] = max(names[found[0] - 1], name, key=len)
    ids: dict[int, set[str]] = {}
    for name, id in NAME_AND_ID.findall(orcids):
        if len(found := authors.positions([name])) == 1:
            ids.setdefault(found[0], set()).add(id)
    only = {position: min(claimed) for position, claimed in ids.items() if len(claimed) == 1}
    return [people.person(name, orcid=only.get(n)) for n, name in enumerate(names, start=1)]


def emails(field: str, reprint: str, authors: Authors) -> list[Address]:
    """Lists the e-mail addresses, each beside all the corresponding authors."""
    corresponding = {n for _, positions in reprint_addresses(reprint, authors) for n in positions}
    return people.emails_in([(field, tuple(corresponding))])


def _words(name: str) -> str:
    """Equal for "Smith, Jr., John" and "Smith, John, Jr."."""
    return " ".join(sorted(filter(None, (key(part.strip(" .")) for part in name.split(",")))))


def _short(name: str) -> str:
    surname, _, given = name.partition(",")
    return f"{key(surname)} {key(given)[:1]}"


def addresses(field: str, authors: Authors) -> list[Address]:
    """From `[Name; Name] Address; [Name] Address`, where old records have no brackets."""
    leading, *rest = BRACKETED.split(field)
    found: list[Address] = [(text, ()) for text in _cleaned(leading.split(";"))]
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


def _cleaned(texts: Iterable[str]) -> Iterator[str]:
    """Without the final full stop, which only some of the export formats write."""
    stripped = (" ".join(text.split()).removesuffix(".") for text in texts)
    return (text for text in stripped if text not in NO_ADDRESS)
