"""What lies beneath a unit, as it was in some years."""

from collections import Counter
from functools import cache
from typing import NamedTuple

from affilgraph.query.counts import Counts
from affilgraph.query.coverage import coverage
from affilgraph.query.likely import bypass_likely_parents
from affilgraph.query.results.units import (
    Edge,
    Node,
    Relative,
    Relatives,
    Shape,
    Subtree,
)
from affilgraph.query.window import Window


class _ParentEdge(NamedTuple):
    parent: str
    source: str | None
    support: int | None = None
    first_year: int | None = None
    last_year: int | None = None
    probability: float | None = None
    reasons: list[str] | None = None


class _CountedUnit(NamedTuple):
    publications: int
    placed: int
    edges: list[_ParentEdge]


def subtree(
    counts: Counts,
    id: str,
    window: Window,
    *,
    depth: int | None = None,
    min_publications: int = 1,
    shape: Shape = "dag",
) -> Subtree:
    descendants = Descendants(counts, id, min_publications, shape)
    ids = [each for each, steps in descendants.depths.items() if depth is None or steps <= depth]
    page = window.of(ids)
    children = Counter(edge.parent for edges in descendants.edges.values() for edge in edges)
    return Subtree(
        root=id,
        shape=shape,
        from_year=counts.years.from_year,
        to_year=counts.years.to_year,
        nodes=[
            Node(
                **unit,
                depth=descendants.depths[unit["id"]],
                direct=descendants.direct[unit["id"]],
                children=children[unit["id"]],
            )
            for unit in counts.describe(page, with_context=False)
        ],
        edges=[
            Edge(child=child, **edge._asdict())
            for child in page
            for edge in descendants.edges[child]
            if depth is None or descendants.depths[edge.parent] <= depth
        ],
        total=len(ids),
        offset=window.offset,
        coverage=coverage(counts, [id])[id],
        filters=counts.filters([id]),
    )


def children(counts: Counts, id: str, window: Window, min_publications: int = 1) -> Relatives:
    """List the units directly beneath a unit, largest first."""
    edges = Descendants(counts, id, min_publications).children()
    units = counts.describe(window.of(list(edges)), with_context=False)
    items = [Relative(**unit, **edges[unit["id"]]._asdict()) for unit in units]
    return Relatives(
        items=items, total=len(edges), offset=window.offset, filters=counts.filters([id])
    )


class Descendants:
    """The units at or beneath a root that are large enough, and the edges among them."""

    def __init__(self, counts: Counts, root: str, least: int = 1, shape: Shape = "dag") -> None:
        units = _counted_units(counts, root, least)
        sizes = {id: unit.publications for id, unit in units.items()}
        self._root = root
        self.direct = {id: unit.publications - unit.placed for id, unit in units.items()}
        upward = {id: [e for e in unit.edges if e.parent in units] for id, unit in units.items()}

        @cache
        def level(id: str) -> int:
            return max((level(edge.parent) + 1 for edge in upward[id]), default=0)

        @cache
        def above(id: str) -> frozenset[str]:
            return frozenset[str]().union(*({e.parent} | above(e.parent) for e in upward[id]))

        def attested(edge: _ParentEdge) -> bool:
            return counts.years.overlaps(edge.first_year, edge.last_year)

        def preference(edge: _ParentEdge) -> tuple[bool, int, int, str]:
            """An edge of those years, to the most specific parent, with the most support."""
            return not attested(edge), -level(edge.parent), -(edge.support or 0), edge.parent

        self.edges: dict[str, list[_ParentEdge]] = {root: []}
        """By child, largest first. No unit is larger than its parent, so parents come first."""
        self.depths = {root: 0}
        for id in sorted(sizes, key=lambda id: (-sizes[id], level(id))):
            # Without a publication, only its edge can say that a unit existed in those years.
            edges = [e for e in upward[id] if e.parent in self.edges and (sizes[id] or attested(e))]
            if len(edges) > 1:
                # The registry ties a centre to its university even once its faculty is known.
                implied = frozenset[str]().union(*(above(edge.parent) for edge in edges))
                edges = [e for e in edges if not (e.source == "ror" and e.parent in implied)]
                edges = sorted(edges, key=preference)[: 1 if shape == "tree" else None]
            if edges:
                self.edges[id] = edges
                self.depths[id] = 1 + min(self.depths[edge.parent] for edge in edges)

    def children(self) -> dict[str, _ParentEdge]:
        """Return the units directly beneath the root, largest first, each with its edge."""
        return {
            child: edge
            for child, upward in self.edges.items()
            for edge in upward
            if edge.parent == self._root
        }


def _counted_units(counts: Counts, root: str, least: int) -> dict[str, _CountedUnit]:
    """Count a root and the units beneath it, and keep those that are large enough, by name."""
    selection, years = counts.selection, counts.years
    [row] = counts.run("units/subtree", id=root, least=least if selection.is_stored else 0)
    edges = {id: [_ParentEdge(*edge) for edge in upward] for id, _, _, upward in row["units"]}
    if selection.is_stored:
        return {id: _CountedUnit(size, placed, edges[id]) for id, size, placed, _ in row["units"]}
    if not selection.likely:
        tops = counts.lineage(edges).institutions
        edges = bypass_likely_parents(edges, tops, lambda _, parent: _ParentEdge(parent, "written"))
    units = {
        id: _CountedUnit(
            tally.total(tally.year_publications, years),
            tally.total(tally.year_placed, years),
            edges[id],
        )
        for id, tally in counts.tallies(edges).items()
    }
    return {id: unit for id, unit in units.items() if unit.publications >= least or id == root}
