"""Strings that the linker leaves alone are linked by what other strings show."""

import pytest

from tests.curation.desk import ALDERMOOR, HOSPITAL, Desk
from tests.pipelines import ingest

FIRM = "0zcrvn115"
AT_ITS_SEAT = "Corvane, Cambridge, England, ann@corvane.example"
ELSEWHERE = "Corvane, Dept Chem, Oxford, England"
IN_FULL = "St Brannock's Hospital, Leeds, England"
NEAR_MISS = "Brannock Dist Gen Hosp, Dept Surg, Leeds, England"


@pytest.fixture
def desk(graph, settings, tmp_path):
    return Desk(graph, settings, tmp_path)


@pytest.fixture
def links_of(run_cypher):
    def read(text):
        rows = run_cypher(
            "MATCH (string:Affiliation)-[link:MATCHES]->(organization) "
            "RETURN string.text AS text, organization.id AS id, link.method AS method"
        )
        return [(row["id"], row["method"]) for row in rows if row["text"] == text]

    return read


def test_a_name_follows_its_firm_links_in_any_order_and_only_while_they_last(
    desk, links_of, snapshot
):
    desk.ingest({ELSEWHERE: 2}, "twin.jsonl")
    alone = snapshot()
    assert links_of(ELSEWHERE) == []

    desk.ingest({AT_ITS_SEAT: 3}, "seat.jsonl")
    together = snapshot()
    assert links_of(ELSEWHERE) == [(FIRM, "same name")]
    assert desk.count(FIRM) == 5

    desk.pipeline.remove("seat.jsonl")
    assert snapshot() == alone

    desk.pipeline.remove("twin.jsonl")
    desk.ingest({AT_ITS_SEAT: 3}, "seat.jsonl").ingest({ELSEWHERE: 2}, "twin.jsonl")
    assert snapshot() == together


def test_a_unit_written_alone_joins_the_institution_that_it_is_mostly_written_with(
    desk, links_of, snapshot
):
    def at_the_university(*groups):
        return {f"Aldermoor Univ, Quillon Inst, {group}, Leeds, England": 1 for group in groups}

    alone, abroad = "Quillon Inst, Leeds, England", "Quillon Inst, Oxford, England"
    desk.ingest({alone: 4, abroad: 1} | at_the_university("Optics Grp", "Soil Grp"), "few.jsonl")
    too_few = snapshot()
    assert links_of(alone) == []

    desk.ingest(at_the_university("Laser Grp"), "third.jsonl")
    usual = snapshot()
    assert links_of(alone) == [(ALDERMOOR, "its unit in other strings")]
    assert links_of(abroad) == []
    assert desk.count(ALDERMOOR) == 7
    assert [unit.publications for unit in desk.ask.children(ALDERMOOR).items] == [7]

    desk.ingest({f"Quillon Inst, {group} Grp, Leeds, England": 1 for group in "AB"}, "own.jsonl")
    assert links_of(alone) == []

    desk.pipeline.remove("own.jsonl")
    assert snapshot() == usual
    desk.pipeline.remove("third.jsonl")
    assert snapshot() == too_few


def test_a_file_that_is_mostly_one_institutions_confirms_a_near_miss(desk, links_of):
    desk.ingest({IN_FULL: 9, NEAR_MISS: 2, AT_ITS_SEAT: 10}, "mixed.jsonl")
    assert links_of(NEAR_MISS) == []

    desk.ingest({IN_FULL: 19, NEAR_MISS: 1}, "own.jsonl")
    assert links_of(NEAR_MISS) == [(HOSPITAL, "main institution of the file")]

    desk.decide("reject", affiliation=NEAR_MISS, ror_id=HOSPITAL)
    assert links_of(NEAR_MISS) == []


def test_the_same_authors_confirm_a_near_miss(graph, settings, tmp_path, links_of):
    def export(name, authors, address):
        path = tmp_path / name
        header = "PT\tAU\tAF\tC1\tPY\tUT"
        path.write_text(
            f"{header}\nJ\t{authors}\t{authors}\t[{authors}] {address}\t2020\tWOS:{name}\n"
        )
        ingest(graph, settings, path)

    export("1.txt", "Ash, Ann; Birch, Bo", NEAR_MISS)
    export("2.txt", "Ash, Ann; Cedar, Cy", IN_FULL)
    assert links_of(NEAR_MISS) == []

    export("3.txt", "Birch, Bo", IN_FULL)
    assert links_of(NEAR_MISS) == [(HOSPITAL, "same authors")]


def test_a_doubtful_twin_is_one_review_item(desk):
    desk.ingest({NEAR_MISS: 3, NEAR_MISS.replace("Surg", "Radiol"): 2})

    (item,) = desk.queue(kind="duplicate").items
    assert (item.publications, item.candidates[0].id) == (5, HOSPITAL)

    desk.decide("merge", unit_id=item.units[0].id, into_id=HOSPITAL)
    assert desk.count(HOSPITAL) == 5
    assert desk.queue(kind="duplicate").items == []
