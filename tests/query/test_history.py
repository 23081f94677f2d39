"""The hierarchy as it was, and ids that it no longer has."""

import pytest

from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.session import Session
from tests.query.worlds import Paper, World, recount


@pytest.fixture
def asked(graph, settings, run_cypher):
    """The lab u2 was seen under u0 and later under u1. u3 and its u4 closed without a paper."""
    World(
        parents={
            "i0": [],
            "u0": ["i0"],
            "u1": ["i0"],
            "u2": ["u0", "u1"],
            "u3": ["i0"],
            "u4": ["u3"],
        },
        institutions=["i0"],
        strings={"s": ["u2"]},
        countries={"s": []},
        papers=[Paper("early", 2010, 0, ["s"], None), Paper("late", 2020, 0, ["s"], None)],
    ).store(run_cypher)
    run_cypher(
        "UNWIND $edges AS row MATCH (:Unit {id: row[0]})-[edge:PART_OF]->(:Unit {id: row[1]}) "
        "SET edge.first_year = row[2], edge.last_year = row[3]",
        edges=[["u2", "u0", 2010, 2010], ["u2", "u1", 2020, 2020], ["u3", "i0", None, 2012]],
    )
    recount(graph)
    return AffiliationGraph(Session(graph, settings))


@pytest.mark.parametrize(("year", "parent"), [(2010, "u0"), (2020, "u1")])
def test_a_tree_takes_the_parent_of_those_years(asked, year, parent):
    tree = asked.subtree("i0", shape="tree", from_year=year, to_year=year)
    assert [edge.parent for edge in tree.edges if edge.child == "u2"] == [parent]


def test_a_unit_without_publications_is_shown_for_the_years_in_which_it_existed(asked):
    def shown(**years):
        return {node.id for node in asked.subtree("i0", min_publications=0, **years).nodes}

    assert shown(to_year=2012) - shown(from_year=2013) == {"u3", "u4"}


def test_an_id_that_was_merged_away_answers_as_todays_unit(asked, run_cypher):
    run_cypher(
        "CREATE (:Redirect {id: 'gone', name: 'Name of u2', witnesses: ['s'], direct: true, "
        "ancestor_ids: ['i0'], top_level_ids: ['i0']})"
    )
    assert asked.unit("gone").id == asked.subtree("gone").root == "u2"
    assert asked.search("gone").items[0].id == "u2"


def test_a_registry_edge_gives_way_to_a_longer_path(asked, run_cypher):
    run_cypher(
        "MATCH (lab:Unit {id: 'u2'}), (top:Unit {id: 'i0'}) "
        "CREATE (lab)-[:PART_OF {source: 'ror'}]->(top)"
    )
    assert {unit.id for unit in asked.children("i0").items} == {"u0", "u1"}
    assert {unit.id for unit in asked.ranking(parent="i0").items} == {"u0", "u1"}
    assert {edge.parent for edge in asked.subtree("i0").edges if edge.child == "u2"} == {"u0", "u1"}


def test_a_merged_lab_is_covered_by_its_predecessors_institution_too(graph, settings, run_cypher):
    World(
        parents={"i0": [], "i1": [], "u0": ["i0"], "u1": ["i1"]},
        institutions=["i0", "i1"],
        successors={"u0": ["u1"]},
        strings={"old": ["u0"], "vague": ["i0"], "new": ["u1"]},
        countries={"old": [], "vague": [], "new": []},
        papers=[Paper(string, 2020, 0, [string], None) for string in ("old", "vague", "new")],
    ).store(run_cypher)
    recount(graph)
    metrics = AffiliationGraph(Session(graph, settings)).metrics("u1", predecessors=True)
    assert {each.institution.id: each.share for each in metrics.coverage} == {"i1": 1, "i0": 0.5}
