"""Weighs blocks in a worker, and works out how their evidence differs from what is stored."""

from collections.abc import Sequence
from itertools import chain
from typing import NamedTuple

from affilgraph.hierarchy.chart import Chart
from affilgraph.hierarchy.model import Evidence, Observed
from affilgraph.ingest.context import Context
from affilgraph.ingest.representation_rows import Changes, rows_of

StoredWritten = tuple[str, str, list[int], int | None, int | None, list[list[int]]]
"""As `evidence/of_blocks` gives it. Plain values are the quickest to send to a worker."""


class Block(NamedTuple):
    id: str
    written: list[StoredWritten]
    fingerprints: dict[str, int]
    charts: list[Chart]

    def observed(self) -> list[Observed]:
        """The written representations that are still in use, by id."""
        return sorted(
            Observed(
                id, path, frozenset(uses), first, last, frozenset(chain.from_iterable(authors))
            )
            for id, path, uses, first, last, authors in self.written
            if uses
        )


class Weighed(NamedTuple):
    changes: Changes
    resolved: dict[str, list[str]]
    """The ids of all resolved representations, for each block in which one has changed."""
    emptied: list[str]
    size: int


def weigh_blocks(context: Context, blocks: Sequence[Block]) -> Weighed:
    weighed = Weighed(Changes(), {}, [], sum(len(block.written) for block in blocks))
    for block in blocks:
        evidence = _evidence(context, block)
        resolved, written = rows_of(block.id, evidence, weighed.changes.places)
        if weighed.changes.add(resolved, written, block.fingerprints):
            weighed.resolved[block.id] = [row["id"] for row in resolved]
        if not resolved:
            weighed.emptied.append(block.id)
    return weighed


def _evidence(context: Context, block: Block) -> Evidence:
    if not ((observed := block.observed()) or block.charts):
        return Evidence([], {})
    evidence = context.method.weigh(block.id, observed, context.registry, block.charts)
    for resolved in () if context.likely else evidence.resolved:
        resolved.candidate_parents.clear()
    return evidence
