"""Counts that were corrected by the difference equal a full count, however the hierarchy moved."""

import random

import pytest

from affilgraph.graph.counts.changes import CountChanges
from affilgraph.graph.counts.rollup import recount
from affilgraph.progress import unwatched

DESCRIBE = """
MATCH (publication:Publication)
SET publication.address_count = 1, publication.year = 2000 + size(publication.id) % 3,
    publication.citations = size(publication.id) % 4
"""
UNITS = "MATCH (unit:Unit) RETURN unit ORDER BY unit.id"


def change(stage, added=(), removed=()):
    """Here each text is a publication of its own."""
    counts = CountChanges(is_tracking=True)
    stage.graph.reading(lambda transaction: counts.withdraw(transaction, [*added, *removed]))
    stage.store(*added)
    stage.unstore(*removed)
    stage.cypher(DESCRIBE)
    stage.update(counts)
    return counts


def assert_corrects(stage, counts):
    recount(stage.graph, unwatched, counts)
    corrected = stage.cypher(UNITS)
    stage.cypher("MATCH (unit:Unit) SET unit:PendingUnit")
    recount(stage.graph, unwatched)
    assert corrected == stage.cypher(UNITS)


def random_text(dice):
    def path():
        below = dice.sample(["a", "b", "c", "A", "B", "LAB"], dice.randint(0, 3))
        return "/".join([dice.choice("UVW"), *below])

    return " + ".join(path() for _ in range(dice.choice([1, 1, 2])))


@pytest.mark.parametrize("seed", range(3))
def test_any_additions_and_removals(stage, seed):
    dice, held = random.Random(seed), set()
    for _ in range(8):
        added = {random_text(dice) for _ in range(4)} - held
        removed = dice.sample(sorted(held), len(held) // 5)
        assert_corrects(stage, change(stage, added, removed))
        held = (held | added).difference(removed)


def test_old_publications_follow_their_department_into_a_faculty(stage):
    assert_corrects(stage, change(stage, ["V/physics", "V/physics + W"]))
    assert_corrects(stage, change(stage, ["V/science/physics"]))
    assert stage.unit("V.science")["publications"] == 3


def test_a_unit_may_go_and_return_within_one_update(stage):
    assert_corrects(stage, change(stage, ["V/law", "V"]))
    counts = change(stage, removed=["V/law"])
    assert stage.unit("V.law") is None
    stage.store("V/law")
    stage.update(counts)
    assert_corrects(stage, counts)
    assert stage.unit("V.law")["publications"] == 1
