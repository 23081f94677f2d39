"""The whole hierarchy in memory, for exports with a row for every string or publication."""

from collections.abc import Collection, Iterable
from functools import partial

from affilgraph.graph.client import Graph, Row
from affilgraph.graph.counts.lineage import Lineage

COLUMNS = {
    "unit_ids": list,
    "ancestor_ids": list,
    "top_level_ids": list,
    "unit_names": list,
    "top_level_names": list,
}


class AllUnits:
    """Every unit that publications can count for."""

    def __init__(self, graph: Graph, *, likely: bool = True) -> None:
        self.by_id: dict[str, Row] = {unit["id"]: unit for unit in graph.stream("export/units")}
        self.lineage = graph.reading(partial(Lineage.load, ids=self.by_id, likely=likely))

    def columns(self, named: Collection[str]) -> Row:
        """Describe the lowest of some units, and all that lies above them."""
        above = self.lineage.above(named)
        lowest = sorted(set(named) - above)
        top_levels = self.top_levels(lowest)
        return {
            "unit_ids": lowest,
            "ancestor_ids": sorted(above),
            "top_level_ids": top_levels,
            "unit_names": [self.by_id[id]["name"] for id in lowest],
            "top_level_names": [self.by_id[id]["name"] for id in top_levels],
        }

    def top_levels(self, ids: Iterable[str]) -> list[str]:
        """Return the institutions of some units.

        An umbrella that is named alone stands in for a top level in the graph, but is none.
        """
        tops = {top for id in ids for top in self.by_id[id]["top_level_ids"]}
        return sorted(top for top in tops if not self.by_id[top]["umbrella"])
