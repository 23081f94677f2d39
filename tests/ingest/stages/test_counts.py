"""The stored counts follow the graph, whatever has changed."""

import random

import pytest

from tests.query.worlds import Paper, World, recount

UNITS = "MATCH (unit:Unit) RETURN unit ORDER BY unit.id"


@pytest.fixture
def stored(run_cypher):
    return lambda: {row["unit"]["id"]: row["unit"] for row in run_cypher(UNITS)}


def random_text(dice):
    def path():
        below = dice.sample(["a", "b", "c", "A", "B", "LAB"], dice.randint(0, 3))
        return "/".join([dice.choice("UVW"), *below])

    return " + ".join(path() for _ in range(dice.choice([1, 1, 2])))


@pytest.mark.parametrize("seed", range(3))
def test_counting_only_what_changed_equals_counting_everything(stage, stored, seed):
    dice, held = random.Random(seed), set()
    for _ in range(8):
        added = {random_text(dice) for _ in range(4)} - held
        removed = dice.sample(sorted(held), len(held) // 5)
        stage.store(*added)
        stage.remove(*removed)
        held = (held | added).difference(removed)
        updated = stored()
        recount(stage.graph)
        assert stored() == updated


def test_old_publications_follow_their_department_into_a_faculty(stage):
    stage.add("V/physics", "V/physics + W")
    stage.add("V/science/physics")
    assert stage.unit("V.science")["publications"] == 3


def small_world(strings, papers):
    return World(
        parents={"i0": [], "i1": [], "i2": [], "u0": ["i0"]},
        institutions=["i0", "i1", "i2"],
        strings=strings,
        countries={id: [] for id in strings},
        papers=papers,
    )


def test_a_share_follows_a_change_in_another_institution(stage):
    stage.add("U/LAB + W")
    assert stage.unit("W")["year_address_shares"] == [0.5]

    stage.add("V/LAB")
    assert stage.unit("W")["year_address_shares"] == pytest.approx([1 / 3])


def test_a_paper_with_thousands_of_addresses_counts_once(graph, run_cypher, stored):
    strings = {f"s{n}": ["u0" if n % 2 else "i1"] for n in range(2_214)}
    small_world(strings, [Paper("p", 2015, 9, list(strings), None)]).store(run_cypher)
    recount(graph)
    institution = stored()["i0"]
    assert institution["publications"] == 1
    assert institution["year_address_shares"] == pytest.approx([0.5])
    assert institution["cited_publications"] == [1]


def test_a_record_that_lost_its_publications_is_as_if_never_counted(graph, run_cypher, stored):
    world = small_world({"s": ["i1"]}, [Paper("p", 2020, 1, ["s"], None)])
    world.store(run_cypher)
    [loaded] = run_cypher("MATCH (u:Unit {id: 'i1'}) RETURN properties(u) AS all")
    recount(graph)
    run_cypher("MATCH (p:Publication) DETACH DELETE p")
    recount(graph)
    assert stored()["i1"] == loaded["all"]
