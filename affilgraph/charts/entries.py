"""A chart's units before they have ids, and how ids and parents are found for them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from affilgraph.errors import InputError
from affilgraph.parse.words import words

STEP = " > "
"""Between the names of a path, as in "Faculty of Science > Department of Chemistry"."""
DERIVED = "name:"
"""Begins the ids that a file does not give."""


@dataclass(eq=False, slots=True)
class Entry:
    """A unit in any form of chart."""

    where: str
    """Its line, for messages."""
    name: str
    parents: list["Entry"] = field(default_factory=list)
    details: Mapping[str, str] = field(default_factory=dict)
    """What else its row says, by field."""
    id: str = ""
    other_names: Sequence[str] = ()
    fault: str = ""
    """Why it must be left out, with all beneath it."""

    def path(self) -> list[str]:
        """The plain names down to it, by its first parents."""
        line = [self]
        while line[-1].parents and line[-1].parents[0] not in line:
            line.append(line[-1].parents[0])
        return [plain(entry.name) for entry in reversed(line)]


@lru_cache(maxsize=1 << 16)
def plain(name: str) -> str:
    """A name without the case, accents and punctuation that differ from version to version."""
    return " ".join(words(name.replace(" & ", " and "))) or name


def derive_ids(entries: Sequence[Entry]) -> None:
    """Give ids that do not depend on the order of the rows, or on the form of the file.

    A unit's id is its name, so it may move. Namesakes add as many parents as tell them apart.
    """
    paths = {entry: tuple(entry.path()) for entry in entries if not entry.id}
    length = 0
    while paths:
        length += 1
        ends = {entry: STEP.join(path[-length:]) for entry, path in paths.items()}
        bearers = Counter(STEP.join(path[-length:]) for path in set(paths.values()))
        for entry, end in ends.items():
            if bearers[end] == 1 or len(paths[entry]) <= length:
                entry.id = DERIVED + end
                del paths[entry]


class Directory:
    """Finds the entry that a cell refers to: by id, name, path or another of its names."""

    def __init__(self, entries: Iterable[Entry]) -> None:
        self._by_id: dict[str, Entry] = {}
        self._by_name: dict[str, list[Entry]] = defaultdict(list)
        self._by_other_name: dict[str, list[Entry]] = defaultdict(list)
        self._shared_ids: set[str] = set()
        for entry in entries:
            self.add(entry)

    def add(self, entry: Entry) -> None:
        first = self._by_id.setdefault(entry.id, entry) if entry.id else entry
        if not may_share_id(first, entry):
            self._shared_ids.add(entry.id)
        if first is entry or plain(first.name) != plain(entry.name):
            self._by_name[plain(entry.name)].append(entry)
            for name in {*map(plain, entry.other_names)}:
                self._by_other_name[name].append(entry)

    def has_name(self, name: str) -> bool:
        return plain(name) in self._by_name

    def knows(self, reference: str) -> bool:
        return reference in self._by_id or bool(self._named(reference.split(STEP.strip())[-1]))

    def is_itself(self, reference: str, entry: Entry) -> bool:
        return reference == entry.id or (
            reference not in self._by_id and self._named(reference) == [entry]
        )

    def find(self, reference: str, child: Entry) -> Entry:
        if reference in self._shared_ids:
            raise InputError(f"several units have its parent's id {reference!r}")
        if reference in self._by_id:
            return self._by_id[reference]
        *above, name = reference.split(STEP.strip())
        named = [entry for entry in self._named(name) if entry is not child]
        if above:
            named = [
                one for one in named if one.path()[-len(above) - 1 : -1] == [*map(plain, above)]
            ]
        if len(named) > 1:
            raise InputError(
                f"{len(named)} units are called {reference!r}, so write the parent as "
                f"'Its Own Parent{STEP}{reference}', or give the units ids"
            )
        if not named:
            raise InputError(f"its parent {reference!r} is no row's id or name")
        return named[0]

    def _named(self, name: str) -> list[Entry]:
        return self._by_name.get(plain(name)) or self._by_other_name.get(plain(name), [])


def may_share_id(one: Entry, other: Entry) -> bool:
    """Whether two rows can be of one unit: it has the same name, or had another in other years."""
    dates = {
        (each.details.get("first_year"), each.details.get("last_year")) for each in (one, other)
    }
    return plain(one.name) == plain(other.name) or len(dates) > 1
