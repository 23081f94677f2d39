from dataclasses import replace

import pytest

from affilgraph.api.app import create_app
from tests.api.servers import TOKEN, served
from tests.pipelines import ingest_examples


@pytest.fixture
def demo_graph(shared_graph):
    return shared_graph(ingest_examples)


@pytest.fixture(scope="module")
def running(shared_graph, session_settings):
    settings = replace(session_settings, api_token=TOKEN)
    with served(create_app(shared_graph(ingest_examples), settings)) as client:
        yield client


@pytest.fixture
def api(running, demo_graph):
    """A client of a server with the examples."""
    return running


@pytest.fixture
def get(api):
    """The JSON of a request that must succeed."""

    def json_of(path, **parameters):
        response = api.get(path, params=parameters)
        assert response.status_code == 200, response.text
        return response.json()

    return json_of
