"""The units for which an address counts: those that it names, and all above them."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from copy import copy
from typing import Any, Self

from affilgraph.graph.client import Transaction

LIKELY = "likely"
FACULTY_KINDS = frozenset({"college", "faculty", "school"})
OFFICIAL_SOURCES = frozenset({"chart", "curator"})


class Lineage:
    """Some units and everything above them.

    Without `likely`, an edge to a likely parent leads only to the institution, and on from there.
    """

    def __init__(self, units: Collection[Sequence[Any]], *, likely: bool = True) -> None:
        """Take each unit as `counts/outline` gives it."""
        self.edges: dict[str, list[list[str]]] = {id: edges for id, *_, edges in units}
        self.top_levels = {id for id, top_level, *_ in units if top_level}
        self.faculties = {id for id, _, _, is_faculty, _ in units if is_faculty}
        """Faculties, schools and colleges, and what ranks with them."""
        self.institutions = {id for id, _, is_or_holds_one, *_ in units if is_or_holds_one}
        """The top levels, and the umbrellas above them."""
        self._likely = likely
        self._lines: dict[tuple[str, bool], frozenset[str]] = {}

    @classmethod
    def load(cls, transaction: Transaction, ids: Collection[str], *, likely: bool = True) -> Self:
        if not ids:
            return cls([])
        [row] = transaction.run("counts/outline", ids=[*ids], faculty_kinds=[*FACULTY_KINDS])
        return cls(row["units"], likely=likely)

    def with_edges(self, edges: Mapping[str, list[list[str]]]) -> Self:
        """Return the lineage as it would be if some units had other parents."""
        changed = copy(self)
        changed.edges, changed._lines = {**self.edges, **edges}, {}
        return changed

    def __iter__(self) -> Iterator[str]:
        return iter(self.edges)

    def at_or_above(self, id: str) -> frozenset[str]:
        return self._line(id, self._likely)

    def reached(self, ids: Iterable[str]) -> frozenset[str]:
        """Return the units, and everything above them."""
        return frozenset[str]().union(*map(self.at_or_above, ids))

    def surely_reached(self, ids: Iterable[str]) -> frozenset[str]:
        """Return the units, and everything above them that rests on no likely parent."""
        return frozenset[str]().union(*(self._line(id, False) for id in ids))

    def above(self, ids: Iterable[str]) -> set[str]:
        """Return everything strictly above any of the units."""
        return {each for id in ids for each in self.at_or_above(id) if each != id}

    def _line(self, id: str, likely: bool) -> frozenset[str]:
        if (id, likely) not in self._lines:
            line = {id}
            for parent, source in self.edges.get(id, ()):
                above = self._line(parent, likely)
                line |= above & self.institutions if source == LIKELY and not likely else above
            self._lines[id, likely] = frozenset(line)
        return self._lines[id, likely]
