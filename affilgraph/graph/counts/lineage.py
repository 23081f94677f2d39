"""The units for which an address counts: those that it names, and all above them."""

from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from typing import Any, Self

from affilgraph.graph.client import Transaction

LIKELY = "likely"
FACULTY_KINDS = frozenset({"college", "faculty", "school"})
OFFICIAL_SOURCES = frozenset({"chart", "curator"})


class Lineage:
    """Some units and everything above them.

    Without `likely`, an edge to a likely parent leads to that parent's parents instead.
    """

    def __init__(self, units: Collection[Sequence[Any]], *, likely: bool = True) -> None:
        """Take each unit as its id, top level, kind and edges, which are parent and source."""
        self._edges: dict[str, list[list[str]]] = {id: edges for id, _, _, edges in units}
        self._likely = likely
        self._lines: dict[tuple[str, bool], frozenset[str]] = {}
        self._standings: dict[str, Hashable] = {}
        self.top_levels = {id for id, top_level, _, _ in units if top_level}
        self.faculties = {
            id
            for id, top_level, kind, _ in units
            if not top_level and (kind in FACULTY_KINDS or self._is_officially_first_level(id))
        }
        """Faculties, schools and colleges, and what a chart or a curator puts on their level."""

    @classmethod
    def load(cls, transaction: Transaction, ids: Collection[str], *, likely: bool = True) -> Self:
        units = transaction.run("counts/outline", ids=list(ids))[0]["units"] if ids else []
        return cls(units, likely=likely)

    def __iter__(self) -> Iterator[str]:
        return iter(self._edges)

    def at_or_above(self, id: str) -> frozenset[str]:
        return self._line(id, self._likely)

    def reached(self, ids: Iterable[str]) -> frozenset[str]:
        """Return the units, and everything above them."""
        return frozenset[str]().union(*map(self.at_or_above, ids))

    def surely_reached(self, ids: Iterable[str]) -> frozenset[str]:
        """Return the units, and everything above them but for likely parents."""
        return frozenset[str]().union(*(self._line(id, False) for id in ids))

    def above(self, ids: Iterable[str]) -> set[str]:
        """Return everything strictly above any of the units."""
        return {each for id in ids for each in self.at_or_above(id) if each != id}

    def standing(self, id: str) -> Hashable:
        """Return a value that is equal wherever an address in this unit would count alike."""
        if id not in self._standings:
            edges = frozenset((source, self.standing(parent)) for parent, source in self._edges[id])
            self._standings[id] = id, id in self.top_levels, id in self.faculties, edges
        return self._standings[id]

    def _line(self, id: str, likely: bool) -> frozenset[str]:
        if (id, likely) not in self._lines:
            line = {id}
            for parent, source in self._edges[id]:
                above = self._line(parent, likely)
                line |= above - {parent} if source == LIKELY and not likely else above
            self._lines[id, likely] = frozenset(line)
        return self._lines[id, likely]

    def _is_officially_first_level(self, id: str) -> bool:
        edges = self._edges[id]
        return any(source in OFFICIAL_SOURCES and top in self.top_levels for top, source in edges)
