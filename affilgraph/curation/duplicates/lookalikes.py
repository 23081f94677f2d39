"""Pairs of units that the model of sameness finds alike, though not enough to join them."""

from collections.abc import Iterable, Iterator

from affilgraph.curation.duplicates.blocking import ComparedUnit, SimilarPair
from affilgraph.graph.client import Transaction


def pairs_by_name(transaction: Transaction, units: Iterable[ComparedUnit]) -> Iterator[SimilarPair]:
    by_id = {unit.id: unit for unit in units}
    for row in transaction.run("curation/lookalikes", ids=list(by_id)):
        reason = f"The names are alike: {row['reason']}."
        yield SimilarPair(by_id[row["id"]], ComparedUnit(*row["other"]), row["score"], reason)
