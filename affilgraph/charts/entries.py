"""A chart's units before they have ids, and how ids and parents are found for them."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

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
    """The file and the line, for messages."""
    name: str
    parents: list["Entry"] = field(default_factory=list)
    cells: Mapping[str, Any] = field(default_factory=dict)
    """What else its row says, by header."""
    id: str = ""
    other_names: Sequence[str] = ()

    def path(self) -> list[str]:
        """The plain names down to it, by its first parents."""
        line = [self]
        while line[-1].parents and line[-1].parents[0] not in line:
            line.append(line[-1].parents[0])
        return [plain(entry.name) for entry in reversed(line)]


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
        for entry in entries:
            self.add(entry)

    def add(self, entry: Entry) -> None:
        if entry.id and self._by_id.setdefault(entry.id, entry) is not entry:
            return
        self._by_name[plain(entry.name)].append(entry)
        for name in {*map(plain, entry.other_names)}:
            self._by_other_name[name].append(entry)

    def find(self, reference: str, child: Entry) -> Entry | None:
        if reference in self._by_id:
            return self._by_id[reference]
        path = [*map(plain, reference.split(STEP.strip()))]
        named = self._by_name.get(path[-1]) or self._by_other_name.get(path[-1], [])
        if len(path) > 1:
            named = [entry for entry in named if entry.path()[-len(path) : -1] == path[:-1]]
        others = [entry for entry in named if entry is not child] or named
        if len(others) > 1:
            raise InputError(
                f"{child.where}: {len(others)} units are called {reference!r}. Write the parent "
                f"as 'Its Own Parent{STEP}{reference}', or give the units ids."
            )
        return others[0] if others else None
