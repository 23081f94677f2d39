"""The registry as curators have amended it, by merging one of its records into another.

The merged record then acts like one that ROR has withdrawn: its strings, its children and its id go
to the other, in every stage and every answer alike.
"""

from collections.abc import Sequence
from dataclasses import replace

from affilgraph.decisions.model import Decision, in_force
from affilgraph.link.linker import Clue, Linker
from affilgraph.link.result import Links, Match
from affilgraph.parse.model import Parsed
from affilgraph.ror.organization import Organization
from affilgraph.ror.registry import Registry

Merges = tuple[tuple[str, str], ...]
"""The id of each merged record, with that of the record that stands for it now."""


def merges_records(decision: Decision) -> bool:
    return decision.action == "merge" and all(each.registered for each in decision.anchors)


def merges_of(log: Sequence[Decision], registry: Registry) -> Merges:
    """Work out the merges in force. `registry` is the one that ROR published."""
    into: dict[str, str] = {}
    for decision in filter(merges_records, in_force(log)):
        amended = AmendedRegistry(registry, tuple(into.items()))
        gone, kept = (amended.current(anchor.id) for anchor in decision.anchors)
        if gone and kept and gone != kept and not _lies_far_beneath(kept, gone, amended):
            into = {id: kept if to == gone else to for id, to in into.items()} | {gone: kept}
    return tuple(sorted(into.items()))


def _lies_far_beneath(id: str, above: str, registry: Registry) -> bool:
    return any(above in registry.ancestors(parent) for parent in registry.parents(id))


class AmendedRegistry(Registry):
    def __init__(self, published: Registry, merges: Merges) -> None:
        vars(self).update(vars(published))  # Shares its arrays and caches.
        self.merged = dict(merges)

    def __getitem__(self, id: str) -> Organization:
        record = super().__getitem__(id)
        inherited = [child for each in self._taken_in(id) for child in self[each].children]
        return replace(record, children=(*record.children, *inherited)) if inherited else record

    def current(self, id: str) -> str | None:
        current = super().current(id)
        return self.merged.get(current, current) if current else None

    def parents(self, id: str) -> tuple[str, ...]:
        if id in self.merged:
            return ()
        parents, waiting = set(), list(super().parents(id))
        for parent in waiting:
            if self.merged.get(parent) == id:  # It has taken the place of its own parent.
                waiting += super().parents(parent)
            else:
                parents.add(self.merged.get(parent, parent))
        return tuple(sorted(parents))

    def is_top_level(self, id: str) -> bool:
        return id not in self.merged and super().is_top_level(id)

    def _taken_in(self, id: str) -> list[str]:
        return [gone for gone, kept in self.merged.items() if kept == id]


class AmendedLinker(Linker):
    """Gives a merged record's matches to the record that stands for it."""

    registry: AmendedRegistry

    def __init__(self, linker: Linker, merges: Merges) -> None:
        super().__init__(AmendedRegistry(linker.registry, merges))
        self._linker = linker

    def link_many(
        self, strings: Sequence[Parsed], years: Sequence[int | None] | None = None
    ) -> list[Links]:
        return list(map(self._amended, self._linker.link_many(strings, years)))

    def link_by(self, clue: Clue, parsed: Parsed, year: int | None = None) -> Links:
        return self._amended(self._linker.link_by(clue, parsed, year))

    def _amended(self, links: Links) -> Links:
        seen: set[str] = set()
        chosen, runners_up = list[Match](), list[Match]()
        for matches, amended in (links.chosen, chosen), (links.runners_up, runners_up):
            for match in matches:
                if (id := self.registry.merged.get(match.id, match.id)) not in seen:
                    seen.add(id)
                    name, chain = self.registry[id].name, self.registry.chain(id)
                    amended.append(match._replace(id=id, name=name, chain=chain))
        return Links(tuple(chosen), tuple(runners_up))
