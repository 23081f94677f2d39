"""Asks some questions before anyone waits for an answer.

That loads the word lists and the linker. It also makes a Neo4j that has just started plan its
queries and compile its own code, without which its first answers take several times as long.
"""

import gc
import logging
from threading import Thread

from fastapi import FastAPI

from affilgraph.errors import AffilgraphError
from affilgraph.query.affiliation_graph import AffiliationGraph

log = logging.getLogger(__name__)

WAIT_SECONDS = 8
AFFILIATIONS = (
    "Department of Chemistry, University of Oxford, Oxford, UK",
    "Univ Trier, Dept Psychol, D-54286 Trier, Germany",
    "Centre for Public Health, Faculty of Medicine, Universidad de Chile, Santiago",
)


def warm_up(app: FastAPI) -> None:
    """Run some queries for a few seconds, and leave the rest to a background thread."""
    thread = Thread(target=_run_queries, args=[AffiliationGraph(app.state.session)], daemon=True)
    thread.start()
    thread.join(WAIT_SECONDS)


def _run_queries(graph: AffiliationGraph) -> None:
    try:
        for affiliation in AFFILIATIONS:
            for name in affiliation.split(", "):
                for typed in range(1, len(name) + 1):
                    graph.search(name[:typed])
            for typed in range(len(affiliation), 0, -5):
                graph.match(affiliation[:typed])
            for unit in graph.match(affiliation).units:
                graph.subtree(unit.id, limit=100)
                graph.metrics(unit.id)
    except AffilgraphError as error:
        log.warning("%s", error)
    gc.freeze()  # Or the collector would walk those lists again and again, amid requests.
