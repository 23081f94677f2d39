"""What lies beneath a unit, as it was in some years."""

from collections import Counter
from functools import cache
from typing import NamedTuple

from affilgraph.graph.client import Transaction
from affilgraph.graph.counts.years import Years
from affilgraph.query.metrics import coverage
from affilgraph.query.results.units import (
    Edge,
    Node,
    Relative,
    Relatives,
    Shape,
    Subtree,
)
from affilgraph.query.units import describe
from affilgraph.query.window import Window


class _ParentEdge(NamedTuple):
    parent: str
    source: str | None
    support: int | None
    first_year: int | None
    last_year: int | None


def subtree(
    transaction: Transaction,
    id: str,
    years: Years,
    window: Window,
    *,
    depth: int | None = None,
    min_publications: int = 1,
    shape: Shape = "dag",
) -> Subtree:
    descendants = _Descendants(transaction, id, years, min_publications, shape)
    ids = [each for each, steps in descendants.depths.items() if depth is None or steps <= depth]
    page = window.of(ids)
    children = Counter(edge.parent for edges in descendants.edges.values() for edge in edges)
    return Subtree(
        root=id,
        shape=shape,
        from_year=years.from_year,
        to_year=years.to_year,
        nodes=[
            Node(
                **unit,
                depth=descendants.depths[unit["id"]],
                direct=descendants.direct[unit["id"]],
                children=children[unit["id"]],
            )
            for unit in describe(transaction, page, years, with_context=False)
        ],
        edges=[
            Edge(child=child, **edge._asdict())
            for child in page
            for edge in descendants.edges[child]
            if depth is None or descendants.depths[edge.parent] <= depth
        ],
        total=len(ids),
        offset=window.offset,
        coverage=coverage(transaction, [id], years)[id],
    )


def children(
    transaction: Transaction, id: str, years: Years, window: Window, min_publications: int = 1
) -> Relatives:
    """List the units directly beneath a unit, largest first."""
    descendants = _Descendants(transaction, id, years, min_publications, "dag")
    edges = {
        child: edge._asdict()
        for child, upward in descendants.edges.items()
        for edge in upward
        if edge.parent == id
    }
    units = describe(transaction, window.of(list(edges)), years, with_context=False)
    items = [Relative(**unit, **edges[unit["id"]]) for unit in units]
    return Relatives(items=items, total=len(edges), offset=window.offset)


class _Descendants:
    """The units at or beneath a root that are large enough, and the edges among them."""

    def __init__(
        self, transaction: Transaction, root: str, years: Years, least: int, shape: Shape
    ) -> None:
        [row] = transaction.run("units/subtree", id=root, least=least, **years.bounds)
        units = row["units"]
        sizes: dict[str, int] = {id: size for id, size, _, _ in units}
        self.direct: dict[str, int] = {id: size - placed for id, size, placed, _ in units}
        upward = {
            id: [_ParentEdge(*edge) for edge in edges if edge[0] in sizes]
            for id, _, _, edges in units
        }

        @cache
        def level(id: str) -> int:
            return max((level(edge.parent) + 1 for edge in upward[id]), default=0)

        @cache
        def above(id: str) -> frozenset[str]:
            return frozenset[str]().union(*({e.parent} | above(e.parent) for e in upward[id]))

        def attested(edge: _ParentEdge) -> bool:
            return years.overlaps(edge.first_year, edge.last_year)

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
