"""What lies beneath a unit, as it was in some years."""

from collections import Counter
from functools import cache
from typing import NamedTuple

from affilgraph.graph.client import Transaction
from affilgraph.graph.counting.years import Years
from affilgraph.graph.queries.metrics import coverage
from affilgraph.graph.queries.results.units import (
    Edge,
    Node,
    Relative,
    Relatives,
    Shape,
    Subtree,
)
from affilgraph.graph.queries.units import describe
from affilgraph.graph.queries.window import Window


class _Up(NamedTuple):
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
    descent = _Descent(transaction, id, years, min_publications, shape)
    ids = [each for each in descent.order if depth is None or descent.depths[each] <= depth]
    page = window.of(ids)
    children = Counter(edge.parent for edges in descent.edges.values() for edge in edges)
    return Subtree(
        root=id,
        shape=shape,
        from_year=years.from_year,
        to_year=years.to_year,
        nodes=[
            Node(
                **unit,
                depth=descent.depths[unit["id"]],
                direct=descent.direct[unit["id"]],
                children=children[unit["id"]],
            )
            for unit in describe(transaction, page, years, with_institutions=False)
        ],
        edges=[
            Edge(child=child, **edge._asdict())
            for child in page
            for edge in descent.edges[child]
            if depth is None or descent.depths[edge.parent] <= depth
        ],
        total=len(ids),
        offset=window.offset,
        coverage=coverage(transaction, [id], years)[id],
    )


def children(
    transaction: Transaction, id: str, years: Years, window: Window, min_publications: int = 1
) -> Relatives:
    """Largest first."""
    descent = _Descent(transaction, id, years, min_publications, "dag")
    edges = {
        child: edge._asdict()
        for child in descent.order
        for edge in descent.edges[child]
        if edge.parent == id
    }
    units = describe(transaction, window.of(list(edges)), years, with_institutions=False)
    items = [Relative(**unit, **edges[unit["id"]]) for unit in units]
    return Relatives(items=items, total=len(edges), offset=window.offset)


class _Descent:
    """The units at or beneath a root that are large enough, and the edges among them."""

    def __init__(
        self, transaction: Transaction, root: str, years: Years, least: int, shape: Shape
    ) -> None:
        [row] = transaction.run("units/subtree", id=root, least=least, **years.bounds)
        units = row["units"]
        sizes: dict[str, int] = {id: size for id, size, _, _ in units}
        self.direct: dict[str, int] = {id: size - placed for id, size, placed, _ in units}
        self.edges: dict[str, list[_Up]] = {
            id: [_Up(*edge) for edge in edges if edge[0] in sizes] for id, _, _, edges in units
        }

        @cache
        def level(id: str) -> int:
            return max((level(edge.parent) + 1 for edge in self.edges[id]), default=0)

        def preference(edge: _Up) -> tuple[bool, int, int, str]:
            """An edge of those years, to the most specific parent, with the most support."""
            absent = not years.overlaps(edge.first_year, edge.last_year)
            return absent, -level(edge.parent), -(edge.support or 0), edge.parent

        # No unit is larger than its parent, so parents come first.
        self.order = sorted(sizes, key=lambda id: (-sizes[id], level(id)))
        self.depths: dict[str, int] = {}
        for id in self.order:
            if len(self.edges[id]) > 1:
                edges = sorted(self.edges[id], key=preference)
                self.edges[id] = edges[:1] if shape == "tree" else edges
            self.depths[id] = min((self.depths[e.parent] + 1 for e in self.edges[id]), default=0)
