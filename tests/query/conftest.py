"""Questions to a graph that holds a test module's `stored_world`."""

import pytest

from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.session import Session
from tests.query.worlds import recount


@pytest.fixture(scope="module")
def fill(stored_world, run_cypher):
    def store_and_count(graph, settings):
        stored_world.store(run_cypher)
        recount(graph)

    return store_and_count


@pytest.fixture
def asked(shared_graph, fill, session_settings):
    return AffiliationGraph(Session(shared_graph(fill), session_settings))
