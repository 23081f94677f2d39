from graphlib import TopologicalSorter
from itertools import count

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
    assert (
        stage.unit("V.science").items()
        >= {
            "id": "V.science",
            "name": "science",
            "kind": "unit",
            "variants": ["V.science in V"],
            "inferred": True,
            "top_level": False,
            "umbrella": False,
            "top_level_ids": ["V"],
        }.items()
    )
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


def test_only_the_touched_units_and_those_above_are_counted(registered):
    registered.add("U/science/physics", "U/arts/music", "V/law")
    registered.cypher("MATCH (unit:Unit) REMOVE unit.publications")
    registered.add("U/science/chemistry", "V/law")

    counted = registered.cypher(
        "MATCH (unit:Unit WHERE unit.publications > 0) RETURN unit.id AS id"
    )
    assert {row["id"] for row in counted} == {
        *("U.science.chemistry", "U.science", "U", "SYSTEM"),
        *("V.law", "V"),
    }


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
    stage.start_over()
    stage.cypher("""MATCH (written:Written) SET written.path = '["V"]'""")
    stage.update(is_total=True)

    assert redirect(stage, "V.physics") == "V"


def test_starting_over_gives_the_same_graph_and_leaves_no_redirect(registered):
    registered.add("U/science/LAB", "V/law")
    before = registered.snapshot()

    registered.start_over()
    registered.update(is_total=True)
    assert registered.snapshot() == before
    assert registered.cypher("MATCH (redirect:Redirect) RETURN redirect") == []


def test_ids_redirect_after_the_strings_are_linked_anew(stage):
    stage.add("OLD/science/physics", "OLD")
    stage.start_over()
    stage.cypher("MATCH (written:Written) SET written.path = replace(written.path, 'OLD', 'NEW')")
    stage.update(is_total=True)

    assert redirect(stage, "OLD") == "NEW"
    assert redirect(stage, "OLD.science") == "NEW.science"
    assert redirect(stage, "OLD.science.physics") == "NEW.science.physics"


def test_ids_without_strings_of_their_own_redirect_though_the_names_changed(stage):
    stage.add("OLD/science/physics/optics", "OLD/science/physics/acoustics")
    stage.start_over()
    stage.cypher("""
        MATCH (written:Written)
        SET written.path = replace(replace(written.path, 'OLD', 'NEW'), 'physics', 'matter')
    """)
    stage.update(is_total=True)

    assert redirect(stage, "OLD") == "NEW"
    assert redirect(stage, "OLD.science.physics") == "NEW.science.matter"


class KilledError(Exception):
    pass


def test_a_run_that_is_killed_at_any_step_ends_in_the_same_graph(stage, monkeypatch):
    def begin():
        stage.reset()
        stage.cypher(REGISTRY)
        stage.add("U/physics/optics", "U/physics", "V/A/B")
        stage.store("U/science/physics", "W/B/A", "V/LAB")

    def outcome():
        return stage.snapshot(), redirect(stage, "U.physics")

    def dying(work):
        result = writing(work)
        if next(steps) == fatal:
            raise KilledError
        return result

    writing, steps, fatal = stage.graph.writing, count(), None
    begin()
    with monkeypatch.context() as patched:
        patched.setattr(stage.graph, "writing", dying)
        stage.update()
    undisturbed, all_steps = outcome(), next(steps)
    assert all_steps > 10

    for fatal in range(all_steps):  # noqa: B007
        begin()
        steps = count()
        with monkeypatch.context() as patched, pytest.raises(KilledError):
            patched.setattr(stage.graph, "writing", dying)
            stage.update()
        stage.update(is_total=True)
        assert outcome() == undisturbed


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
