"""A home that starts as a copy of the starter is the home that Cypher would have loaded."""

import json
import shutil
from dataclasses import replace

import pytest

from affilgraph.graph.connect import find_login, open_driver, open_graph
from affilgraph.graph.server import distribution
from affilgraph.ingest import starter
from affilgraph.progress import unwatched
from affilgraph.readers import Reader
from tests.ingest.snapshots import snapshot_of
from tests.neo4j_fixtures import small_server
from tests.pipelines import EXAMPLE_FILES, EXAMPLE_REGISTRY, ingest, pipeline_for

AWKWARD_NAME = 'The "A, B; C" \\ Ünïversity\nof Lines'


@pytest.fixture
def registry(tmp_path, monkeypatch):
    monkeypatch.setattr(starter, "LEAST_RECORDS", 1)
    records = json.loads(EXAMPLE_REGISTRY.read_text(encoding="utf-8"))
    records[0]["names"].append({"value": AWKWARD_NAME, "types": ["alias"], "lang": None})
    (tmp_path / "registry.json").write_text(json.dumps(records), encoding="utf-8")
    return tmp_path / "registry.json"


@pytest.fixture
def local(settings, tmp_path):
    """A new home, with a cache that has Neo4j and nothing else."""
    server = small_server(settings.home)
    local = replace(settings, neo4j_uri=None, neo4j_password=None, cache=tmp_path / "cäche")
    jars = distribution.server_bundle(server.cache).folder
    shutil.copytree(jars, distribution.server_bundle(local.cache).folder)
    yield local
    server.stop()


def test_the_graph_is_the_same_and_the_registry_is_not_loaded_again(
    registry, local, graph, settings, snapshot
):
    ingest(graph, settings, *EXAMPLE_FILES, registry=registry)
    stages = []

    starter.start_home(local, registry)
    assert not starter.is_new_home(local)
    with open_graph(local) as started, open_driver(find_login(local)) as driver:
        pipeline = pipeline_for(started, local, registry)
        pipeline.progress = lambda stage, total: stages.append(stage) or unwatched(stage, total)
        with Reader() as reader:
            pipeline.ingest(reader.inputs(EXAMPLE_FILES))
        with driver.session() as session:
            assert snapshot_of(lambda text: session.run(text).data()) == snapshot()
        assert started.read("state/read")[0]["state"].get("starter") is None
    assert "Linking" in stages
    assert "Loading the registry" not in stages


def test_without_a_starter_the_home_stays_new(registry, local, caplog):
    for jar in distribution.server_bundle(local.cache).folder.glob("neo4j-import-*"):
        jar.write_bytes(b"")
    starter.start_home(local, registry)
    assert starter.is_new_home(local)
    assert "slower way" in caplog.text
