"""Joins to a curated unit what strings and charts have come to call by its name.

Authors catch up with a decision: they write a department in its new faculty, or by its new name.
The method then finds a second unit, which is the curated one.
"""

from collections import defaultdict
from collections.abc import Collection, Container, Iterable
from functools import lru_cache

from affilgraph.decisions.editing import NAMESAKE, Editor
from affilgraph.decisions.model import CURATOR
from affilgraph.hierarchy.model import Resolved
from affilgraph.parse.terms import name_terms


@lru_cache(maxsize=1 << 16)
def meaning(name: str) -> frozenset[str]:
    """Reduce a name to what its abbreviations, translations and word orders share."""
    return frozenset(name_terms(name))


def bears(unit: Resolved, name: str) -> bool:
    return bool(meaning(name)) and meaning(name) in map(meaning, (unit.name, *unit.variants))


class Namesakes:
    def __init__(self, editor: Editor, official: Container[str]) -> None:
        self._editor = editor
        self._outline = outline = editor.outline
        self._official = official
        self._apart: set[frozenset[str]] = set()
        self._keys: dict[frozenset[str], set[str]] = defaultdict(set)
        joined: dict[str, set[str]] = defaultdict(set)
        for key, synonym in outline.synonyms.items():
            self.register(key, synonym.resolved.variants)
            joined[outline.unit_of(key)].update(synonym.resolved.variants)
        for key, unit in outline.resolved.items():
            self.register(key, {unit.name, *(set(unit.variants) - joined[key])})

    def register(self, key: str, names: Iterable[str]) -> None:
        for terms in filter(None, map(meaning, names)):
            self._keys[terms].add(key)

    def keep_apart(self, key: str, other: str) -> None:
        self._apart.add(frozenset({key, other}))

    def beneath(self, parent: str, name: str) -> list[str]:
        """List the units of a name that lie directly beneath a parent."""
        units = {self._outline.unit_of(key) for key in self._keys.get(meaning(name), ())}
        return sorted(unit for unit in units if parent in self._outline.parents[unit])

    def institutions_called(self, name: str) -> list[str]:
        units = {self._outline.unit_of(key) for key in self._keys.get(meaning(name), ())}
        return sorted(unit for unit in units if not self._outline.parents[unit])

    def gather(self, key: str, names: Iterable[str], former_parents: Collection[str] = ()) -> None:
        """Join the bearers of some names that stand beside a unit, above it, or where it stood."""
        outline = self._outline
        places = self._editor.lineage(*outline.parents[key]) | {*former_parents}
        for other in self._bearers(key, names):
            parents = outline.parents[outline.unit_of(other)].keys()
            if parents <= places and (parents or not outline.parents[key]):
                self._join(other, key)

    def gather_sole_bearer(self, key: str, name: str) -> None:
        """Join the one unit that has a curator's new name further down than the curated unit."""
        outline = self._outline
        bearers = self._bearers(key, [name])
        if len({outline.unit_of(each) for each in bearers}) == 1:
            above = self._editor.lineage(outline.unit_of(bearers[0]))
            if outline.parents[key] and outline.parents[key].keys() <= above:
                for other in bearers:
                    self._join(other, key)

    def gather_children(self, parent: str) -> None:
        """Join the children that have come together under one name, and theirs in turn."""
        by_wording = defaultdict(list)
        for child in self._editor.children(parent):
            if wording := self._outline.resolved[child].wording:
                by_wording[wording].append(child)
        for namesakes in by_wording.values():
            kept, *others = sorted(namesakes, key=self._precedence)
            for other in others:
                self._join(other, kept)

    def _precedence(self, key: str) -> tuple[bool, bool, int, str]:
        uses = sum(key in places for places in self._outline.places.values())
        return key not in self._official, key not in self._editor.needed, -uses, key

    def _bearers(self, key: str, names: Iterable[str]) -> list[str]:
        found = set().union(*(self._keys.get(meaning(name), ()) for name in names))
        others = (other for other in found if self._outline.unit_of(other) != key)
        return sorted(others, key=lambda other: (other in self._outline.synonyms, other))

    def _join(self, other: str, key: str) -> None:
        editor, outline = self._editor, self._outline
        unit = outline.unit_of(other)
        if key not in editor or unit == key or self._must_stay(other, key):
            return
        if other != unit:
            editor.detach(other)
        editor.merge(other, key, NAMESAKE)
        self.gather_children(key)

    def _must_stay(self, other: str, key: str) -> bool:
        """Tell whether a namesake is another unit by the registry's or a curator's word."""
        outline = self._outline
        if frozenset({other, key}) in self._apart or outline.unit_of(other) in self._editor.lineage(
            key
        ):
            return True
        if synonym := outline.synonyms.get(other):
            return synonym.evidence.score >= 1
        parents = outline.parents[other]
        was_moved = any(reason.source == CURATOR for reason in parents.values())
        is_called_alike = bears(outline.resolved[key], outline.resolved[other].name)
        return (
            other in self._official
            or (was_moved and parents.keys() != outline.parents[key].keys())
            or (other in self._editor.renamed and not is_called_alike)
            or any({other, key} == set(map(outline.unit_of, pair)) for pair in self._apart)
        )
