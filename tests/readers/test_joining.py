"""Which records are joined without a DOI, and which are kept apart in spite of an id."""

from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from affilgraph.readers import identity, joining
from affilgraph.readers.publication import Person, Publication

PEBBLES = "Pebble sizes on three beaches of the Otago coast"
MOSS = "Growth of moss and lichen on north-facing walls"


def record(database, source_id=None, *, doi=None, title=PEBBLES, author="Quill, M.", **fields):
    return Publication(
        id=doi or source_id or f"row:{len(title)}",
        database=database,
        source_id=source_id,
        doi=doi,
        title=title,
        people=(Person(author),) if author else (),
        **{"year": 2023, "author_count": 3, "affiliations": (f"Univ {database}",)} | fields,
    )


WOS, SCOPUS = record("wos", "WOS:1"), record("scopus", "2-s2.0-1")

JOINABLE = st.builds(
    record,
    st.sampled_from(["wos", "scopus", "ris", "table"]),
    st.sampled_from([None, "WOS:1", "WOS:2", "2-s2.0-1", "PMID:7", "CNKI:0"]),
    doi=st.sampled_from([None, None, "10.5555/a", "10.5555/b"]),
    pmid=st.sampled_from([None, None, "7", "8"]),
    title=st.sampled_from([PEBBLES, MOSS, "Editorial"]),
    author=st.sampled_from([None, "Quill, M.", "Quill, M.", "Harlo, B."]),
)


def ids(*records):
    return sorted(joining.group(records))


def test_a_pmid_joins_records_whatever_their_titles():
    pubmed = record("pubmed", "PMID:7", title="[Pebbles].")
    assert ids(replace(WOS, pmid="7"), pubmed) == ["PMID:7"]
    assert ids(record("wos", "WOS:1", doi="10.5555/a", pmid="7"), pubmed) == ["10.5555/a"]


@pytest.mark.parametrize(
    "other",
    [
        SCOPUS,
        record("openalex", "W1", author="Mara Quill", author_count=4),
        record("ris", title="PEBBLE SIZES on three <i>beaches</i> of the Ōtago coast."),
        record("scopus", "2-s2.0-1", title=f"{PEBBLES}; [Tamaño de los guijarros en tres playas]"),
        record("crossref", doi="10.5555/a", document_type="journal-article"),
    ],
)
def test_equal_title_year_and_first_author_join_two_databases(other):
    [paper] = identity.publications([WOS, other])
    assert paper.id == (other.doi or min(WOS.id, other.source_id or WOS.id))


@pytest.mark.parametrize(
    "records",
    [
        [WOS, replace(SCOPUS, year=2024)],
        [WOS, replace(SCOPUS, people=(Person("Harlo, B."),))],
        [WOS, replace(SCOPUS, author_count=5)],
        [WOS, record("wos", "WOS:2")],
        [WOS, record("ris", "WOS:2")],
        [record("ris"), replace(record("ris"), id="row:2")],
        [WOS, record("wos", "WOS:2"), SCOPUS],
        [replace(WOS, document_type="Meeting Abstract"), replace(SCOPUS, document_type="Article")],
        [WOS, replace(SCOPUS, document_type="Conference paper")],
        [WOS, record("crossref", doi="10.5555/a", document_type="posted-content")],
        [replace(WOS, pmid="7"), replace(SCOPUS, pmid="8")],
        [record("wos", doi="10.5555/a"), record("scopus", doi="10.5555/b"), record("ris")],
        [replace(paper, title="Book reviews") for paper in (WOS, SCOPUS)],
        [replace(paper, people=(Person("[Anonymous]"),)) for paper in (WOS, SCOPUS)],
    ],
)
def test_any_doubt_keeps_equal_titles_apart(records):
    assert len(ids(*records)) == len(records)


@pytest.mark.parametrize(
    "pair",
    [
        [record("wos", "CNKI:0"), record("wos", "CNKI:0", title=MOSS)],
        [record("wos", "WOS:1"), record("wos", "WOS:1", title=MOSS, author="Harlo, B.")],
        [replace(WOS, pmid="7"), record("wos", "WOS:2", pmid="7", author="Harlo, B.")],
        [
            record("embase", "EMBASE:L1", doi="10.5555/supplement"),
            record("embase", "EMBASE:L2", doi="10.5555/supplement", title=MOSS, author="Harlo, B."),
        ],
    ],
)
def test_an_id_that_one_database_gives_to_two_publications_does_not_join_them(pair):
    later_export = replace(pair[0], citations=5)
    papers = list(identity.publications([*pair, later_export]))
    assert [paper.citations for paper in papers] == [5, None]
    assert len({paper.id for paper in papers}) == 2


def test_a_corrected_or_translated_title_does_not_part_an_id():
    assert ids(WOS, replace(WOS, title=MOSS)) == ["WOS:1"]
    translated = record("pubmed", doi="10.5555/a", title=MOSS, author="Kvill, M.")
    assert ids(record("wos", doi="10.5555/a"), translated) == ["10.5555/a"]


@pytest.mark.parametrize("id", ["0", "unknown"])
def test_a_placeholder_in_a_table_joins_only_rows_of_one_title(read, id):
    rows = read(f"id,title,affiliation\n{id},Pebbles,A\n{id},,B\n{id},Moss,C\n")
    assert [paper.affiliations for paper in identity.publications(rows)] == [("A", "B"), ("C",)]


@settings(max_examples=300)
@given(st.lists(JOINABLE, max_size=7), st.randoms())
def test_no_record_is_lost_and_neither_order_nor_repetition_matters(records, random):
    groups = {id: set(group) for id, group in joining.group(records).items()}
    again = joining.group(random.sample(records * 2, k=2 * len(records)))
    assert groups == {id: set(group) for id, group in again.items()}
    assert sum(map(len, groups.values())) == len(set(records))
    assert all(len({paper.doi for paper in group} - {None}) <= 1 for group in groups.values())
