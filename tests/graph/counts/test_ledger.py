"""Counts that a ledger has corrected equal a full count, however the hierarchy moved."""

import random

import pytest

from affilgraph.graph.counts.ledger import Ledger
from affilgraph.graph.counts.rollup import recount
from affilgraph.ingest.stages.evidence import update_hierarchy
from affilgraph.progress import unwatched

DESCRIBE = """
MATCH (publication:Publication)
SET publication.address_count = 1, publication.year = 2000 + size(publication.id) % 3,
    publication.citations = size(publication.id) % 4
"""
UNITS = "MATCH (unit:Unit) RETURN unit ORDER BY unit.id"


def change(stage, added=(), removed=()):
    """Here each text is a publication of its own."""
    ledger = Ledger(is_kept=True)
    stage.graph.reading(lambda transaction: ledger.withdraw(transaction, [*added, *removed]))
    stage.store(*added)
    stage.unstore(*removed)
    stage.cypher(DESCRIBE)
    update_hierarchy(stage.graph, stage.run, ledger)
    return ledger


def assert_corrects(stage, ledger):
    recount(stage.graph, unwatched, ledger)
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
    ledger = change(stage, removed=["V/law"])
    assert stage.unit("V.law") is None
    stage.store("V/law")
    update_hierarchy(stage.graph, stage.run, ledger)
    assert_corrects(stage, ledger)
    assert stage.unit("V.law")["publications"] == 1
