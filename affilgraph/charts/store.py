"""Org charts in the graph: the user's rows, and what follows from them for each block."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

import orjson

from affilgraph.charts.institutions import split_by_institution
from affilgraph.charts.rows import ChartRow
from affilgraph.graph.client import Graph, Row
from affilgraph.hierarchy.chart import Chart, ChartUnit
from affilgraph.link.linker import Linker


class Institution(NamedTuple):
    id: str
    name: str
    in_registry: bool


class StoredChart(NamedTuple):
    id: str
    units: int
    institutions: list[Institution]


def store_chart(graph: Graph, chart_id: str, rows: Sequence[ChartRow]) -> None:
    """Add a chart, or replace the one of that id. The next update applies it."""
    graph.write("charts/store", id=chart_id, rows=orjson.dumps(rows).decode(), units=len(rows))


def remove_chart(graph: Graph, chart_id: str) -> None:
    graph.write("charts/remove", id=chart_id)


def list_charts(graph: Graph) -> list[StoredChart]:
    return [
        StoredChart(row["id"], row["units"], [Institution(**one) for one in row["institutions"]])
        for row in graph.read("charts/list")
    ]


def assign_charts(graph: Graph, linker: Linker | None) -> None:
    """Tie each new chart to the blocks of its institutions, and mark those."""
    for stored in graph.read("charts/unassigned"):
        rows = [ChartRow(**_with_tuples(row)) for row in orjson.loads(stored["rows"])]
        by_block = defaultdict(list)
        for chart in split_by_institution(stored["id"], rows, linker):
            by_block[chart.block].append(chart)
        blocks = [
            {
                "id": block,
                "charts": orjson.dumps(charts).decode(),
                "root_ids": [chart.root.key for chart in charts],
            }
            for block, charts in by_block.items()
        ]
        graph.write("charts/assign", id=stored["id"], blocks=blocks)


def charts_of_blocks(graph: Graph, blocks: Sequence[str]) -> Iterator[Chart]:
    for row in graph.read("charts/of_blocks", blocks=blocks):
        for chart in orjson.loads(row["charts"]):
            units = tuple(ChartUnit(**_with_tuples(unit)) for unit in chart["units"])
            yield Chart(ChartUnit(**_with_tuples(chart["root"])), units, chart["block"])


def _with_tuples(fields: Row) -> dict[str, Any]:
    return {name: tuple(v) if isinstance(v, list) else v for name, v in fields.items()}
