"""Decisions in a real graph. A graph takes a while to fill, so each test tells a longer story."""

import json

import pytest

from affilgraph.curation.exchange import read_decision_file, write_decisions
from affilgraph.decisions.log import read_log
from affilgraph.errors import ConflictError, InputError, NotFoundError
from affilgraph.graph.state import is_ready
from tests.curation.desk import (
    ALDERMOOR,
    BARE,
    CHEMISTRY,
    CHEMISTRY_ABRIDGED,
    FLUIDS,
    HOSPITAL,
    KILIMA,
    MATHEMATICS,
    MORE_FLUIDS,
    NOWHERE,
    USUAL,
    Desk,
)
from tests.ingest.snapshots import snapshot_of
from tests.pipelines import EXAMPLE_REGISTRY

INSTITUTE = "Kilima Institute of Tropical Agriculture"
LINKS = (
    "MATCH (:Affiliation {text: $text})-[link:MATCHES]->(organization) "
    "RETURN organization.id AS id, link.method AS method ORDER BY id"
)


def test_each_decision_on_units_moves_the_counts_and_undo_moves_them_back(desk, run_cypher):
    before = snapshot_of(run_cypher)
    made = [desk.decide("move", unit_id="Dept Mathematics", parent_ids=["Faculty of Science"])]
    assert desk.count("Faculty of Science") == 6 + 2 + 4

    lost = desk.ask.unit("Department of Fluid Dynamics").id
    made.append(desk.decide("merge", unit_id=lost, into_id="Department of Fluid Mechanics"))
    assert desk.count(made[-1].unit_id) == 7 + 3
    assert desk.ask.unit(lost).id == made[-1].unit_id

    made.append(
        desk.decide(
            "split", unit_id="Dept Chem", affiliations=[CHEMISTRY_ABRIDGED], name="Glass Workshop"
        )
    )
    assert (desk.count("Dept Chem"), desk.count(made[-1].unit_id)) == (6, 2)
    assert desk.parents("Glass Workshop") == ["Faculty of Science"]

    made.append(desk.decide("create", name="Faculty of Farming", parent_ids=[ALDERMOOR]))
    made.append(desk.decide("move", unit_id=INSTITUTE, parent_ids=[made[-1].unit_id]))
    made.append(desk.decide("place", affiliation=NOWHERE, unit_ids=[INSTITUTE]))
    assert desk.count("Faculty of Farming") == 9 + 10
    assert desk.ask.unit("Faculty of Farming").kind == "faculty"
    assert desk.count(ALDERMOOR) == sum(USUAL.values())

    made.append(desk.decide("rename", unit_id=ALDERMOOR, name="The Moor"))
    made.append(desk.decide("rename", unit_id=INSTITUTE, name="Field Station"))
    assert [each.name for each in desk.ask.unit("Field Station").paths[0]] == [
        "The Moor",
        "Faculty of Farming",
        "Field Station",
    ]
    assert {each.status for each in desk.log()} == {"applied"}

    for decision in made:
        desk.undo(decision)
    assert [each.id for each in desk.log("undone")] == [each.id for each in reversed(made)]
    run_cypher("MATCH (decision:Decision) DELETE decision")
    assert snapshot_of(run_cypher) == before


def test_decisions_on_links_outrank_the_linker(desk, run_cypher):
    accepted = desk.decide("accept", affiliation=BARE, ror_id=f"https://ror.org/{ALDERMOOR}")
    assert run_cypher(LINKS, text=BARE) == [{"id": ALDERMOOR, "method": "curator"}]

    desk.decide("reject", affiliation=BARE, ror_id=ALDERMOOR)
    assert run_cypher(LINKS, text=BARE) == []
    assert [each.id for each in desk.log("superseded")] == [accepted.id]

    desk.decide("choose", affiliation=MATHEMATICS, ror_ids=[HOSPITAL])
    assert desk.count(HOSPITAL) == 4
    assert desk.parents("Department of Mathematics") == ["St Brannock's Hospital"]


def test_a_refusal_changes_nothing(desk, run_cypher):
    before = snapshot_of(run_cypher)
    refused = [
        ("cycle", "move", {"unit_id": "Faculty of Science", "parent_ids": ["Dept Chem"]}),
        ("cycle", "move", {"unit_id": "Dept Chem", "parent_ids": ["Dept Chem"]}),
        ("registry puts", "move", {"unit_id": "0zadmr209", "parent_ids": [HOSPITAL]}),
        ("other way round", "merge", {"unit_id": ALDERMOOR, "into_id": INSTITUTE}),
        ("two different", "separate", {"unit_id": ALDERMOOR, "other_id": ALDERMOOR}),
        ("directly", "split", {"unit_id": ALDERMOOR, "affiliations": [CHEMISTRY], "name": "X"}),
        ("Place the string", "accept", {"affiliation": BARE, "ror_id": INSTITUTE}),
        ("no string", "place", {"affiliation": "never seen", "unit_ids": []}),
        ("No unit", "rename", {"unit_id": "qqqq", "name": "X"}),
    ]
    for message, action, fields in refused:
        with pytest.raises((ConflictError, InputError, NotFoundError), match=message):
            desk.decide(action, **fields)

    assert is_ready(desk.graph)
    assert snapshot_of(run_cypher) == before


def test_the_graph_is_the_same_whichever_comes_first(desk, run_cypher, shared_graph, tmp_path):
    later = {"Dept Math, Fac Sci, Aldermoor Univ, Leeds, England": 30, FLUIDS: 1}
    desk.decide("move", unit_id=INSTITUTE, parent_ids=["Department of Mathematics"])
    desk.decide("place", affiliation=MORE_FLUIDS, unit_ids=[INSTITUTE])
    desk.decide("merge", unit_id="Dept Mathematics", into_id="Department of Surgery")
    desk.undo(desk.decide("place", affiliation=NOWHERE, unit_ids=[HOSPITAL]))
    desk.decide("choose", affiliation=CHEMISTRY_ABRIDGED, ror_ids=[HOSPITAL])
    desk.ingest(later, "later.jsonl")
    assert desk.count("Faculty of Medicine") == 5 + 4 + 30 + 9 + 3
    expected = snapshot_of(run_cypher)

    desk.pipeline.rebuild()
    assert snapshot_of(run_cypher) == expected

    file = tmp_path / "decisions.json"
    file.write_bytes(write_decisions(desk.graph.reading(read_log)))
    decisions = read_decision_file(file)
    other = Desk(shared_graph(None), desk.settings, tmp_path)
    assert other.curator.adopt(decisions[2:]).lapsed == 2
    other.ingest(later, "later.jsonl").ingest()
    imported = other.curator.adopt(decisions)
    assert (imported.added, imported.known) == (2, 4)
    assert snapshot_of(run_cypher) == expected


def test_a_decision_lapses_with_its_unit_and_follows_it_into_the_registry(
    graph, settings, tmp_path
):
    desk = Desk(graph, settings, tmp_path).ingest({NOWHERE: 10}, "loose.jsonl")
    soil = {f"Department of Soil Science, {KILIMA}": 2}
    desk.ingest(soil, "soil.jsonl")
    former_id = desk.decide("rename", unit_id="Dept Soil Sci", name="Soils").unit_id
    desk.decide("place", affiliation=NOWHERE, unit_ids=["Soils"])

    desk.pipeline.remove("soil.jsonl")
    assert [each.reason for each in desk.log("lapsed")] == [
        "Soils is not in the graph.",
        "Department of Soil Science is not in the graph.",
    ]

    records = json.loads(EXAMPLE_REGISTRY.read_text(encoding="utf-8"))
    place = {"country_code": "TZ", "country_name": "Tanzania", "name": "Arusha"}
    record = {
        "id": "https://ror.org/0zklma100",
        "names": [{"value": INSTITUTE, "types": ["ror_display"], "lang": "en"}],
        "locations": [{"geonames_id": 161325, "geonames_details": place}],
        "status": "active",
        "types": ["facility"],
    }
    registry = tmp_path / "registry.json"
    registry.write_text(json.dumps([*records, record]), encoding="utf-8")
    desk.ingest(soil, "soil.jsonl", registry)

    assert desk.log("lapsed") == []
    assert desk.ask.unit("Soils").id != former_id
    assert desk.count("Soils") == desk.count("0zklma100") == 12
