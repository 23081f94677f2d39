"""The log of decisions. Writing to it marks the work that the next update must do."""

from collections.abc import Sequence
from functools import lru_cache

from affilgraph.decisions.model import Decision, in_order, strings_of
from affilgraph.graph.client import Graph, Transaction
from affilgraph.graph.ids import affiliation_id


def read_log(transaction: Transaction) -> list[Decision]:
    """Oldest first."""
    return in_order(map(_parsed, transaction.run("decisions/log")[0]["records"]))


def append(graph: Graph, decisions: Sequence[Decision]) -> None:
    """Adds entries that the log does not have, all or none."""

    def write(transaction: Transaction) -> None:
        log = read_log(transaction)
        undone = {decision.undoes for decision in decisions}
        touched = [*decisions, *(each for each in log if each.id in undone)]
        strings = {text for each in touched for text in each.affiliations}
        transaction.run("decisions/mark_strings", ids=sorted(map(affiliation_id, strings)))
        # What later decisions did may depend on an entry that slips in before them.
        earliest = min(decision.when for decision in decisions)
        reopened = [
            each.id
            for each in log
            if each.id in undone or each.when >= earliest or strings.intersection(strings_of(each))
        ]
        transaction.run("decisions/reopen", ids=reopened)
        transaction.run("decisions/append", rows=list(map(_row, decisions)))

    if decisions:
        graph.writing(write)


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
