"""The evidence that a tree rests on: which names are one unit, and which only look it."""

from collections import defaultdict
from collections.abc import Iterator

from affilgraph.hierarchy.consensus import naming
from affilgraph.hierarchy.consensus.concept import Join, Statement
from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.tree import Tree
from affilgraph.hierarchy.consensus.unit import Unit, by_key, unit_key
from affilgraph.hierarchy.consensus.weights import Weights, no_weights
from affilgraph.hierarchy.model import Evidence, Lookalike, Resolved, Synonym


class Synonyms:
    """A representation for each name that has joined a unit.

    Its key is the id that the name would have as a unit of its own, so that id keeps answering.
    """

    def __init__(self, tree: Tree) -> None:
        self.found: list[Synonym] = []
        self._root_key = tree.root.key
        self._taken = set(tree.units)
        self._keys: dict[tuple[Unit, str], str] = {}
        for unit in sorted((unit for unit in tree.units.values() if unit.joins), key=by_key):
            self._add(unit)

    def key_used_by(self, statement: Statement, unit: Unit) -> str | None:
        for name in (*statement.names, statement.institution) if unit.joins else ():
            if name and (join := unit.joins.get(name)):
                return self._keys[unit, join.identity]
        return None

    def _add(self, unit: Unit) -> None:
        spellings: dict[str, Weights[Name]] = defaultdict(no_weights)
        joins: dict[str, Join] = {}
        for name, join in sorted(unit.joins.items()):
            spellings[join.identity][name] = unit.spellings[name]
            joins.setdefault(join.identity, join)
        for identity in joins:
            self._keys[unit, identity] = self._free_key(identity, unit)
        for identity, join in joins.items():
            resolved = _resolved(self._keys[unit, identity], spellings[identity], unit)
            into, evidence = _nearest_among(joins, join)
            same_as = self._keys[unit, into.identity] if into else unit.key
            self.found.append(Synonym(resolved, same_as, evidence))

    def _free_key(self, identity: str, unit: Unit) -> str:
        key = unit_key(self._root_key, identity)
        while key in self._taken:
            key = unit_key(key, (unit.parents or [unit])[0].key)
        self._taken.add(key)
        return key


def lookalikes(tree: Tree) -> Iterator[Lookalike]:
    """List the units whose names are alike, but which their use keeps apart."""
    for concept, units in tree.bearers.items():
        for other, evidence, objection in concept.lookalikes:
            if (others := tree.bearers.get(other)) and units and units[0] is not others[0]:
                yield Lookalike(units[0].key, others[0].key, evidence, objection)


def _nearest_among(joins: dict[str, Join], join: Join) -> tuple[Join | None, Evidence]:
    """Pass over the names in between that only a namesake of this unit is written with."""
    into, (reason, score) = join.into, join.evidence
    while into and joins.get(into.identity) is not into:
        score *= into.evidence.score
        into = into.into
    return into, Evidence(reason, round(score, 3))


def _resolved(key: str, spellings: Weights[Name], unit: Unit) -> Resolved:
    name = naming.best_name(spellings)
    return Resolved(
        key=key,
        features=frozenset(),
        terms=naming.labelled_terms(name),
        name=naming.display(name),
        kind=naming.kind_of(name, is_institution=not unit.parents),
        variants=tuple(naming.spellings_by_use(spellings)),
        wording=naming.plain_wording(name),
    )
