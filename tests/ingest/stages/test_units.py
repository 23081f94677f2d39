from contextlib import suppress
from graphlib import TopologicalSorter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from affilgraph.query.representations import redirected_id

REGISTRY = """
CREATE (system:Unit:Organization {id: 'SYSTEM', name: 'State System', top_level: false,
                                  umbrella: true, top_level_ids: ['SYSTEM']}),
       (u:Unit:Organization {id: 'U', name: 'The University', top_level: true, umbrella: false,
                             top_level_ids: ['U']}),
       (lab:Unit:Organization {id: 'LAB', name: 'The Laboratory', top_level: false,
                               umbrella: false, top_level_ids: ['U']}),
       (annex:Unit:Organization {id: 'ANNEX', name: 'The Annex', top_level: false,
                                 umbrella: false, top_level_ids: ['U']}),
       (annex)-[:PART_OF {source: 'ror'}]->(lab)-[:PART_OF {source: 'ror'}]->(u),
       (u)-[:PART_OF {source: 'ror'}]->(system)
"""


@pytest.fixture
def registered(stage):
    stage.cypher(REGISTRY)
    return stage


def redirect(stage, id):
    return stage.graph.reading(lambda transaction: redirected_id(transaction, id))


def test_paths_become_units_with_their_strings(stage):
    stage.add("V/science/physics", "V/science/chemistry", "V/physics")

    assert stage.edges() == {
        ("V.science", "V"): {"source": "written", "support": 3},
        ("V.science.physics", "V.science"): {"source": "written", "support": 2},
        ("V.science.chemistry", "V.science"): {"source": "written", "support": 1},
    }
    assert stage.units_of("V/physics") == {"V.science.physics"}
    assert stage.unit("V.science") == {
        "id": "V.science",
        "name": "science",
        "kind": "unit",
        "variants": ["V.science in V"],
        "inferred": True,
        "top_level": False,
        "umbrella": False,
        "top_level_ids": ["V"],
    }
    assert stage.unit("V")["top_level"]


def test_a_unit_that_blocks_share_has_both_institutions(stage):
    stage.add("V/JOINT + W/JOINT", "V/JOINT/team")

    assert set(stage.edges()) == {("JOINT", "V"), ("JOINT", "W"), ("V.JOINT.team", "JOINT")}
    assert stage.unit("V.JOINT.team")["top_level_ids"] == ["V", "W"]

    stage.remove("V/JOINT + W/JOINT")
    assert stage.unit("V.JOINT.team")["top_level_ids"] == ["V"]
    assert stage.unit("W") is None


def test_organisations_keep_their_record_and_return_to_it(registered):
    before = registered.snapshot()
    registered.add("U/LAB", "V/LAB")

    assert registered.unit("LAB")["name"] == "The Laboratory"
    assert registered.edges()["LAB", "U"] == {"source": "ror", "support": 1}
    assert registered.unit("ANNEX")["top_level_ids"] == ["U", "V"]

    registered.remove("U/LAB", "V/LAB")
    assert registered.snapshot() == before


def test_a_unit_of_an_umbrella_belongs_to_it_and_is_no_institution(registered):
    registered.add("SYSTEM/office/desk")

    assert registered.unit("SYSTEM.office.desk")["top_level_ids"] == ["SYSTEM"]
    assert not registered.unit("SYSTEM.office")["top_level"]


def test_blocks_that_disagree_make_no_cycle_and_the_loser_returns(stage):
    stage.add("V/A/B", "V/A/B/x", "W/B/A")
    assert ("A", "B") not in stage.edges()
    assert stage.unit("A")["top_level_ids"] == ["V", "W"]

    stage.remove("V/A/B", "V/A/B/x")
    assert set(stage.edges()) == {("A", "B"), ("B", "W")}


def test_only_the_touched_units_and_those_above_are_marked(registered):
    registered.add("U/science/physics", "U/arts/music", "V/law")
    registered.take_pending()
    registered.add("U/science/chemistry")

    assert registered.take_pending() == {"U.science.chemistry", "U.science", "U", "SYSTEM"}
    registered.update()
    assert registered.take_pending() == set()


def test_a_unit_is_marked_when_only_its_publications_changed(stage):
    stage.add("V/science/physics", "V/law")
    stage.take_pending()
    stage.add("V/law")

    assert stage.take_pending() == {"V.law", "V"}


def test_an_id_that_is_merged_away_redirects_until_it_returns(stage):
    stage.add("V/physics")
    stage.add("V/science/physics")
    assert stage.unit("V.physics") is None
    assert redirect(stage, "V.physics") == "V.science.physics"

    stage.remove("V/science/physics")
    assert stage.unit("V.physics")
    assert redirect(stage, "V.physics") is None


def test_an_id_does_not_redirect_to_the_institution_that_its_strings_fell_back_to(stage):
    stage.add("V/physics")
    stage.cypher("""
        MATCH (written:Written), (block:Block) SET written.path = '["V"]', block:PendingBlock
    """)
    stage.update()

    assert stage.units_of("V/physics") == {"V"}
    assert redirect(stage, "V.physics") is None


def test_an_id_keeps_answering_when_deriving_anew_dissolves_its_unit(stage):
    stage.add("V/physics")
    stage.clear()
    stage.cypher("""MATCH (written:Written) SET written.path = '["V"]'""")
    stage.update()

    assert redirect(stage, "V.physics") == "V"


def test_clearing_leaves_the_registry_and_an_update_restores_the_rest(registered):
    registry = registered.edges()
    registered.add("U/science/LAB", "V/law")
    before = registered.snapshot()

    registered.clear()
    assert registered.edges() == registry
    assert registered.unit("V") is None

    registered.update()
    assert registered.snapshot() == before
    assert registered.cypher("MATCH (redirect:Redirect) RETURN redirect") == []


def test_ids_redirect_after_the_strings_are_linked_anew(stage):
    stage.add("OLD/science/physics", "OLD")
    stage.clear()
    stage.cypher("MATCH (written:Written) SET written.path = replace(written.path, 'OLD', 'NEW')")
    stage.update()

    assert redirect(stage, "OLD") == "NEW"
    assert redirect(stage, "OLD.science") == "NEW.science"
    assert redirect(stage, "OLD.science.physics") == "NEW.science.physics"


def test_ids_without_strings_of_their_own_redirect_though_the_names_changed(stage):
    stage.add("OLD/science/physics/optics", "OLD/science/physics/acoustics")
    stage.clear()
    stage.cypher("""
        MATCH (written:Written)
        SET written.path = replace(replace(written.path, 'OLD', 'NEW'), 'physics', 'matter')
    """)
    stage.update()

    assert redirect(stage, "OLD") == "NEW"
    assert redirect(stage, "OLD.science.physics") == "NEW.science.matter"


class KilledError(Exception):
    pass


@pytest.mark.parametrize("clears", [False, True])
def test_a_run_that_is_killed_after_each_step_ends_in_the_same_graph(stage, monkeypatch, clears):
    def begin():
        stage.reset()
        stage.cypher(REGISTRY)
        stage.add("U/physics/optics", "U/physics", "V/A/B")
        stage.take_pending()
        stage.store("U/science/physics", "W/B/A", "V/LAB")

    def work():
        if clears:
            stage.clear()
        stage.update()

    def outcome():
        return stage.take_pending(), stage.snapshot(), redirect(stage, "U.physics")

    begin()
    work()
    undisturbed = outcome()
    write, fatal = stage.graph.write, set()

    def dying(query, **parameters):
        rows = write(query, **parameters)
        if query not in fatal:
            fatal.add(query)
            raise KilledError
        return rows

    begin()
    monkeypatch.setattr(stage.graph, "write", dying)
    while True:
        with suppress(KilledError):
            work()
            break
    assert len(fatal) > 10
    assert outcome() == undisturbed


def test_a_removal_that_was_cut_short_and_then_undone_loses_no_edge(stage):
    stage.add("V/science/physics", "V/science")
    before = stage.snapshot()
    stage.graph.write_rows("evidence/delete_representations", ["V/V.science"])
    stage.cypher("MATCH (block:Block) SET block:PendingBlock")
    stage.update()

    assert stage.snapshot() == before


paths = st.builds(
    lambda top, below: "/".join([top, *below]),
    st.sampled_from(["U", "V", "W"]),
    st.lists(st.sampled_from(["a", "b", "A", "B", "LAB", "ANNEX"]), max_size=3, unique=True),
)


@settings(max_examples=6)
@given(st.lists(st.lists(paths, min_size=1, max_size=4), min_size=2, max_size=3), st.sets(paths))
def test_ingests_in_any_order_give_the_graph_of_one_ingest(stage, ingests, withdrawn):
    everything = {text for texts in ingests for text in texts}
    stage.reset()
    stage.cypher(REGISTRY)
    stage.add(*everything)
    at_once = stage.snapshot()
    order = TopologicalSorter()
    for child, parent in stage.edges():
        order.add(child, parent)
    order.prepare()

    stage.reset()
    stage.cypher(REGISTRY)
    stage.add(*withdrawn)
    for texts in ingests:
        stage.add(*texts)
    stage.remove(*(withdrawn - everything))
    assert stage.snapshot() == at_once
