"""Org charts in the graph: the user's rows, and what follows from them for each block."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any, NamedTuple

import orjson

from affilgraph.charts.institutions import split_by_institution
from affilgraph.charts.overlaps import KnownUnits
from affilgraph.charts.rows import ChartRow
from affilgraph.graph.client import Graph, Row, Transaction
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


def store_chart(
    graph: Graph,
    chart_id: str,
    rows: Sequence[ChartRow],
    origin: Mapping[str, object] | None = None,
) -> None:
    """Add a chart, or replace the one of that id. The next update applies it."""
    text = orjson.dumps(rows).decode()
    graph.write("charts/store", id=chart_id, rows=text, units=len(rows), origin=origin or {})


def remove_chart(graph: Graph, chart_id: str) -> None:
    graph.write("charts/remove", id=chart_id)


def list_charts(graph: Graph) -> list[StoredChart]:
    return [
        StoredChart(row["id"], row["units"], [Institution(**one) for one in row["institutions"]])
        for row in graph.read("charts/list")
    ]


def read_charts(graph: Graph) -> list[tuple[str, list[ChartRow], Row]]:
    """Give each chart's id, its rows, and where they came from."""
    return [(row["id"], _rows(row), row["origin"]) for row in graph.read("charts/rows")]


def assign_charts(graph: Graph, linker: Linker | None) -> None:
    """Tie each new chart to the blocks of its institutions, and mark those."""
    for stored in graph.read("charts/unassigned"):
        by_block = defaultdict(list)
        for chart in split_by_institution(stored["id"], _rows(stored), linker):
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
    return (chart for _, chart in _charts(graph.read("charts/of_blocks", blocks=blocks)))


def charts_by_name(transaction: Transaction, chart_id: str) -> dict[str, list[Chart]]:
    """Give what a chart says of its blocks, and what the other charts do."""
    [blocks] = transaction.run("charts/blocks", id=chart_id)
    by_name = defaultdict(list)
    for id, chart in _charts(transaction.run("charts/of_blocks", blocks=blocks["ids"])):
        by_name[id].append(chart)
    return dict(by_name)


def _charts(descriptions: Iterable[Row]) -> Iterator[tuple[str, Chart]]:
    known = KnownUnits()
    for row in descriptions:
        for chart in orjson.loads(row["charts"]):
            units = tuple(ChartUnit(**_with_tuples(unit)) for unit in chart["units"])
            root = ChartUnit(**_with_tuples(chart["root"]))
            yield row["id"], known.adopt(Chart(root, units, chart["block"]))


def _rows(stored: Row) -> list[ChartRow]:
    return [ChartRow(**_with_tuples(row)) for row in orjson.loads(stored["rows"])]


def _with_tuples(fields: Row) -> dict[str, Any]:
    return {name: tuple(v) if isinstance(v, list) else v for name, v in fields.items()}
