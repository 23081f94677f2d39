import pytest

from tests.pipelines import ingest_examples


@pytest.fixture
def demo_environment(shared_graph, cli_environment, monkeypatch):
    """This process finds the examples as a user's would: through its environment."""
    shared_graph(ingest_examples)
    for name, value in cli_environment.items():
        if name.startswith(("AFFILGRAPH_", "NEO4J_")):
            monkeypatch.setenv(name, value)
