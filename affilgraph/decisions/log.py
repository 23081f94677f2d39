"""The log of decisions."""

from collections.abc import Sequence
from functools import lru_cache

from affilgraph.decisions.model import Decision, in_order
from affilgraph.graph.client import Graph, Transaction
from affilgraph.graph.ids import affiliation_id


def read_log(transaction: Transaction) -> list[Decision]:
    """Oldest first."""
    return in_order(map(_parsed, transaction.run("decisions/log")[0]["records"]))


def append(graph: Graph, decisions: Sequence[Decision]) -> set[str]:
    """Add entries that the log does not have. Return the ids of the strings that they bear on."""
    undone = {decision.undoes for decision in decisions}
    touched = [*decisions, *(each for each in graph.reading(read_log) if each.id in undone)]
    graph.write("decisions/append", rows=list(map(_row, decisions)))
    return {affiliation_id(text) for each in touched for text in each.affiliations}


@lru_cache(maxsize=1 << 16)
def _parsed(record: str) -> Decision:
    return Decision.model_validate_json(record)


def _row(decision: Decision) -> dict[str, str]:
    return {
        "id": decision.id,
        "action": decision.action,
        "who": decision.who,
        "when": decision.when.isoformat(),
        "record": decision.model_dump_json(exclude_defaults=True),
    }
