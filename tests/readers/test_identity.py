"""Which records are one publication."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from affilgraph.readers.identity import publications
from affilgraph.readers.publication import Person, Publication, dumps, loads


def record(database="wos", doi=None, source_id=None, **fields):
    return Publication(
        id=doi or source_id or "row:1", database=database, doi=doi, source_id=source_id, **fields
    )


@pytest.fixture
def merged(read):
    return lambda *files: list(publications(paper for file in files for paper in read(file)))


def test_a_record_without_a_doi_takes_the_smallest_of_its_source_id():
    records = [record(doi=doi, source_id="WOS:1") for doi in ("10.5555/b", None, "10.5555/a")]
    records[1] = record(source_id="WOS:1", year=2019)
    assert {p.id: p.year for p in publications(records)} == {"10.5555/a": 2019, "10.5555/b": None}


def test_one_source_gives_the_addresses_and_the_others_fill_gaps():
    [paper] = publications(
        [
            record("openalex", "10.5555/a", affiliations=("O", "P"), citations=90, title="T"),
            record("scopus", "10.5555/a", affiliations=("stand-in",), partial=True),
            record("wos", "10.5555/a", affiliations=("W",), citations=5, year=2019),
            record("wos", "10.5555/a", citations=7),
        ]
    )
    assert (paper.affiliations, paper.citations, paper.year, paper.title) == (("W",), 7, 2019, "T")


RECORDS = st.builds(
    record,
    database=st.sampled_from(["wos", "scopus", "ris", "table"]),
    doi=st.sampled_from([None, "10.5555/a", "10.5555/b"]),
    source_id=st.sampled_from([None, "x", "y"]),
    year=st.sampled_from([None, 2019, 2020]),
    citations=st.sampled_from([None, 0, 1]),
    affiliations=st.sampled_from([(), ("A",), ("B",), ("B", "A")]),
    partial=st.booleans(),
    people=st.sampled_from(
        [(), (Person("One, A"),), (Person("", "0000-0002-1825-0097", "a@b.c"),)]
    ),
    emails=st.sampled_from([(), ("a@b.c",)]),
)


@given(st.lists(RECORDS, max_size=6), st.randoms())
def test_neither_order_nor_repetition_matters(records, random):
    again = random.sample(records * 2, k=2 * len(records))
    assert set(publications(records)) == set(publications(again))


@given(RECORDS)
def test_a_record_survives_storage(stored):
    assert loads(dumps(stored)) == stored


def test_rows_with_one_id_are_one_publication(merged):
    first, second = merged("id,year,affiliation\n1,2019,A\n2,2020,C\n1,,B\n1,2019,A\n")
    assert (first.given_id, first.year, first.affiliations) == ("1", 2019, ("A", "B"))
    assert second.given_id == "2"


def test_rows_with_one_id_but_two_dois_are_two(merged):
    assert len(merged("id,doi,affiliation\n1,10.5555/a,A\n1,10.5555/b,A\n1,,B\n")) == 2


def test_row_numbers_of_unrelated_files_do_not_merge(merged):
    ours, theirs = "id,year,affiliation\n1,2019,A\n", "id,year,affiliation\n1,2019,B\n"
    assert [paper.affiliations for paper in merged(ours, theirs, ours)] == [("A",), ("B",)]


def test_tables_that_share_an_id_lose_no_address_and_warn_of_a_clash(merged, caplog):
    [paper] = merged("id,year,affiliation\np1,2019,A\n", "id,year,affiliation\np1,2020,B\n")
    assert paper.affiliations == ("A", "B")
    assert "p1 differ in year or title" in caplog.text


def test_identical_rows_without_ids_count_twice_but_a_second_reading_adds_nothing(merged):
    assert len(merged("affiliation\nA\nA\n")) == 2
    assert len(merged("affiliation\nA\nA\n", "affiliation\nB\nA\nA\n")) == 3


def test_a_vendors_id_in_a_table_meets_that_vendors_record(merged):
    [paper] = merged("id,affiliation\nisi:0001,A\n", "PT J\nC1 Univ B.\nUT WOS:0001\nER\n")
    assert (paper.id, paper.given_id, paper.affiliations) == ("WOS:0001", "isi:0001", ("Univ B",))


def test_a_pmid_beside_a_row_number_identifies_the_publication(merged):
    [paper] = merged("id,pmid,affiliation\n1,123,A\n1,,B\n", "pmid,affiliation\n123,C\n")
    assert (paper.id, sorted(paper.affiliations)) == ("PMID:123", ["A", "B", "C"])
