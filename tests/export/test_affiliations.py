"""The exports of every string, on a graph laid out by hand."""

import pytest

from affilgraph.errors import UpdatingError
from affilgraph.export import affiliations
from affilgraph.graph.state import updating

GRAPH = """
CREATE (system:Unit {id: 'system', name: 'System', umbrella: true, top_level_ids: ['system']}),
       (a:Unit:Organization {id: 'a', name: 'Univ', city: 'Leeds', top_level_ids: ['a']}),
       (b:Unit:Organization {id: 'b', name: 'Univ', city: 'York', top_level_ids: ['b']}),
       (faculty:Unit {id: 'faculty', name: 'Faculty', top_level_ids: ['a']}),
       (lab:Unit {id: 'lab', name: 'Lab', top_level_ids: ['a', 'b']}),
       (lab)-[:PART_OF]->(faculty)-[:PART_OF]->(a)-[:PART_OF]->(system), (lab)-[:PART_OF]->(b),
       (joint:Affiliation {id: '1', text: ' Lab,  Univ ', publications: 1}),
       (joint)-[:MATCHES {rank: 2}]->(a), (joint)-[:MATCHES {rank: 1}]->(b),
       (joint)-[:REPRESENTED_BY]->(:Representation)-[:MEMBER_OF]->(lab),
       (joint)-[:REPRESENTED_BY]->(:Representation)-[:MEMBER_OF]->(a),
       (:Affiliation {id: '2', text: 'Nowhere', publications: 2}),
       (short:Affiliation {id: '3', text: 'Univ Leeds, Fac', publications: 1}),
       (short)-[:REPRESENTED_BY]->(:Representation)-[:MEMBER_OF]->(faculty),
       (:Publication {database: 'wos'})-[:HAS_AFFILIATION]->(short),
       (:Publication {database: 'scopus'})-[:HAS_AFFILIATION]->(joint)
SET a.publications = 2, b.publications = 1
"""


@pytest.fixture
def filled(graph, run_cypher):
    run_cypher(GRAPH)
    return graph


def test_a_row_has_the_most_specific_units_and_all_above_them(filled):
    joint, unplaced, short = affiliations.rows(filled)
    assert joint == {
        "affiliation": " Lab,  Univ ",
        "ror_ids": ["https://ror.org/b", "https://ror.org/a"],
        "unit_ids": ["lab"],
        "ancestor_ids": ["a", "b", "faculty", "system"],
        "top_level_ids": ["a", "b"],
        "unit_names": ["Lab"],
        "top_level_names": ["Univ", "Univ"],
        "publications": 1,
        "likely_ids": [],
    }
    assert [value for value in unplaced.values() if value] == ["Nowhere", 2]
    assert (short["ancestor_ids"], short["top_level_ids"]) == (["a", "system"], ["a"])


def test_an_umbrella_is_no_top_level(filled, run_cypher):
    run_cypher(
        "MATCH (string:Affiliation {id: '2'}), (system:Unit {id: 'system'}) "
        "CREATE (string)-[:REPRESENTED_BY]->(:Representation)-[:MEMBER_OF]->(system)"
    )
    _, alone, _ = affiliations.rows(filled)
    assert (alone["unit_ids"], alone["top_level_ids"]) == (["system"], [])


def test_vosviewers_labels_keep_namesakes_apart(filled):
    assert dict(affiliations.institutions_by_label(filled)) == {
        " Lab,  Univ ": None,
        "Univ Leeds": "Univ (Leeds)",
    }


def test_an_export_that_an_update_overlaps_fails(filled, settings):
    rows = affiliations.rows(filled)
    next(rows)
    with updating(filled, settings):
        pass
    with pytest.raises(UpdatingError):
        list(rows)
