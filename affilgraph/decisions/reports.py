"""Carries the docket of decisions from the graph to the blocks, and their reports back."""

from collections import defaultdict

import orjson

from affilgraph.decisions.docket import Docket, Report
from affilgraph.decisions.finding import Finding, Site
from affilgraph.decisions.log import read_log
from affilgraph.decisions.model import in_force, on_units, strings_of
from affilgraph.graph.client import Graph, Row, Transaction
from affilgraph.graph.ids import affiliation_id
from affilgraph.ror.registry import Registry


def open_docket(graph: Graph, registry: Registry | None) -> Docket:
    """Also marks the blocks that have yet to apply a decision as it now stands."""

    def read(transaction: Transaction) -> tuple[Docket, set[str]]:
        decisions = on_units(in_force(read_log(transaction)))
        if not decisions:
            return Docket(), set()
        texts = {affiliation_id(text): text for each in decisions for text in strings_of(each)}
        sites = {
            texts[id]: sorted(Site(*site) for site in written)
            for id, written in transaction.run("curation/sites", ids=list(texts))[0]["strings"]
        }
        docket = Docket(decisions, sites, read_reports(transaction), registry)
        [row] = transaction.run("curation/holders", keys=docket.watched_keys())
        return docket, docket.unsettled(row["holders"])

    docket, unsettled = graph.reading(read)
    if unsettled:
        graph.write("links/mark_blocks", ids=sorted(unsettled))
    return docket


def read_reports(transaction: Transaction) -> dict[str, dict[str, Report]]:
    """By decision and block."""
    reports: dict[str, dict[str, Report]] = defaultdict(dict)
    for decision_id, block, text in transaction.run("curation/reports")[0]["reports"]:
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
