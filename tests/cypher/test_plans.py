"""No query reads every node of a label, unless its comment says so.

The comment then has a sentence such as "Scans :Affiliation.", so that a scan is always a choice.
"""

import re
from importlib.resources import files

import pytest

from affilgraph import cypher
from affilgraph.graph.connect import find_login, open_driver
from tests.pipelines import ingest_examples

FEW = re.compile(r"(Pending|Retired)\w+|AffilgraphState|Source|Chart|Decision|StaffList")
"""Labels that mark work to do, or that only a handful of nodes have."""
PADDING = """
UNWIND range(1, 2000) AS n
WITH 'padding' + n AS id
CREATE (:Unit:Organization {id: id}), (:Block {id: id}), (:Place {id: id}), (:Publication {id: id}),
       (:Affiliation {id: id}), (:Representation:Written {id: id, block: id})
"""


def query_names():
    folders = [path.name for path in files(cypher).iterdir() if path.is_dir()]
    return [
        name for folder in sorted(folders) if folder != "schema" for name in cypher.names(folder)
    ]


def scans(plan):
    """The labels that a plan scans. Scanning every node or relationship is called "everything"."""
    operator = plan["operatorType"].partition("@")[0]
    details = plan["args"].get("Details", "")
    if operator.endswith(("AllNodesScan", "AllRelationshipsScan")):
        yield "everything"
    elif operator.endswith("Scan"):
        labels = re.findall(r"[:|&]`?(\w+)", details.partition(" WHERE ")[0])
        if not (operator.startswith("Intersection") and any(map(FEW.fullmatch, labels))):
            yield from (label for label in labels if not FEW.fullmatch(label))
    for child in plan.get("children", []):
        yield from scans(child)


@pytest.fixture(scope="module")
def fill(run_cypher):
    """Plans follow statistics, and on a tiny graph a scan is rightly the cheapest start."""

    def padded_examples(graph, settings):
        ingest_examples(graph, settings)
        run_cypher(PADDING)
        run_cypher("CALL db.prepareForReplanning()")

    return padded_examples


@pytest.fixture
def scanned_by(shared_graph, fill, session_settings):
    shared_graph(fill)
    with open_driver(find_login(session_settings)) as driver:
        yield lambda text: set(
            scans(driver.execute_query(f"EXPLAIN {text}", database_="neo4j").summary.plan)
        )


def test_a_scan_is_noticed(scanned_by):
    assert scanned_by("MATCH (unit:Unit) WHERE unit.kind = $kind RETURN unit") == {"Unit"}
    assert scanned_by("MATCH (unit {id: $id}) RETURN unit") == {"everything"}
    assert scanned_by("MATCH (unit:Unit {id: $id}) RETURN unit") == set()


def test_every_scan_is_declared(scanned_by):
    undeclared = {}
    for name in query_names():
        text = cypher.text(name)
        declared = re.findall(r":(\w+)", " ".join(re.findall(r"//.*\bScans (.*)", text)))
        if labels := scanned_by(text) - set(declared):
            undeclared[name] = labels
    assert not undeclared, "\n".join(f"{name}: {labels}" for name, labels in undeclared.items())
