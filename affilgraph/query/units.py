"""A unit by its id, and what lies above it."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from affilgraph.graph.client import Row, Transaction
from affilgraph.query.counts import Counts
from affilgraph.query.likely import bypass_likely_parents
from affilgraph.query.representations import redirected_id, superset_unit_ids
from affilgraph.query.results.units import (
    Ancestor,
    Ancestors,
    Edge,
    FoundUnit,
    Relative,
    Unit,
    UnitDetail,
    UnitName,
    UnitPage,
)
from affilgraph.query.window import Window
from affilgraph.ror.organization import ROR_URL

MOST_PATHS = 20
"""Each diamond doubles the ways up."""


def current_id(transaction: Transaction, id: str) -> str | None:
    """Today's id for a unit's id, a ROR URL, or an id that was merged away."""
    id = id.strip().rpartition("ror.org/")[2]
    [exists] = transaction.run("units/exists", id=id)
    if exists["now"]:
        return str(exists["now"])
    return redirected_id(transaction, id) if exists["formerly"] else None


def find_by_ids(counts: Counts, ids: Iterable[str]) -> list[FoundUnit]:
    return [FoundUnit(**row) for row in counts.describe(ids)]


def detail(counts: Counts, id: str) -> UnitDetail:
    [row] = counts.transaction.run("units/details", id=id)
    ancestry = Ancestry(counts.transaction, [id], likely=counts.selection.likely)
    edges = ancestry.edges[id]
    related = [id, *row["predecessors"], *row["successors"], *(edge.parent for edge in edges)]
    units = {unit["id"]: unit for unit in counts.describe(related)}
    parents = [Relative(**units[edge.parent], **edge.model_dump()) for edge in edges]
    described: Row = units[id] | {"parents": parents}
    return UnitDetail(
        **described,
        ror_id=ROR_URL + id if row["registered"] else None,
        status=row["status"],
        website=row["website"],
        variants=[name for name in dict.fromkeys(row["names"]) if name != units[id]["name"]],
        first_year=row["first_year"],
        last_year=row["last_year"],
        paths=ancestry.paths(UnitName(**units[id])),
        predecessors=[Unit(**units[each]) for each in sorted(row["predecessors"])],
        successors=[Unit(**units[each]) for each in sorted(row["successors"])],
        filters=counts.filters([id]),
    )


def ancestors(counts: Counts, id: str) -> Ancestors:
    """List everything above a unit, nearest first."""
    ancestry = Ancestry(counts.transaction, [id], likely=counts.selection.likely)
    depths = ancestry.depths(id)
    units = counts.describe(list(depths)[1:])
    return Ancestors(
        items=[Ancestor(**unit, depth=depths[unit["id"]]) for unit in units],
        edges=[edge for child in depths for edge in ancestry.edges[child]],
        filters=counts.filters(list(depths)[1:]),
    )


def supersets(counts: Counts, terms: Sequence[Sequence[str]], window: Window) -> UnitPage:
    """List the units that have all the terms and published in the years, largest first."""
    ids = superset_unit_ids(counts.transaction, terms)
    found = [unit for unit in counts.describe(ids) if unit["publications"]]
    found.sort(key=lambda unit: (-unit["publications"], unit["name"]))
    items = [FoundUnit(**unit) for unit in window.of(found)]
    return UnitPage(
        items=items, total=len(found), offset=window.offset, filters=counts.filters(ids)
    )


def _plain_edge(child: str, parent: str) -> Edge:
    return Edge(
        child=child, parent=parent, source="written", support=None, first_year=None, last_year=None
    )


class Ancestry:
    """Everything above some units."""

    def __init__(
        self, transaction: Transaction, ids: Sequence[str], *, likely: bool = True
    ) -> None:
        [found] = transaction.run("units/edges_above", ids=ids)
        self.above: dict[str, Row] = {unit["id"]: unit for unit in found["parents"]}
        self.edges: defaultdict[str, list[Edge]] = defaultdict(list)
        """By child, the best supported first."""
        for row in sorted(found["edges"], key=lambda row: (-(row["support"] or 0), row["parent"])):
            self.edges[row["child"]].append(Edge(**row))
        if not likely:
            tops = {id for id, unit in self.above.items() if unit["top_level"] or unit["umbrella"]}
            self.edges |= bypass_likely_parents(self.edges, tops, _plain_edge)

    def depths(self, id: str) -> dict[str, int]:
        """The fewest steps up to each unit at or above one, nearest first."""
        depths, queue = {id: 0}, [id]
        for child in queue:
            for edge in self.edges[child]:
                if edge.parent not in depths:
                    depths[edge.parent] = depths[child] + 1
                    queue.append(edge.parent)
        return depths

    def paths(self, unit: UnitName) -> list[list[UnitName]]:
        return list(islice(self._paths(UnitName(id=unit.id, name=unit.name)), MOST_PATHS))

    def _paths(self, unit: UnitName) -> Iterator[list[UnitName]]:
        if not self.edges[unit.id]:
            yield [unit]
        for edge in self.edges[unit.id]:
            for path in self._paths(UnitName(id=edge.parent, name=self.above[edge.parent]["name"])):
                yield [*path, unit]
