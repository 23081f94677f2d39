"""Stored counts follow an edge that keeps its parent, and changes only why it is there."""

from affilgraph.charts.rows import ChartRow
from affilgraph.charts.store import store_chart
from tests.curation.desk import ALDERMOOR, Desk
from tests.hierarchy.consensus.test_likely import CANCER, FLOATING, PHYSICS, PLACED, SCIENCE, at


def test_a_likely_parent_is_written_and_a_floating_unit_is_charted(graph, settings, tmp_path):
    desk = Desk(graph, settings, tmp_path, likely=True).ingest(PLACED | FLOATING)

    def counts():
        science, [coverage] = desk.ask.unit(SCIENCE), desk.ask.metrics(ALDERMOOR).coverage
        return science.written, science.likely, coverage.first_level, coverage.floating

    assert counts() == (10, 7, 30, 4)
    desk.ingest({at(PHYSICS, SCIENCE): 20}, "later.jsonl")
    assert counts() == (37, 0, 50, 4)

    university = ChartRow(id="AU", name="Aldermoor University", country="GB")
    with desk.pipeline.changing():
        store_chart(graph, "chart", [university, ChartRow(id="C", name=CANCER, parents=("AU",))])
    assert counts() == (37, 0, 54, 0)
