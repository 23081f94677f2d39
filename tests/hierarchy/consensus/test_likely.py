"""Likely parents in the graph: marked, open to review, and yielding to whatever is stated."""

import io

import pytest

from affilgraph.charts.rows import ChartRow
from affilgraph.charts.store import store_chart
from affilgraph.curation.units import anchor_of
from affilgraph.export import affiliations
from affilgraph.export.dot import write_dot
from affilgraph.export.graphml import write_graphml
from affilgraph.export.network import from_subtree
from affilgraph.export.svg import write_svg
from affilgraph.ingest.derivation import chosen_context, current_context
from tests.curation.desk import ALDERMOOR, AT_ALDERMOOR, Desk
from tests.ingest.snapshots import snapshot_of
from tests.pipelines import pipeline_for

SCIENCE, MEDICINE = "Faculty of Science", "Faculty of Medicine"
PHYSICS, UROLOGY, CANCER = "Department of Physics", "Department of Urology", "Cancer Centre"


def at(*names):
    return ", ".join([*names, AT_ALDERMOOR])


PLACED = {
    at("Department of Chemistry", SCIENCE): 6,
    at("Department of Mathematics", SCIENCE): 4,
    at("Department of Surgery", MEDICINE): 5,
    at("Department of Oncology", MEDICINE): 5,
}
FLOATING = {at(PHYSICS): 5, at("Laser Laboratory", PHYSICS): 2, at(UROLOGY): 3, at(CANCER): 4}


@pytest.fixture
def desk(graph, settings, tmp_path):
    return Desk(graph, settings, tmp_path, likely=True).ingest(PLACED | FLOATING)


def edge(desk, unit):
    [parent] = desk.ask.unit(unit).parents
    return parent.name, parent.source


def in_queue(desk, **scope):
    return [item.units[0].name for item in desk.queue(kind="likely", **scope).items]


def test_a_likely_unit_counts_for_its_faculty_and_is_marked_wherever_it_shows(desk):
    [science] = desk.ask.unit(PHYSICS).parents
    assert (science.name, science.source, science.publications) == (SCIENCE, "likely", 17)
    assert science.probability > 0.5
    assert "at other institutions such a unit usually lies in such a parent" in science.reasons
    children = {child.name: child.probability for child in desk.ask.children(SCIENCE).items}
    assert (children[PHYSICS], children["Department of Chemistry"]) == (science.probability, None)

    marked = {row["affiliation"]: row["likely_ids"] for row in affiliations.rows(desk.graph)}
    assert marked[at("Laser Laboratory", PHYSICS)] == [science.id]
    assert marked[at("Department of Chemistry", SCIENCE)] == []

    subtree = desk.ask.subtree(SCIENCE)
    assert [row["name"] for row in subtree.rows() if row["parent_probability"]] == [PHYSICS]
    assert [row.name for row in desk.ask.chart(SCIENCE).items if row.probability] == [PHYSICS]
    for write, mark in (
        (write_svg, b"Physics (likely here)"),
        (write_dot, b'[label="likely, '),
        (write_graphml, b"usually lies in such a parent"),
    ):
        write(from_subtree(subtree), drawn := io.BytesIO())
        assert drawn.getvalue().count(mark) == 1


def test_it_yields_to_a_string_and_to_a_chart(desk):
    desk.ingest({at(PHYSICS, SCIENCE): 20}, "later.jsonl")
    rows = [
        ChartRow(id="AU", name="Aldermoor University", country="GB"),
        ChartRow(id="U", name=UROLOGY, parents=("AU",)),
    ]
    with desk.pipeline.changing():
        store_chart(desk.graph, "chart", rows)

    assert edge(desk, PHYSICS) == (SCIENCE, "written")
    assert edge(desk, UROLOGY) == ("Aldermoor University", "chart")
    assert desk.ask.unit(PHYSICS).parents[0].probability is None
    assert (desk.count(SCIENCE), desk.count(MEDICINE), in_queue(desk)) == (37, 10, [CANCER])


def test_a_curator_settles_the_queue_by_moving_units(desk):
    cancer, physics, _ = desk.queue(kind="likely").items
    assert in_queue(desk) == [CANCER, PHYSICS, UROLOGY]
    assert in_queue(desk, within=SCIENCE) == [PHYSICS]
    assert [
        (i.publications, i.candidates[0].name, i.candidates[0].linked) for i in (physics, cancer)
    ] == [
        (7, SCIENCE, True),
        (4, MEDICINE, False),
    ]

    desk.decide("move", unit_id=PHYSICS, parent_ids=[SCIENCE])
    desk.decide("move", unit_id=CANCER, parent_ids=[MEDICINE])
    freed = desk.decide("move", unit_id=UROLOGY, parent_ids=[ALDERMOOR])
    assert edge(desk, PHYSICS) == (SCIENCE, "curator")
    assert edge(desk, UROLOGY) == ("Aldermoor University", "curator")
    assert (desk.count(MEDICINE), in_queue(desk)) == (14, [])

    desk.undo(freed)
    assert (edge(desk, UROLOGY), in_queue(desk)) == ((MEDICINE, "likely"), [UROLOGY])


def test_a_decision_does_not_rest_on_a_likely_parent(desk):
    def anchor(name):
        id = desk.ask.unit(name).id
        return desk.graph.reading(lambda transaction: anchor_of(transaction, id))

    assert anchor("Laser Laboratory").path == ("Aldermoor University", PHYSICS)
    assert set(anchor(SCIENCE).witnesses) == {text for text in PLACED if SCIENCE in text}
    split = desk.decide("split", unit_id=UROLOGY, name="Athletics", affiliations=[at(UROLOGY)])
    assert edge(desk, split.unit_id) == ("Aldermoor University", "curator")


def test_the_order_of_ingests_does_not_matter(graph, settings, tmp_path, run_cypher):
    desk = Desk(graph, settings, tmp_path, likely=True).ingest(FLOATING, "first.jsonl")
    assert edge(desk, PHYSICS) == ("Aldermoor University", "written")
    alone = snapshot_of(run_cypher)
    grown = desk.ingest(PLACED, "second.jsonl") and snapshot_of(run_cypher)
    assert edge(desk, PHYSICS) == (SCIENCE, "likely")

    desk.pipeline.rebuild()
    assert snapshot_of(run_cypher) == grown
    desk.pipeline.remove("second.jsonl")
    assert snapshot_of(run_cypher) == alone


def test_the_graph_remembers_that_likely_parents_are_off(desk, graph, settings):
    pipeline_for(graph, settings, likely=False).update()
    assert (edge(desk, PHYSICS), in_queue(desk)) == (("Aldermoor University", "written"), [])
    assert desk.count(SCIENCE) == 10
    assert not current_context(graph, settings).likely
    assert not chosen_context(graph, settings).likely
    assert chosen_context(graph, settings, likely=True).likely
