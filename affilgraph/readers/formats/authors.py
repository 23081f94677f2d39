"""Finds a record's authors by their names, however these are written beside an address."""

import re
from collections.abc import Iterable, Sequence
from functools import cached_property

from affilgraph.readers import people
from affilgraph.readers.publication import Person
from affilgraph.readers.syntax.columns import key

END_OF_NAME = re.compile(r"[,;:]|\.(?= )|$")
LONGEST_NAME = 80


class Authors:
    """A record's authors, from one or more lists of their full or short names."""

    def __init__(self, *lists: Sequence[str]) -> None:
        self.names = [name.strip() for name in max(lists, key=len, default=())]
        self.count = len(self.names)
        self._lists = lists

    def is_named(self, name: str) -> bool:
        return _words(name) in self._exact

    def positions(self, names: Iterable[str]) -> tuple[int, ...]:
        """Finds each name as written, or by family name and initial if only one author has them."""
        found: list[int] = []
        for name in names:
            alike = self._short.get(_short(name), set())
            found += self._exact.get(_words(name)) or (alike if len(alike) == 1 else ())
        return tuple(found)

    def of_family(self, family: str) -> set[int]:
        return {position for position, _ in self._given_names.get(key(family), ())}

    def leading(self, text: str) -> tuple[tuple[int, ...], str]:
        """Splits a text into the authors whose names open it, and the rest."""
        positions: list[int] = []
        while found := self._opening_name(text):
            namesakes, end = found
            positions += namesakes if len(namesakes) == 1 else ()
            text = text[end:].lstrip(" .,;:")
        return tuple(positions), text

    def people(self, orcids: Iterable[tuple[str, str]] = ()) -> list[Person]:
        """Builds the people, given names with their ORCIDs. Of two for one author, none is kept."""
        claimed: dict[int, set[str]] = {}
        for name, orcid in orcids:
            if len(found := self.positions([name])) == 1:
                claimed.setdefault(found[0], set()).add(orcid)
        only = {position: min(ids) for position, ids in claimed.items() if len(ids) == 1}
        names = enumerate(map(people.with_comma, self.names), start=1)
        return [people.person(name, orcid=only.get(position)) for position, name in names]

    def _opening_name(self, text: str) -> tuple[set[int], int] | None:
        ends = [end.start() for end in END_OF_NAME.finditer(text[: LONGEST_NAME + 1])]
        for end in reversed([end for end in ends if 0 < end <= LONGEST_NAME][:5]):
            name = text[: end + text.startswith(".", end)]
            family, given = people.split_name(people.with_comma(name))
            known = self._given_names.get("".join(family), ())
            if found := {position for position, theirs in known if _agree(given, theirs)}:
                return found, end
        return None

    @cached_property
    def _given_names(self) -> dict[str, list[tuple[int, list[str]]]]:
        """By family name. A name that does not tell the two apart may be an organisation's."""
        found: dict[str, list[tuple[int, list[str]]]] = {}
        for names in self._lists:
            for position, name in enumerate(map(people.with_comma, names), start=1):
                if "," in name:
                    family, given = people.split_name(name)
                    found.setdefault("".join(family), []).append((position, given))
        return found

    @cached_property
    def _exact(self) -> dict[str, list[int]]:
        exact: dict[str, list[int]] = {}
        for names in self._lists:
            found: dict[str, list[int]] = {}
            for position, name in enumerate(names, start=1):
                found.setdefault(_words(name), []).append(position)
            exact = found | exact
        return exact

    @cached_property
    def _short(self) -> dict[str, set[int]]:
        short: dict[str, set[int]] = {}
        for names in self._lists:
            for position, name in enumerate(names, start=1):
                short.setdefault(_short(name), set()).add(position)
        return short


def _agree(written: list[str], known: list[str]) -> bool:
    """Whether given names are the known ones, or their initials, with no other word after them."""
    if not written or not known:
        return False
    if "".join(known) == "".join(name[0] for name in written):
        return len(known) == len(written) or len(known) == 1
    pairs = zip(written, known, strict=False)
    alike = all(one.startswith(other) or other.startswith(one) for one, other in pairs)
    return alike and all(len(name) == 1 for name in written[len(known) :])


def _words(name: str) -> str:
    """Equal for "Smith, Jr., John" and "Smith, John, Jr."."""
    return " ".join(sorted(filter(None, (key(part.strip(" .")) for part in name.split(",")))))


def _short(name: str) -> str:
    surname, _, given = name.partition(",")
    return f"{key(surname)} {key(given)[:1]}"
