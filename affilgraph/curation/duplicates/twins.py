"""Institutions without a record that the linker came close to linking."""

from collections.abc import Iterable, Iterator

from affilgraph.curation.duplicates.blocking import ComparedUnit, SimilarPair
from affilgraph.graph.client import Transaction
from affilgraph.hierarchy.consensus.twins import NEAR_MISS


def pairs_with_records(
    transaction: Transaction, units: Iterable[ComparedUnit]
) -> Iterator[SimilarPair]:
    """Pair each such institution with the record that most of its strings nearly matched."""
    unlinked = {unit.id: unit for unit in units if not (unit.registered or unit.institution_ids)}
    for row in transaction.run("twins/doubtful", ids=list(unlinked)):
        unit, record = unlinked[row["id"]], ComparedUnit(*row["organization"])
        if row["score"] >= NEAR_MISS and row["mentions"] * 2 >= unit.publications:
            reason = f"Its strings come close to the ROR record of {record.name}."
            yield SimilarPair(unit, record, round(row["score"], 2), reason)
