"""The edits that decisions make to one block's evidence. None of them can make a cycle."""

from collections import defaultdict
from collections.abc import Collection, Container, Iterable, Sequence
from graphlib import TopologicalSorter

from affilgraph.decisions.model import CURATOR
from affilgraph.hierarchy.consensus.naming import plain_wording
from affilgraph.hierarchy.consensus.wording import read_name
from affilgraph.hierarchy.model import Evidence, Lookalike, Reason, Resolved, Synonym
from affilgraph.hierarchy.outline import Outline
from affilgraph.hierarchy.spelling_out.units import with_name_in_full

DECIDED = Reason(source=CURATOR, support=0)
MERGED = Evidence(CURATOR, 1.0)
NAMESAKE = Evidence("namesake of a curated unit", 1.0)


class Editor:
    def __init__(self, outline: Outline) -> None:
        self.outline = outline
        self.borrowed: set[str] = set()
        """Keys that only stand for a unit of another block."""
        self.renamed: set[str] = set()
        self.needed: set[str] = set()
        """Keys that stay even if they lose all their strings."""
        self._used_before = self.lineage(*self._occupied())
        self._own_terms = {
            key: set(unit.terms).difference(
                *(outline.resolved[p].terms for p in outline.parents[key])
            )
            for key, unit in outline.resolved.items()
        }

    def __contains__(self, key: object) -> bool:
        return key in self.outline.resolved

    def lineage(self, *keys: str) -> set[str]:
        """Collect the keys and all above them."""
        reached = set(keys)
        unvisited = list(reached)
        while unvisited:
            new = self.outline.parents[unvisited.pop()].keys() - reached
            reached |= new
            unvisited.extend(new)
        return reached

    def children(self, key: str) -> list[str]:
        return sorted(child for child, parents in self.outline.parents.items() if key in parents)

    def add(self, unit: Resolved) -> None:
        """Add a unit that no string has founded, with no parents yet."""
        self.outline.resolved[unit.key] = unit
        self.outline.parents[unit.key] = {}
        self._own_terms[unit.key] = set(unit.terms)
        self.needed.add(unit.key)

    def borrow(self, key: str, name: str) -> None:
        """Reach into another block by a bare key, since blocks that give one key share its unit."""
        if key not in self:
            self.add(Resolved(key, frozenset(), (), name, "unit"))
            self.borrowed.add(key)

    def rename(self, key: str, name: str) -> None:
        unit = self.outline.resolved[key]
        variants = tuple(dict.fromkeys([name, unit.name, *unit.variants]))
        self.outline.resolved[key] = unit._replace(
            name=name, variants=variants, wording=plain_wording(read_name(name)), expanded=False
        )
        self.renamed.add(key)

    def place(self, written_id: str, keys: Iterable[str]) -> None:
        self.outline.places[written_id] = dict.fromkeys(keys, CURATOR)

    def replace_place(self, written_id: str, old: str, new: str, reason: str = CURATOR) -> None:
        places = self.outline.places[written_id]
        del places[old]
        places.setdefault(new, reason)

    def move(self, key: str, parents: Sequence[str]) -> bool:
        """Give a unit new parents. Where the method has put one beneath it, that edge gives way.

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

    def merge(self, key: str, into: str, evidence: Evidence = MERGED) -> None:
        """Make a unit a synonym of another, which gets its strings and children."""
        outline = self.outline
        self._lift([each for each in self.lineage(into) if key in outline.parents[each]], key)
        children = self.children(key)
        for child in children:
            reason = outline.parents[child].pop(key)
            source = CURATOR if evidence is MERGED else reason.source
            outline.parents[child].setdefault(into, reason._replace(source=source))
        for written_id, places in outline.places.items():
            if key in places:
                self.replace_place(
                    written_id, key, into, CURATOR if evidence is MERGED else places[key]
                )
                used = outline.synonyms_used.get(written_id, [])
                outline.synonyms_used[written_id] = [key, *used]
        gone, kept = outline.resolved.pop(key), outline.resolved[into]
        del outline.parents[key]
        own_terms = tuple(sorted(self._own_terms[key]))
        outline.synonyms[key] = Synonym(gone._replace(terms=own_terms), into, evidence)
        variants = tuple(dict.fromkeys([*kept.variants, gone.name, *gone.variants]))
        outline.resolved[into] = kept._replace(variants=variants)
        for child in children:
            self._drop_shortcuts(child)

    def detach(self, key: str) -> None:
        """Make a synonym a unit of its own, beside the one that it had joined."""
        outline = self.outline
        former = outline.unit_of(key)
        unit, synonym = outline.resolved[former], outline.synonyms.pop(key).resolved
        variants = tuple(name for name in unit.variants if name not in synonym.variants)
        rest = unit._replace(variants=variants)
        if variants and unit.name not in variants:
            rest = with_name_in_full(rest._replace(name=variants[0], expanded=False))
        outline.resolved[former] = rest
        self.add(with_name_in_full(synonym._replace(country=unit.country, city_id=unit.city_id)))
        outline.parents[key] = dict(outline.parents[former])
        for written_id, used in outline.synonyms_used.items():
            if former in outline.places[written_id] and key in map(outline.unit_of, used):
                self.replace_place(written_id, former, key, outline.places[written_id][former])

    def keep_apart(self, key: str, other: str) -> None:
        self.outline.lookalikes.append(Lookalike(key, other, None, CURATOR))

    def settle(self, written_ids: Iterable[str], key: str) -> None:
        """Decide that ambiguous names mean one of their candidates."""
        for written_id in written_ids:
            places = self.outline.places[written_id]
            if "ambiguous" in places.values():
                rest = {unit: why for unit, why in places.items() if why != "ambiguous"}
                self.outline.places[written_id] = {key: "completed"} | rest

    def finish(self, official: Container[str]) -> None:
        """Draw the consequences of the edits, and remove the units that they have emptied."""
        outline = self.outline
        for written_id, candidates in outline.candidates.items():
            if len(units := set(map(outline.unit_of, candidates))) == 1:
                self.settle([written_id], units.pop())
        self._remove(outline.resolved.keys() - self.lineage(*self._staying(official)))
        terms: dict[str, set[str]] = defaultdict(set)
        for key in TopologicalSorter(outline.parents).static_order():
            terms[key].update(self._own_terms[key], *(terms[p] for p in outline.parents[key]))
            outline.resolved[key] = outline.resolved[key]._replace(terms=tuple(sorted(terms[key])))

    def _staying(self, official: Container[str]) -> set[str]:
        needed = set(map(self.outline.unit_of, self.needed))
        return self._occupied() | {
            key
            for key, parents in self.outline.parents.items()
            if key in needed
            or key in official
            or key not in self._used_before
            or any(reason.source == "chart" for reason in parents.values())
        }

    def _remove(self, keys: Collection[str]) -> None:
        outline = self.outline
        for key in keys:
            del outline.resolved[key], outline.parents[key]
        outline.synonyms = {k: v for k, v in outline.synonyms.items() if outline.unit_of(k) in self}
        outline.lookalikes = [
            each
            for each in outline.lookalikes
            if each.key in self and outline.unit_of(each.other) in self
            if outline.unit_of(each.other) != each.key
        ]

    def _occupied(self) -> set[str]:
        return {key for places in self.outline.places.values() for key in places}

    def _lift(self, children: Iterable[str], key: str) -> None:
        """Make some of a unit's children its siblings."""
        edges = self.outline.parents
        for child in sorted(children):
            del edges[child][key]
            edges[child] = dict.fromkeys(edges[key], DECIDED) | edges[child]

    def _drop_shortcuts(self, key: str) -> None:
        edges = self.outline.parents
        further_up = self.lineage(*(above for parent in edges[key] for above in edges[parent]))
        edges[key] = {p: reason for p, reason in edges[key].items() if p not in further_up}
