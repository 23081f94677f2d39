"""Carries the decisions on units from the graph to the blocks, and their reports back."""

from collections import defaultdict

import orjson

from affilgraph.decisions.finding import Finding, Occurrence
from affilgraph.decisions.log import read_log
from affilgraph.decisions.merged_records import without_merged_records
from affilgraph.decisions.model import in_force, on_units, strings_of
from affilgraph.decisions.unit_decisions import Report, UnitDecisions
from affilgraph.graph.client import Graph, Row, Transaction
from affilgraph.graph.ids import affiliation_id
from affilgraph.hierarchy.consensus.institutions import UNLINKED
from affilgraph.ror.registry import Registry


def read_unit_decisions(graph: Graph, registry: Registry | None) -> UnitDecisions:
    """Read the decisions on units, and mark the blocks that have yet to apply one as it stands."""

    def read(transaction: Transaction) -> tuple[UnitDecisions, set[str]]:
        decisions = without_merged_records(on_units(in_force(read_log(transaction))), registry)
        if not decisions:
            return UnitDecisions(), set()
        texts = {affiliation_id(text): text for each in decisions for text in strings_of(each)}
        occurrences = {
            texts[id]: sorted(Occurrence(*occurrence) for occurrence in written)
            for id, written in transaction.run("decisions/occurrences", ids=list(texts))[0][
                "strings"
            ]
        }
        decided = UnitDecisions(decisions, occurrences, read_reports(transaction), registry)
        [row] = transaction.run("decisions/holders", keys=decided.watched_keys(), unlinked=UNLINKED)
        return decided, decided.unsettled(row["holders"], row["unlinked"])

    decided, unsettled = graph.reading(read)
    if unsettled:
        graph.write("links/mark_blocks", ids=sorted(unsettled))
    return decided


def read_reports(transaction: Transaction) -> dict[str, dict[str, Report]]:
    """Read what the blocks made of the decisions, by decision and block."""
    reports: dict[str, dict[str, Report]] = defaultdict(dict)
    for decision_id, block, text in transaction.run("decisions/reports")[0]["reports"]:
        findings, assumed, applied, problem = orjson.loads(text)
        found = tuple(Finding(*finding) for finding in findings)
        keys = None if assumed is None else tuple(assumed)
        reports[decision_id][block] = Report(found, keys, applied, problem)
    return dict(reports)


def report_rows(reports: dict[str, Report]) -> list[Row]:
    return [
        {"decision_id": id, "report": orjson.dumps(report, default=list).decode()}
        for id, report in reports.items()
    ]
