"""Resolves blocks in a worker, and works out how the result differs from what is stored."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from graphlib import TopologicalSorter
from hashlib import blake2b

import orjson

from affilgraph.decisions.application import Applied, apply_decisions
from affilgraph.decisions.model import OWN_BLOCK
from affilgraph.decisions.reports import report_rows
from affilgraph.decisions.unit_decisions import UnitDecisions
from affilgraph.graph.client import Row
from affilgraph.hierarchy.chart import Chart
from affilgraph.hierarchy.model import Observed
from affilgraph.hierarchy.outline import Outline
from affilgraph.ingest.context import Context
from affilgraph.parse import places

StoredWritten = tuple[str, str, int | None, list[int], int | None, int | None]
"""As `hierarchy/written_of_blocks` gives it. Plain values are the quickest to send to a worker."""


@dataclass(slots=True)
class Block:
    """All that a worker needs to know of one block."""

    id: str
    decided: UnitDecisions
    written: list[StoredWritten] = field(default_factory=list)
    resolved: list[tuple[str, int | None]] = field(default_factory=list)
    """Ids and fingerprints."""
    charts: list[Chart] = field(default_factory=list)

    def observed(self) -> list[Observed]:
        """The written representations that are still in use, by id."""
        return sorted(
            Observed(id, path, frozenset(publications), first_year, last_year)
            for id, path, _, publications, first_year, last_year in self.written
            if publications
        )

    def fingerprints(self) -> dict[str, int | None]:
        return {written[0]: written[2] for written in self.written} | dict(self.resolved)


@dataclass(slots=True)
class Changes:
    """Rows for the queries that bring a batch of blocks up to date."""

    resolved: list[Row] = field(default_factory=list)
    written: list[Row] = field(default_factory=list)
    obsolete: list[str] = field(default_factory=list)
    blocks: list[Row] = field(default_factory=list)
    reports: list[Row] = field(default_factory=list)
    all_resolved: list[str] = field(default_factory=list)
    """The ids of the blocks' resolved representations, changed or not."""
    size: int = 0
    """How many written representations were read."""


def resolve_blocks(context: Context, blocks: Sequence[Block]) -> Changes:
    changes = Changes()
    for block in blocks:
        observed = block.observed()
        outline = _outline(context, block, observed)
        applied = apply_decisions(block.id, outline, block.decided, context.registry or ())
        if applied.reports or block.decided.has_reported(block.id):
            changes.reports.append({"id": block.id, "reports": report_rows(applied.reports)})
        _add_differences(changes, block, observed, outline, applied)
    return changes


def _outline(context: Context, block: Block, observed: list[Observed]) -> Outline:
    if block.id == OWN_BLOCK or not (observed or block.charts):
        return Outline({}, {}, {})
    resolution = context.method.resolve(block.id, observed, context.registry, block.charts)
    return Outline.of(resolution)


def _add_differences(
    changes: Changes, block: Block, observed: list[Observed], outline: Outline, applied: Applied
) -> None:
    obsolete = block.fingerprints()
    for row in _resolved_rows(block, observed, outline, applied):
        changes.all_resolved.append(row["id"])
        row["properties"]["fingerprint"] = fingerprint = _fingerprint(row)
        if obsolete.pop(row["id"], None) != fingerprint:
            changes.resolved.append(row)
    for row in _written_rows(block, observed, outline):
        row["fingerprint"] = fingerprint = _fingerprint(row)
        if obsolete.pop(row["id"], None) != fingerprint:
            changes.written.append(row)
    changes.obsolete.extend(obsolete)
    changes.blocks.append({"id": block.id, "empty": not observed and not outline.resolved})
    changes.size += len(observed)


def _resolved_rows(
    block: Block, observed: list[Observed], outline: Outline, applied: Applied
) -> Iterator[Row]:
    """Parents come before their children, so that an edge always finds its upper end stored."""
    publications: dict[str, set[int]] = defaultdict(set)
    for written in observed:
        for key in outline.places.get(written.id, ()):
            publications[key] |= written.publications

    for key in TopologicalSorter(outline.parents).static_order():
        resolved, parents = outline.resolved[key], outline.parents[key]
        city = places.city(resolved.city_id) if resolved.city_id else None
        yield {
            "id": _resolved_id(block, key),
            "properties": {
                "block": block.id,
                "key": key,
                "terms": list(resolved.terms),
                "minimal": not parents,
                "inferred": resolved.inferred,
                "name": resolved.name,
                "kind": resolved.kind,
                "variants": list(resolved.variants),
                "country": resolved.country,
                "city": city.name if city else None,
                "publications": len(publications.get(key, ())),
                "borrowed": key in applied.borrowed or None,
                "renamed": key in applied.renamed or None,
            },
            "parents": [
                {
                    "id": _resolved_id(block, parent),
                    "source": reason.source,
                    "support": reason.support,
                    "first_year": reason.first_year,
                    "last_year": reason.last_year,
                }
                for parent, reason in sorted(parents.items())
            ],
        }


def _written_rows(block: Block, observed: list[Observed], outline: Outline) -> Iterator[Row]:
    for written in observed:
        reasons = outline.places.get(written.id)
        denoted = sorted((reasons or {}).items())
        yield {
            "id": written.id,
            "places": [{"id": _resolved_id(block, key), "reason": why} for key, why in denoted],
            "unplaced": reasons is None or "ambiguous" in reasons.values() or None,
        }


def _resolved_id(block: Block, key: str) -> str:
    """It begins with the block, so that the index on ids also finds all of a block."""
    return f"{block.id}/{key}"


def _fingerprint(row: Row) -> int:
    return int.from_bytes(blake2b(orjson.dumps(row), digest_size=8).digest(), signed=True)
