"""The edits that decisions make to one block's outline. None of them can make a cycle."""

from collections import defaultdict
from collections.abc import Container, Iterable, Sequence
from graphlib import TopologicalSorter

from affilgraph.decisions.model import CURATOR
from affilgraph.hierarchy.model import Reason, Resolved
from affilgraph.hierarchy.outline import Outline

DECIDED = Reason(source=CURATOR, support=0)


class Editor:
    def __init__(self, outline: Outline) -> None:
        self.outline = outline
        self.borrowed: set[str] = set()
        """Keys that only stand for a unit of another block."""
        self.renamed: set[str] = set()
        self.needed: set[str] = set()
        """Keys that stay even if they lose all their strings."""
        self._occupied_before = self._occupied()
        self._used_before = self.lineage(*self._occupied_before)
        self._own_terms = {
            key: set(unit.terms).difference(
                *(outline.resolved[p].terms for p in outline.parents[key])
            )
            for key, unit in outline.resolved.items()
        }

    def __contains__(self, key: object) -> bool:
        return key in self.outline.resolved

    def lineage(self, *keys: str) -> set[str]:
        """The keys and all above them."""
        reached = set(keys)
        unvisited = list(reached)
        while unvisited:
            new = self.outline.parents[unvisited.pop()].keys() - reached
            reached |= new
            unvisited.extend(new)
        return reached

    def add(self, key: str, name: str, kind: str | None, country: str | None = None) -> None:
        self.outline.resolved[key] = Resolved(
            key=key,
            features=frozenset({key}),
            terms=(),
            name=name,
            kind=kind or "unit",
            inferred=True,
            country=country,
        )
        self.outline.parents[key] = {}
        self.needed.add(key)

    def borrow(self, key: str, name: str) -> None:
        """Blocks that give one key share its unit, so a bare key reaches into another block."""
        if key not in self:
            self.add(key, name, None)
            self.borrowed.add(key)

    def rename(self, key: str, name: str) -> None:
        unit = self.outline.resolved[key]
        variants = tuple(dict.fromkeys([name, unit.name, *unit.variants]))
        self.outline.resolved[key] = unit._replace(name=name, variants=variants)
        self.renamed.add(key)

    def place(self, written_id: str, keys: Iterable[str]) -> None:
        self.outline.places[written_id] = dict.fromkeys(keys, CURATOR)

    def replace_place(self, written_id: str, old: str, new: str) -> None:
        places = self.outline.places[written_id]
        del places[old]
        places.setdefault(new, CURATOR)

    def move(self, key: str, parents: Sequence[str]) -> bool:
        """Where the method has put a new parent beneath the unit, its edge gives way.

        False, with nothing changed, if it was a decision that put it there.
        """
        edges = self.outline.parents
        above = self.lineage(*parents)
        in_the_way = [child for child in above if key in edges[child]]
        if key in parents or any(edges[child][key].source == CURATOR for child in in_the_way):
            return False
        self._lift(in_the_way, key)
        edges[key] = {p: edges[key].get(p, DECIDED)._replace(source=CURATOR) for p in parents}
        return True

    def merge(self, key: str, into: str) -> None:
        outline = self.outline
        self._lift([each for each in self.lineage(into) if key in outline.parents[each]], key)
        children = sorted(child for child, parents in outline.parents.items() if key in parents)
        for child in children:
            reason = outline.parents[child].pop(key)
            outline.parents[child].setdefault(into, reason._replace(source=CURATOR))
        for written_id, places in outline.places.items():
            if key in places:
                self.replace_place(written_id, key, into)
        gone, kept = outline.resolved.pop(key), outline.resolved[into]
        del outline.parents[key]
        variants = tuple(dict.fromkeys([*kept.variants, gone.name, *gone.variants]))
        outline.resolved[into] = kept._replace(variants=variants)
        self.borrowed.discard(key)
        for child in children:
            self._drop_shortcuts(child)

    def finish(self, official: Container[str]) -> None:
        """Removes the units that the edits emptied, and brings the others up to date."""
        outline = self.outline
        occupied = self._occupied()
        charted = (
            key
            for key, parents in outline.parents.items()
            if any(reason.source == "chart" for reason in parents.values())
        )
        staying = (
            key
            for key in outline.resolved
            if key in self.needed or key not in self._used_before or key in official
        )
        for key in outline.resolved.keys() - self.lineage(*occupied, *charted, *staying):
            del outline.resolved[key], outline.parents[key]

        terms: dict[str, set[str]] = defaultdict(set)
        for key in TopologicalSorter(outline.parents).static_order():
            inherited = (terms[parent] for parent in outline.parents[key])
            terms[key].update(self._own_terms.get(key, ()), *inherited)
            unit = outline.resolved[key]
            inferred = key not in occupied and (unit.inferred or key in self._occupied_before)
            outline.resolved[key] = unit._replace(
                terms=tuple(sorted(terms[key])), inferred=inferred
            )

    def _occupied(self) -> set[str]:
        return {key for places in self.outline.places.values() for key in places}

    def _lift(self, children: Iterable[str], key: str) -> None:
        """Makes some of a unit's children its siblings."""
        edges = self.outline.parents
        for child in sorted(children):
            del edges[child][key]
            edges[child] = dict.fromkeys(edges[key], DECIDED) | edges[child]

    def _drop_shortcuts(self, key: str) -> None:
        edges = self.outline.parents
        further_up = self.lineage(*(above for parent in edges[key] for above in edges[parent]))
        edges[key] = {p: reason for p, reason in edges[key].items() if p not in further_up}
