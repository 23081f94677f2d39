"""The stored counts follow the graph, whatever changed and wherever a run was cut short."""

import random
from contextlib import contextmanager

import pytest

from affilgraph.graph.counts import rollup
from affilgraph.graph.counts.rollup import recount
from affilgraph.progress import unwatched
from tests.query.worlds import STORE_PUBLICATIONS, Paper, World, random_paper, random_world


@pytest.fixture
def stored(run_cypher):
    def read():
        rows = run_cypher(
            "MATCH (u:Unit) RETURN u.id AS id, properties(u) AS all, labels(u) AS labels"
        )
        assert not any("PendingUnit" in row["labels"] for row in rows)
        return {row["id"]: row["all"] for row in rows}

    return read


@pytest.fixture
def mark(run_cypher):
    return lambda ids: run_cypher(
        "MATCH (u:Unit) WHERE u.id IN $ids SET u:PendingUnit", ids=list(ids)
    )


def test_counting_only_what_changed_equals_counting_everything(graph, run_cypher, stored, mark):
    world = random_world(4)
    world.store(run_cypher)
    recount(graph, unwatched)
    before = stored()
    added = [random_paper(random.Random(n), f"new{n}", world) for n in range(3)]
    run_cypher(STORE_PUBLICATIONS, publications=[paper.row() for paper in added])
    mark(unit for paper in added for unit in world.units_of(paper))
    recount(graph, unwatched)
    after = stored()

    mark(world.parents)
    recount(graph, unwatched)
    assert stored() == after != before


def test_an_interrupted_count_goes_on(graph, run_cypher, stored, mark, monkeypatch):
    @contextmanager
    def interrupted(stage, total):
        def advance(steps):
            raise KeyboardInterrupt

        yield advance

    world = random_world(5)
    world.store(run_cypher)
    recount(graph, unwatched)
    undisturbed = stored()
    run_cypher("MATCH (u:Unit) REMOVE u.publications, u.years")
    mark(world.parents)
    monkeypatch.setattr(rollup, "ROOTS_AT_ONCE", 1)
    with pytest.raises(KeyboardInterrupt):
        recount(graph, interrupted)
    assert run_cypher("MATCH (u:PendingUnit) RETURN u.id")
    recount(graph, unwatched)
    assert stored() == undisturbed


def small_world(strings, papers):
    return World(
        parents={"i0": [], "i1": [], "i2": [], "u0": ["i0"]},
        institutions=["i0", "i1", "i2"],
        strings=strings,
        countries={id: [] for id in strings},
        papers=papers,
    )


def test_a_share_follows_a_change_in_another_institution(graph, run_cypher, stored, mark):
    small_world({"s": ["u0", "i2"]}, [Paper("p", 2020, 1, ["s"], None)]).store(run_cypher)
    recount(graph, unwatched)
    assert stored()["i2"]["year_address_shares"] == [0.5]

    run_cypher("MATCH (lab:Unit {id: 'u0'}), (new:Unit {id: 'i1'}) CREATE (lab)-[:PART_OF]->(new)")
    mark(["u0", "i0", "i1"])
    recount(graph, unwatched)
    shares = {id: unit["year_address_shares"][0] for id, unit in stored().items()}
    assert shares == pytest.approx({"i0": 1 / 3, "i1": 1 / 3, "i2": 1 / 3, "u0": 2 / 3})


def test_a_paper_with_thousands_of_addresses_counts_once(graph, run_cypher, stored):
    strings = {f"s{n}": ["u0" if n % 2 else "i1"] for n in range(2_214)}
    small_world(strings, [Paper("p", 2015, 9, list(strings), None)]).store(run_cypher)
    recount(graph, unwatched)
    institution = stored()["i0"]
    assert institution["publications"] == 1
    assert institution["year_address_shares"] == pytest.approx([0.5])
    assert institution["cited_publications"] == [1]


def test_a_record_that_lost_its_publications_is_as_if_never_counted(
    graph, run_cypher, stored, mark
):
    world = small_world({"s": ["i1"]}, [Paper("p", 2020, 1, ["s"], None)])
    world.store(run_cypher)
    [loaded] = run_cypher("MATCH (u:Unit {id: 'i1'}) RETURN properties(u) AS all")
    recount(graph, unwatched)
    run_cypher("MATCH (p:Publication) DETACH DELETE p")
    mark(["i1"])
    recount(graph, unwatched)
    assert stored()["i1"] == loaded["all"]
