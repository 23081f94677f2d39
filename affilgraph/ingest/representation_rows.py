"""An outline as the rows that store its representations, subset edges and evidence."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from graphlib import TopologicalSorter

from affilgraph.decisions.application import Applied
from affilgraph.graph.client import Row
from affilgraph.hierarchy.model import Observed, Resolved, Suggestion
from affilgraph.hierarchy.outline import Outline
from affilgraph.ingest.places import Place, place_of_address
from affilgraph.parse.model import Location

_OPEN = frozenset({"ambiguous", "doubtful"})
"""The reasons that bring a string to the review queue."""


class RepresentationRows:
    def __init__(
        self, block: str, observed: Sequence[Observed], outline: Outline, applied: Applied
    ) -> None:
        self.places: set[Place] = set()
        """Those that the rows given so far refer to."""
        self._block = block
        self._outline = outline
        self._applied = applied
        self._denoted = {written.id: self._denoted_by(written.id) for written in observed}
        self._publications: dict[str, set[int]] = defaultdict(set)
        for written in observed:
            for key in self._denoted[written.id]:
                self._publications[key] |= written.publications
        self._same_as: dict[str, list[Row]] = defaultdict(list)
        self._distinct_from: dict[str, list[Row]] = defaultdict(list)
        self._joined_names: dict[str, set[str]] = defaultdict(set)
        self._gather_evidence()

    def resolved(self) -> Iterator[Row]:
        """Give parents before their children, so that an edge always finds its upper end."""
        outline = self._outline
        for key in TopologicalSorter(outline.parents).static_order():
            unit = outline.resolved[key]
            own = tuple(name for name in unit.variants if name not in self._joined_names[key])
            yield self._row(unit._replace(variants=own), key, unit.terms, self._own_place(unit))
        for synonym in outline.synonyms.values():
            unit = outline.resolved[outline.unit_of(synonym.same_as)]
            inherited = (outline.resolved[parent].terms for parent in outline.parents[unit.key])
            terms = sorted(set(synonym.resolved.terms).union(*inherited))
            yield self._row(synonym.resolved, unit.key, terms, self._own_place(unit))

    def written(self) -> Iterator[Row]:
        for id, reasons in self._denoted.items():
            is_placed = id in self._outline.places and _OPEN.isdisjoint(reasons.values())
            yield {
                "id": id,
                "places": [
                    {"id": self._id(k), "reason": why} for k, why in sorted(reasons.items())
                ],
                "unplaced": not is_placed or None,
            }

    def _denoted_by(self, written_id: str) -> dict[str, str]:
        """Find the representations that a written one resolves to: those with its own words."""
        reasons = self._outline.places.get(written_id, {})
        if used := self._outline.synonyms_used.get(written_id):
            own = {self._outline.unit_of(key): key for key in used}
            return {own.get(key, key): why for key, why in reasons.items()}
        return reasons

    def _gather_evidence(self) -> None:
        for key, synonym in self._outline.synonyms.items():
            self._joined_names[self._outline.unit_of(key)].update(synonym.resolved.variants)
            self._same_as[key].append(
                {"id": self._id(synonym.same_as), **synonym.evidence._asdict()}
            )
        for key, other, evidence, objection in sorted(
            self._outline.lookalikes, key=lambda x: x[:2]
        ):
            if evidence:
                self._same_as[key].append({"id": self._id(other), **evidence._asdict()})
            if objection:
                self._distinct_from[key].append({"id": self._id(other), "reason": objection})

    def _own_place(self, unit: Resolved) -> str | None:
        """Locate a unit, unless it lies where its parents do. Separation finds that out."""
        above = (self._outline.resolved[parent] for parent in self._outline.parents[unit.key])
        if {(each.country, each.city_id) for each in above} == {(unit.country, unit.city_id)}:
            return None
        if place := place_of_address(Location(unit.country, city_id=unit.city_id)):
            self.places.add(place)
        return place.id if place else None

    def _row(self, resolved: Resolved, unit: str, terms: Sequence[str], place: str | None) -> Row:
        key, parents = resolved.key, self._outline.parents[unit]
        publications = len(self._publications.get(key, ()))
        return {
            "id": self._id(key),
            "properties": {
                "block": self._block,
                "key": key,
                "terms": terms,
                "wording": resolved.wording or None,
                "minimal": not parents,
                "inferred": not publications,
                "name": resolved.name,
                "expanded": resolved.expanded or None,
                "kind": resolved.kind,
                "variants": resolved.variants,
                "publications": publications,
                "borrowed": key in self._applied.borrowed or None,
                "renamed": key in self._applied.renamed or None,
                **_suggested(self._outline.suggestions.get(key, ())),
            },
            "parents": [
                {"id": self._id(parent), "reason": reason._asdict()}
                for parent, reason in sorted(parents.items())
            ],
            "place": place,
            "same_as": self._same_as.get(key, ()),
            "distinct_from": self._distinct_from.get(key, ()),
        }

    def _id(self, key: str) -> str:
        """Begin the id with the block, so that the index on ids also finds all of a block."""
        return f"{self._block}/{key}"


def _suggested(suggestions: Sequence[Suggestion]) -> Row:
    """Give suggestions as parallel lists, since a property cannot hold a map."""
    return {
        "suggested_ids": [each.faculty for each in suggestions] or None,
        "suggested_probabilities": [each.probability for each in suggestions] or None,
        "suggested_reasons": ["; ".join(each.reasons) for each in suggestions] or None,
    }
