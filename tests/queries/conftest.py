import pytest

from affilgraph.library.graph import AffiliationGraph
from affilgraph.library.session import Session
from tests.pipelines import ingest_examples


@pytest.fixture
def demo(shared_graph, session_settings):
    """The examples, ready to be asked."""
    return AffiliationGraph(Session(shared_graph(ingest_examples), session_settings))
