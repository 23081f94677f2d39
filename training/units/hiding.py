"""Hides the faculties that a corpus's strings give, as if authors had left them out."""

from collections import Counter
from random import Random

from affilgraph.hierarchy.consensus.families import FACULTIES, Family
from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.statement import Statement
from training.units.attested import Attested
from training.units.simulation import Case


def hide_edges(attested: Attested, random: Random) -> Case:
    """Strip some departments of their faculty. Some faculties are then never written."""
    (statements, own_names, seat), tree, units = attested
    omitted = {u: random.choice([0.2, 0.5, 0.8, 1, 1]) for u in tree if u.family in FACULTIES}
    gone = {faculty for faculty, share in omitted.items() if share == 1 and random.random() < 0.5}
    hidden = {
        unit
        for unit in tree
        if unit.family <= Family.INSTITUTE and random.random() < omitted.get(unit.parent, 0)
    }
    kept = random.choice([0, 0.05, 0.2])

    def without_faculty(statement: Statement) -> Statement:
        named = [units[name] for name in statement.names if name in units]
        is_kept = statement.weight < 3 and random.random() < kept
        lost = gone.union(unit.parent for unit in named if unit in hidden and not is_kept)
        names = tuple(name for name in statement.names if units.get(name) not in lost)
        return Statement(statement.observed, names, statement.domains, statement.city_id)

    def meant(statement: Statement, name: Name) -> Counter:
        return Counter({units[name]: statement.weight} if name in units else {})

    remaining = list(map(without_faculty, statements))
    return Case(remaining, {}, own_names, seat, meant, {}, hidden.__contains__)
