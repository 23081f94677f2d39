"""What keeps the id of a unit answering after the unit has gone."""

from collections.abc import Iterable, Iterator

from affilgraph.graph.client import BATCH_SIZE, Graph, Row
from affilgraph.streams import batches


def redirects_for(graph: Graph, unit_ids: Iterable[str]) -> Iterator[Row]:
    """Give the properties of the redirects that these units would leave."""
    for ids in batches(unit_ids, BATCH_SIZE):
        yield from graph.read("hierarchy/redirects_for", ids=ids)[0]["redirects"]


def leave_redirects(graph: Graph, unit_ids: Iterable[str], *, strict: bool) -> None:
    """Store redirects for units that are about to go. A strict one never leads to a unit above."""
    rows = redirects_for(graph, unit_ids)
    graph.write_rows("hierarchy/leave_redirects", rows, strict=strict or None)


def derived_unit_ids(graph: Graph) -> list[str]:
    return sorted(graph.read("hierarchy/units_with_members")[0]["ids"])
