"""Resolves blocks in a worker, and works out how the result differs from what is stored."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from hashlib import blake2b
from itertools import chain

import orjson

from affilgraph.decisions.application import apply_decisions
from affilgraph.decisions.model import OWN_BLOCK
from affilgraph.decisions.reports import report_rows
from affilgraph.decisions.unit_decisions import UnitDecisions
from affilgraph.graph.client import Row
from affilgraph.hierarchy.chart import Chart
from affilgraph.hierarchy.likely.placing import add_likely_parents
from affilgraph.hierarchy.model import Observed, Resolution
from affilgraph.hierarchy.outline import Outline
from affilgraph.ingest.context import Context
from affilgraph.ingest.places import Place
from affilgraph.ingest.representation_rows import RepresentationRows

LARGE_BLOCK = 300
"""Written representations. A smaller block is resolved in a blink."""

StoredWritten = tuple[str, str, int | None, list[int], int | None, int | None, list[list[int]]]
"""As `evidence/written_of_blocks` gives it. Plain values are the quickest to send to a worker."""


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
            Observed(
                id,
                path,
                frozenset(publications),
                first,
                last,
                frozenset(chain.from_iterable(authors)),
            )
            for id, path, _, publications, first, last, authors in self.written
            if publications
        )

    def fingerprints(self) -> dict[str, int | None]:
        return {written[0]: written[2] for written in self.written} | dict(self.resolved)


@dataclass(slots=True)
class Changes:
    """Rows for the queries that bring a batch of blocks up to date."""

    resolved: list[Row] = field(default_factory=list)
    evidence: list[Row] = field(default_factory=list)
    places: set[Place] = field(default_factory=set)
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
        if context.infers_parents:
            add_likely_parents(outline, observed, context.registry or ())
        if applied.reports or block.decided.has_reported(block.id):
            changes.reports.append({"id": block.id, "reports": report_rows(applied.reports)})
        _add_differences(changes, block, RepresentationRows(block.id, observed, outline, applied))
    return changes


def _outline(context: Context, block: Block, observed: list[Observed]) -> Outline:
    if block.id == OWN_BLOCK or not (observed or block.charts):
        return Outline({}, {}, {})
    resolve = _remembered_resolution if len(observed) >= LARGE_BLOCK else _resolution
    return Outline.of(resolve(context, block.id, tuple(observed), tuple(block.charts)))


def _resolution(
    context: Context, block: str, observed: tuple[Observed, ...], charts: tuple[Chart, ...]
) -> Resolution:
    return context.method.resolve(block, observed, context.registry, charts)


# Decisions about units apply to a resolution, so a curator's next one can use it again.
_remembered_resolution = lru_cache(maxsize=2)(_resolution)


def _add_differences(changes: Changes, block: Block, rows: RepresentationRows) -> None:
    obsolete = block.fingerprints()
    is_empty = True
    for row in rows.resolved():
        is_empty = False
        changes.all_resolved.append(row["id"])
        row["fingerprint"] = fingerprint = _fingerprint(row)
        if obsolete.pop(row["id"], None) != fingerprint:
            evidence = {name: row.pop(name) for name in ("same_as", "distinct_from")}
            if any(evidence.values()):
                # It is whole only once its evidence is stored, which needs all of the block.
                changes.evidence.append(
                    {"id": row["id"], "fingerprint": row.pop("fingerprint"), **evidence}
                )
            changes.resolved.append(row)
    for row in rows.written():
        is_empty = False
        changes.size += 1
        row["fingerprint"] = fingerprint = _fingerprint(row)
        if obsolete.pop(row["id"], None) != fingerprint:
            changes.written.append(row)
    changes.obsolete.extend(obsolete)
    changes.places |= rows.places
    changes.blocks.append({"id": block.id, "empty": is_empty})


def _fingerprint(row: Row) -> int:
    return int.from_bytes(blake2b(orjson.dumps(row), digest_size=8).digest(), signed=True)
