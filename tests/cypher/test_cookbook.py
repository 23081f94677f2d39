"""Every documented query, against what the example files and the Python interface say."""

import re
from collections import Counter

import pytest

from affilgraph.graph.browser.cookbook import recipes
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.session import Session
from affilgraph.readers import Reader
from tests.curation.desk import Desk
from tests.pipelines import EXAMPLE_FILES, EXAMPLES, ingest_examples

ALDERMOOR = "0zadmr112"
YEARS = {"from_year": 2015, "to_year": 2020}
MANUAL = EXAMPLES.parent / "docs" / "graph.md"


@pytest.fixture
def demo(shared_graph):
    return shared_graph(ingest_examples)


@pytest.fixture
def ask(demo):
    usual = {"unit": ALDERMOOR, "name": "PSYCHOL", **YEARS}
    return lambda name, **more: demo.read(f"cookbook/{name}", **usual, **more)


@pytest.fixture
def library(demo, session_settings):
    return AffiliationGraph(Session(demo, session_settings))


@pytest.fixture(scope="module")
def aldermoor_publications():
    """Found by a plain search of the files, in the years asked for."""
    with Reader() as reader:
        return [
            publication
            for publication in reader.publications(EXAMPLE_FILES)
            if 2015 <= (publication.year or 0) <= 2020
            and re.search("(?i)ald[er]+mo+r|ACOR", " ".join(publication.affiliations))
        ]


def column(rows, name):
    return [row[name] for row in rows]


def test_the_manual_shows_exactly_the_queries_of_the_guide():
    text = MANUAL.read_text(encoding="utf-8")
    shown = re.findall(r"### (.*)\n\n```cypher\n((?s:.*?))\n```", text)
    assert shown == [(question, statement) for _, question, statement in recipes()]
    assert text.count("```cypher") == len(shown)


def test_every_query_has_a_test():
    assert [name for name, *_ in recipes() if f"test_{name}" not in globals()] == []


def test_starting_values(demo):
    [values] = demo.read("browser/starting_values")
    assert list(values.values())[:5] == [ALDERMOOR, "Aldermoor University", 2014, 2025, "Leeds"]
    assert demo.read("cookbook/15_why_one_unit", **values)[0]["evidence"][0].endswith("contracted)")


def test_01_institutions(ask):
    rows = ask("01_institutions")
    assert column(rows, "name")[:2] == ["Aldermoor University", "Falkenried University"]
    assert "Tallgrass State University System" not in column(rows, "name")


def test_02_find_unit(ask):
    assert sorted(column(ask("02_find_unit"), "part_of")) == [
        ["Faculty of Medicine and Health"],
        ["Faculty of Social Sciences"],
    ]


def test_03_hierarchy(ask, library):
    drawn = {(row["unit"]["id"], row["parent"]["id"]) for row in ask("03_hierarchy")}
    assert drawn == {(edge.child, edge.parent) for edge in library.subtree(ALDERMOOR).edges}


def test_04_publications_by_year(ask, aldermoor_publications):
    rows = ask("04_publications_by_year")
    expected = Counter(publication.year for publication in aldermoor_publications)
    assert {row["year"]: row["publications"] for row in rows} == expected
    assert sum(column(rows, "citations")) == sum(p.citations or 0 for p in aldermoor_publications)


def test_05_children(ask, library):
    _, *children = library.subtree(ALDERMOOR, depth=1, **YEARS).nodes
    rows = ask("05_children")
    assert rows[0]["name"] == "Faculty of Science"
    assert {row["id"]: row["publications"] for row in rows} == {
        child.id: child.publications for child in children
    }


def test_06_most_cited(ask, aldermoor_publications):
    ranked = sorted(aldermoor_publications, key=lambda p: (-(p.citations or 0), p.id))
    assert column(ask("06_most_cited"), "id") == [publication.id for publication in ranked[:25]]


def test_07_partners(ask, aldermoor_publications):
    partners = {row["name"]: row["publications"] for row in ask("07_partners")}
    joint = [p for p in aldermoor_publications if "falkenried" in str(p.affiliations).lower()]
    assert partners["Falkenried University"] == len(joint)
    assert "Aldermoor University" not in partners


def test_08_coverage(ask, aldermoor_publications):
    [row] = ask("08_coverage")
    assert row["publications"] == len(aldermoor_publications)
    assert row["publications"] * 0.9 < row["placed_beneath"] < row["publications"]


def test_09_strings(ask):
    units = {row["string"]: row["unit"] for row in ask("09_strings")}
    assert units["ACOR, Aldermoor University, Leeds, UK"] == "Aldermoor Centre for Ocean Research"


def test_10_evidence(ask):
    sources = {row["name"]: (row["part_of"], row["source"]) for row in ask("10_evidence")}
    assert sources["Department of Biology"] == ("Faculty of Science", "written")
    assert sources["Aldermoor Centre for Ocean Research"] == ("Aldermoor University", "ror")


def test_11_derivation(ask):
    rows = ask("11_derivation")
    assert {row["placed"].end_node["name"] for row in rows} == {"Department of Mathematics"}
    assert {row["linked"].end_node["id"] for row in rows} == {ALDERMOOR}
    assert ALDERMOOR in {row["above"].end_node["id"] for row in rows}


def test_12_unlinked(ask):
    strings = column(ask("12_unlinked"), "string")
    assert "Kilima" in strings[0]
    assert not any("Aldermoor" in string for string in strings)


def test_13_joint_units(ask):
    joint = {row["id"]: row["institutions"] for row in ask("13_joint_units")}
    assert joint["0zbrve320"] == [
        "Institut National des Sciences de la Matière",
        "Université Belrive",
    ]


def test_14_mergers(ask):
    assert {(row["earlier"], row["later"]) for row in ask("14_mergers")} == {
        ("Fjellstad University College", "Vesterhavn University"),
        ("Solvik Institute of Technology", "Vesterhavn University"),
    }


def test_15_why_one_unit(ask):
    def why(spelling, other):
        rows = ask("15_why_one_unit", spelling=spelling, other_spelling=other)
        return [row["evidence"] for row in rows][:1]

    assert why("Dept Chem", "Department of Chemistry") == [["They have the same terms."]]
    [[typo]] = why("Department of Chemisty", "Dept Chem")
    assert "SAME_AS Department of Chemistry: misspelt" in typo
    assert typo.endswith("contracted)")
    assert why("Dept Chem", "Dept Surg") == []


def test_16_units_in_place(ask):
    in_leeds = set(column(ask("16_units_in_place", place="Leeds"), "name"))
    assert {"Aldermoor University", "Faculty of Science", "St Brannock's Hospital"} <= in_leeds
    assert "Falkenried University" not in in_leeds
    in_kansas = set(column(ask("16_units_in_place", place="Kansas"), "place"))
    assert in_kansas == {"Lawrence", "Topeka", "Wichita"}


def test_17_likely_parents(graph, settings, tmp_path):
    Desk(graph, settings, tmp_path, likely=True).ingest()
    rows = {row["name"]: row for row in graph.read("cookbook/17_likely_parents", unit=ALDERMOOR)}
    mathematics = rows["Department of Mathematics"]
    assert (mathematics["faculty"], mathematics["publications"]) == ("Faculty of Science", 4)
    assert mathematics["probability"] > 0.5
    assert mathematics["reasons"]
    assert "Department of Chemistry" not in rows
