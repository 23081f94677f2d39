import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from affilgraph.errors import InputError, NotFoundError
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.session import Session
from tests.pipelines import ingest


@pytest.fixture
def asked_about(graph, settings, write_rows):
    def ask(uses):
        texts = (text for text, count in uses.items() for _ in range(count))
        rows = [{"id": f"p{n}", "affiliation": text} for n, text in enumerate(texts)]
        ingest(graph, settings, write_rows("rows.jsonl", rows), registry=None)
        return AffiliationGraph(Session(graph, settings))

    return ask


def captions(found):
    return [unit.caption() for unit in found.items]


@pytest.mark.parametrize(
    "text",
    [
        "Aldermoor University",
        "alderm",
        "a",
        "university of aldermoor",
        "Aldermoor Univ",
        "ALDERMOOR",
        "Aldermor",
        "aldremoor universty",
        "0zadmr112",
        "https://ror.org/0zadmr112",
        "aldermoor of",
    ],
)
def test_an_institution_is_found_first(demo, text):
    assert demo.search(text).items[0].id == "0zadmr112"


@pytest.mark.parametrize(
    ("text", "id"),
    [
        ("ACOR", "0zadmr209"),
        ("universite belrive", "0zbrve126"),
        ("星森", "0zhshm146"),
        ("hogskolen i fjellstad", "0zvstr161"),
        ("brannock's", "0zbrnk133"),
        ("UMR 9942", "0zbrve320"),
    ],
)
def test_other_names_and_scripts(demo, text, id):
    assert demo.search(text).items[0].id == id


@pytest.mark.parametrize(
    "text", ["aldermoor chemistry", "Dept Chem, Aldermoor", "química aldermoor"]
)
def test_a_unit_is_found_with_its_institution(demo, text):
    assert (
        captions(demo.search(text))[0]
        == "Department of Chemistry, Faculty of Science, Aldermoor University"
    )


def test_records_without_publications_come_last(demo):
    found = demo.search("aldermoor", limit=50).items
    assert (found[-1].id, found[-1].publications) == ("0zadmr306", 0)
    assert all(unit.publications for unit in found[:-1])
    assert demo.search("Aldermoor Colege of Sciense").items[0].id == "0zadmr306"


def test_filters(demo):
    assert {unit.country for unit in demo.search("university", country="no").items} == {"NO"}
    faculty = "Faculty of Social Sciences, Aldermoor University"
    assert len(demo.search("psychology", within="0zadmr112").items) == 2
    assert len(demo.search("psychology", within=faculty).items) == 1
    assert demo.search("alderm", within="0zadmr112").items[0].id == "0zadmr112"
    assert demo.search("tallgrass", within="0ztgrs018").items


@pytest.mark.parametrize(
    "text", ["*:*", "search_size:0", "[a TO z]", "/.*/", "qqq OR aldermoor", "?"]
)
def test_lucene_syntax_is_plain_text(demo, text):
    assert "0zadmr112" not in [unit.id for unit in demo.search(text).items]


@settings(max_examples=40)
@given(st.text(min_size=1) | st.text('ab +-&|!(){}[]^"~*?:\\/ǃ½ﷺ́', min_size=1))
@example(" ".join(f"{a}{b}ermoor" for a in "abcdefg" for b in "abcdefg"))
@example("x" * 500)
@example("\0")
def test_any_text_can_be_searched(demo, text):
    assert len(demo.search(text, limit=3).items) <= 3


def test_a_name_must_be_exact_and_unambiguous_to_stand_for_an_id(demo):
    assert demo.unit("university of aldermoor").id == "0zadmr112"
    assert demo.unit("Dept Chem, Aldermoor Univ").name == "Department of Chemistry"
    with pytest.raises(NotFoundError, match=r"Did you mean:\n  0zadmr112  Aldermoor University"):
        demo.unit("Aldermor University")
    with pytest.raises(InputError, match="Several units"):
        demo.unit("Department of Psychology, Aldermoor University")


@pytest.mark.parametrize("id", ["0zadmr209", "https://ror.org/0zadmr209"])
def test_filters_hold_for_an_id_too(demo, id):
    for filters in {"country": "GB"}, {"within": "0zadmr112"}, {"within": "0zadmr209"}:
        assert [unit.id for unit in demo.search(id, **filters).items] == ["0zadmr209"]
    for filters in {"country": "DE"}, {"within": "0zfknr184"}:
        assert demo.search(id, **filters).items == []


def test_a_unit_is_not_taken_from_an_institution_of_a_longer_name(asked_about):
    asked = asked_about(
        {
            "Department of Psychology, Kilima Metropolitan University, Nairobi, Kenya": 3,
            "Department of Law, University of Kilima, Nairobi, Kenya": 1,
        }
    )
    assert asked.unit("Department of Psychology, Kilima Metropolitan").publications == 3
    with pytest.raises(NotFoundError, match="Did you mean"):
        asked.unit("Department of Psychology, University of Kilima")


def test_the_largest_unit_of_a_name_is_found_in_any_language(asked_about):
    towns = [f"{a}{b}lima" for a in "bdfgkmnprt" for b in "aeiou"]
    small = {f"Faculty of Medicine, University of {town.title()}, Kenya": 1 for town in towns}
    asked = asked_about(small | {"Facultad de Medicina, Universidad Valdoro, Colombia": 25})
    assert asked.search("Faculty of Medicine").items[0].name == "Facultad de Medicina"
