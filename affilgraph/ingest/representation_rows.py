"""Evidence as the rows that store it, less those that the graph has already."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from hashlib import blake2b

import orjson

from affilgraph.graph.client import Row
from affilgraph.hierarchy.model import Evidence, Resolved
from affilgraph.ingest.places import Place, place_of_address
from affilgraph.parse.model import Location
from affilgraph.ror.ids import bare_ror_id

EDGES = ("place", "subsets", "parents", "same_as", "distinct_from")
"""The fields of a resolved row that `evidence/store_edges` reads. All others are properties."""


@dataclass(slots=True)
class Changes:
    resolved: list[Row] = field(default_factory=list)
    edges: list[Row] = field(default_factory=list)
    written: list[Row] = field(default_factory=list)
    obsolete: list[str] = field(default_factory=list)
    places: set[Place] = field(default_factory=set)

    def add(
        self, resolved: Iterable[Row], written: Iterable[Row], stored: Mapping[str, int]
    ) -> bool:
        """Add the rows whose fingerprint is not `stored`. Tell whether a resolved one differs."""
        unseen, before = dict(stored), len(self.resolved)
        for row in resolved:
            if unseen.pop(row["id"], None) != (fingerprint := _fingerprint(row)):
                edges = {name: edge for name in EDGES if (edge := row.pop(name, None))}
                properties = {name: value for name, value in row.items() if value is not None}
                self.resolved.append(properties | {"fingerprint": fingerprint})
                self.edges += [edges | {"id": row["id"]}] if edges else []
        for row in written:
            if unseen.pop(row["id"], None) != (fingerprint := _fingerprint(row)):
                self.written.append(row | {"fingerprint": fingerprint})
        self.obsolete += unseen
        return len(self.resolved) > before or any("/" in id for id in unseen)


def rows_of(block: str, evidence: Evidence, places: set[Place]) -> tuple[list[Row], list[Row]]:
    """Give the resolved and the written rows, and add to `places` those that they refer to."""
    written = [
        {
            "id": id,
            "places": [[f"{block}/{key}", why] for key, why in sorted(placement.reasons.items())],
            "namesakes": [f"{block}/{key}" for key in placement.namesakes],
        }
        for id, placement in evidence.placements.items()
    ]
    named = {key for placement in evidence.placements.values() for key in placement.reasons}
    resolved = [
        _row(block, each, places) | {"inferred": each.key not in named}
        for each in evidence.resolved
    ]
    return resolved, written


def _row(block: str, resolved: Resolved, places: set[Place]) -> Row:
    """The id begins with the block, so that the index on ids also finds all of a block."""
    place = None
    if resolved.is_located or not resolved.subsets:  # Separation locates the others.
        place = place_of_address(Location(resolved.country, city_id=resolved.city_id))
        places.update([place] if place else ())
    return {
        "id": f"{block}/{resolved.key}",
        "block": block,
        "key": resolved.key,
        "terms": resolved.terms,
        "wording": resolved.wording,
        "name": resolved.name,
        "kind": resolved.kind,
        "variants": resolved.variants,
        "publications": resolved.publications,
        "first_level": resolved.first_level,
        "minimal": not resolved.subsets,
        "expanded": resolved.expanded or None,
        "located": resolved.is_located or None,
        "doubtful": resolved.is_doubtful or None,
        "registered": bool(bare_ror_id(resolved.key)) or None,
        "place": place and place.id,
        "subsets": [[f"{block}/{k}", why._asdict()] for k, why in sorted(resolved.subsets.items())],
        "parents": [
            [f"{block}/{each.key}", each._asdict() | {"key": None, "source": "likely"}]
            for each in resolved.candidate_parents
        ],
        "same_as": [
            [f"{block}/{each.key}", {"score": each.score, "reason": each.reason}]
            for each in resolved.same_as
        ],
        "distinct_from": [
            [f"{block}/{key}", {"reason": why}]
            for key, why in sorted(resolved.distinct_from.items())
        ],
    }


def _fingerprint(row: Row) -> int:
    return int.from_bytes(blake2b(orjson.dumps(row), digest_size=8).digest(), signed=True)
