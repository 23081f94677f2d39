"""Decisions hold when authors, charts and further decisions catch up with them."""

import pytest

from affilgraph.charts.rows import ChartRow
from affilgraph.charts.store import store_chart
from affilgraph.curation.labelled import Verified
from affilgraph.decisions.requests import Signed
from affilgraph.errors import ConflictError
from tests.curation.desk import ALDERMOOR, AT_ALDERMOOR, CHEMISTRY, HOSPITAL, KILIMA, USUAL, Desk
from tests.ingest.snapshots import snapshot_of

OCEAN_CENTRE, FALKENRIED = "0zadmr209", "0zfknr184"
AT_HOSPITAL = "St Brannock's Hospital, Leeds, United Kingdom"
SHARED = f"Department of Mathematics, {AT_ALDERMOOR}; Cardiology Unit, {AT_HOSPITAL}"


def at(*names):
    return ", ".join([*names, AT_ALDERMOOR])


MORE = {
    at("Department of Civil Engineering", "Faculty of Engineering"): 11,
    at("Department of Civil Engineering"): 6,
    at("Department of Psychology", "Faculty of Medicine"): 5,
    at("Department of Psychology", "Faculty of Science"): 4,
    at("Department of Psychology"): 6,
    AT_HOSPITAL: 3,
    SHARED: 1,
}


@pytest.fixture
def desk(graph, settings, tmp_path):
    return Desk(graph, settings, tmp_path).ingest(USUAL | MORE)


def called(desk, name):
    return [each.publications for each in desk.ask.search(name).items if each.name == name]


def import_chart(desk, *rows):
    root = ChartRow(id="AU", name="Aldermoor University", country="GB")
    with desk.pipeline.changing():
        store_chart(desk.graph, "chart", [root, *rows])


def fractions(desk):
    ranked = sum(each.address_fractional for each in desk.ask.ranking().items)
    return ranked + desk.ask.overview().unplaced_fractional


@pytest.mark.parametrize("later", [2, 40])
def test_a_moved_department_keeps_its_strings_when_authors_write_it_there(desk, later):
    science = desk.count("Faculty of Science")
    moved = desk.decide("move", unit_id="Dept Civil Engn", parent_ids=["Faculty of Science"])
    desk.ingest({at("Department of Civil Engineering", "Faculty of Science"): later}, "later.jsonl")

    assert called(desk, "Department of Civil Engineering") == [17 + later]
    assert desk.count(moved.unit_id) == 17 + later
    assert desk.count("Faculty of Science") == science + 17 + later


def test_a_created_or_renamed_unit_takes_the_strings_and_chart_rows_of_its_name(desk):
    created = desk.decide("create", name="Institute of Glass", parent_ids=["Faculty of Science"])
    renamed = desk.decide("rename", unit_id="Dept Surg", name="Department of Operative Medicine")
    founded = desk.decide("create", name="Quimby Foundation")
    later = {
        at("Institute of Glass"): 2,
        at("Dept Operat Med", "Fac Med"): 3,
        at("Department of Operative Medicine"): 1,
        "Quimby Foundation, Leeds, United Kingdom": 4,
    }
    desk.ingest(later, "later.jsonl")
    counts = [desk.count(each.unit_id) for each in (created, renamed, founded)]
    assert counts == [2, 5 + 3 + 1, 4]

    import_chart(
        desk,
        ChartRow(id="S", name="Faculty of Science", parents=("AU",)),
        ChartRow(id="G", name="Institute of Glass", parents=("S",)),
    )
    assert called(desk, "Institute of Glass") == [desk.count(created.unit_id)] == [2]


def test_merged_namesakes_take_the_strings_that_could_mean_either(desk):
    first, second = (u.id for u in desk.ask.search("Department of Psychology").items[:2])
    desk.decide("merge", unit_id=second, into_id=first)
    assert desk.count(first) == desk.count(second) == 5 + 4 + 6


def test_merged_faculties_have_one_department_of_each_name(desk):
    desk.decide("merge", unit_id="Faculty of Medicine", into_id="Faculty of Science")
    assert called(desk, "Department of Psychology") == [5 + 4 + 6]


def test_a_merged_institution_brings_its_departments_to_their_namesakes(desk, run_cypher):
    desk.ingest({f"Department of Chemistry, {KILIMA}": 2}, "later.jsonl")
    before = snapshot_of(run_cypher)
    merged = desk.decide("merge", unit_id="Kilima Inst Trop Agr", into_id=ALDERMOOR)
    assert called(desk, "Department of Chemistry") == [6 + 2 + 2]
    assert desk.parents("Department of Chemistry") == ["Faculty of Science"]

    desk.undo(merged)
    run_cypher("MATCH (decision:Decision) DELETE decision")
    assert snapshot_of(run_cypher) == before


@pytest.mark.parametrize("by", ["curator", "chart"])
def test_a_hospital_beneath_a_faculty_is_no_institution(desk, by):
    if by == "curator":
        desk.decide("move", unit_id=HOSPITAL, parent_ids=["Faculty of Medicine"])
    else:
        import_chart(
            desk,
            ChartRow(id="M", name="Faculty of Medicine", parents=("AU",)),
            ChartRow(id="H", name="St Brannock's Hospital", parents=("M",)),
        )

    assert desk.parents(HOSPITAL) == ["Faculty of Medicine"]
    assert HOSPITAL not in [each.id for each in desk.ask.ranking().items]
    assert fractions(desk) == pytest.approx(desk.ask.overview().publications.total)


def test_a_merged_record_hands_over_its_children_its_id_and_its_strings(desk, run_cypher):
    desk.ingest({"Aldermoor Centre for Ocean Research, Leeds, UK": 2}, "later.jsonl")
    before, publications = snapshot_of(run_cypher), desk.count(ALDERMOOR)
    merged = desk.decide("merge", unit_id=ALDERMOOR, into_id=FALKENRIED)

    assert merged.status == "applied"
    assert desk.ask.unit(ALDERMOOR).id == FALKENRIED
    assert desk.count(FALKENRIED) == publications
    assert desk.parents(OCEAN_CENTRE) == ["Falkenried University"]
    for text in CHEMISTRY, "Dept Never Seen, Aldermoor Univ, Leeds, England":
        match = desk.ask.match(text)
        assert match.ror_ids == [f"https://ror.org/{FALKENRIED}"]
        assert {unit.paths[0][0].id for unit in match.units} == {FALKENRIED}

    desk.undo(merged)
    run_cypher("MATCH (decision:Decision) DELETE decision")
    assert snapshot_of(run_cypher) == before


def test_a_learnt_unit_leaves_the_string_its_other_institutions(desk):
    desk.curator.learn([Verified("line 2", SHARED, None, ["Dept Surg"])], Signed(who="desk"))
    units = {unit.name for unit in desk.ask.match(SHARED).units}
    assert units == {"Department of Surgery", "Cardiology Unit"}


def test_a_lapsed_decision_supersedes_none(desk):
    first = desk.decide("move", unit_id="Dept Mathematics", parent_ids=["Faculty of Science"])
    created = desk.decide("create", name="Faculty of Numbers", parent_ids=[ALDERMOOR])
    second = desk.decide("move", unit_id=first.unit_id, parent_ids=[created.unit_id])
    assert [each.id for each in desk.log("superseded")] == [first.id]

    desk.undo(created)
    status = {each.id: each.status for each in desk.log()}
    assert (status[first.id], status[second.id]) == ("applied", "lapsed")
    assert desk.parents(first.unit_id) == ["Faculty of Science"]


def test_a_created_faculty_gets_the_first_paper_that_names_it(desk):
    created = desk.decide("create", name="Quimby Faculty of Glass", parent_ids=[ALDERMOOR])
    desk.ingest({at("Quimby School of Glass"): 1}, "later.jsonl")
    assert desk.count(created.unit_id) == 1


def test_a_decision_that_would_join_more_than_it_names_is_refused(desk):
    with pytest.raises(ConflictError, match="has that name already"):
        desk.decide("rename", unit_id="Dept Mathematics", name="Department of Fluid Mechanics")

    gone = desk.ask.unit("Dept Mathematics").id
    desk.decide("merge", unit_id=gone, into_id="Department of Fluid Mechanics")
    with pytest.raises(ConflictError, match="is now part of Department of Fluid Mechanics"):
        desk.decide("move", unit_id=gone, parent_ids=["Faculty of Science"])
