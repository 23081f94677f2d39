"""One real Neo4j for each process of the run, and the ways in which tests share it."""

import os
import socket
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from affilgraph.graph.connect import find_login, open_driver, open_graph
from affilgraph.graph.server.server import LocalServer
from affilgraph.settings import Settings

# Test graphs are tiny and short-lived, so the optimising compiler would never pay for itself.
# Nor would planning a query again each time that a test has emptied or filled the graph.
SMALL_SERVER = """
server.memory.heap.max_size=768m
server.memory.pagecache.size=64m
dbms.cypher.min_replan_interval=1h
server.jvm.additional=-XX:TieredStopAtLevel=1
server.jvm.additional=-Xms256m
"""
REAL_ENVIRONMENT = dict(os.environ)
KEPT_STATE = "id: state.id, format: state.format, schema: state.schema"


def small_server(home):
    """A server of its own under `home`, not yet started. Neo4j's jars come from the real cache."""
    server = LocalServer(
        Settings(home=home, cache=Settings.from_environment(REAL_ENVIRONMENT).cache)
    )
    server.folder.mkdir(parents=True, exist_ok=True)
    server.overrides.write_text(SMALL_SERVER, encoding="utf-8")
    return server


def environment_for(settings):
    """The variables under which a command runs with `settings`."""
    variables = {
        "AFFILGRAPH_HOME": settings.home,
        "AFFILGRAPH_CACHE": settings.cache,
        "AFFILGRAPH_ROR": settings.ror_file,
        "AFFILGRAPH_TOKEN": settings.api_token,
        "NEO4J_URI": settings.neo4j_uri,
        "NEO4J_USERNAME": settings.neo4j_username,
        "NEO4J_PASSWORD": settings.neo4j_password,
        "NEO4J_DATABASE": settings.neo4j_database,
    }
    inherited = {name: value for name, value in os.environ.items() if name not in variables}
    return inherited | {name: str(value) for name, value in variables.items() if value}


@pytest.fixture(scope="session", autouse=True)
def offline(tmp_path_factory):
    """Hides the developer's own graph, and sends any download to a proxy that refuses it."""
    with socket.socket() as never_listening, pytest.MonkeyPatch.context() as patch:
        never_listening.bind(("127.0.0.1", 0))
        for name in REAL_ENVIRONMENT:
            if name.startswith(("AFFILGRAPH_", "NEO4J_")) or name.lower().endswith("_proxy"):
                patch.delenv(name)
        for name in "http_proxy", "https_proxy":
            patch.setenv(name, f"http://127.0.0.1:{never_listening.getsockname()[1]}")
        if sys.dont_write_bytecode:  # Each command would compile all that it imports.
            patch.delenv("PYTHONDONTWRITEBYTECODE", raising=False)
            patch.setenv("PYTHONPYCACHEPREFIX", str(tmp_path_factory.mktemp("bytecode")))
        patch.setenv("no_proxy", "127.0.0.1,localhost")
        patch.setenv("AFFILGRAPH_HOME", str(tmp_path_factory.mktemp("home")))
        patch.setenv("AFFILGRAPH_CACHE", str(tmp_path_factory.mktemp("cache")))
        yield


@pytest.fixture(scope="session")
def neo4j_server(tmp_path_factory):
    """With AFFILGRAPH_TEST_HOME set, it lives there and is left running for the next run."""
    kept = REAL_ENVIRONMENT.get("AFFILGRAPH_TEST_HOME")
    server = small_server(Path(kept) if kept else tmp_path_factory.mktemp("server"))
    try:
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(os, "environ", REAL_ENVIRONMENT)  # The first run fetches Neo4j.
            server.start()
        yield server
    finally:
        if not kept:
            server.stop()


@pytest.fixture(scope="session")
def session_settings(neo4j_server, offline):
    """Points at the test server, with no registry, and a cache that the whole run shares."""
    return replace(
        Settings.from_environment(),
        neo4j_uri=neo4j_server.running().uri,
        neo4j_password=neo4j_server.password(),
        neo4j_database="neo4j",
    )


@pytest.fixture
def settings(session_settings, tmp_path):
    return replace(session_settings, home=tmp_path / "home")


@pytest.fixture(scope="session")
def run_cypher(session_settings):
    """`run_cypher(text, **parameters)` gives rows as dicts: to arrange and to inspect a graph."""
    with open_driver(find_login(session_settings)) as driver:

        def run(text, /, **parameters):
            with driver.session(database="neo4j") as session:
                return session.run(text, parameters).data()

        yield run


@pytest.fixture(scope="session")
def shared_graph(session_settings, run_cypher):
    """`shared_graph(fill)` gives a graph that holds what `fill(graph, settings)` wrote.

    It is filled anew only if something else was put there since, so tests that only read
    can share one filling. Call it from a function-scoped fixture.
    """
    current = None

    def filled_by(fill):
        nonlocal current
        if fill is None or fill is not current:
            current = None
            run_cypher("MATCH (node) WHERE NOT node:AffilgraphState DETACH DELETE node")
            run_cypher(
                "MATCH (state:AffilgraphState) "
                f"SET state = {{{KEPT_STATE}, status: 'ready', generation: state.generation + 1}}"
            )
            if fill:
                fill(graph, session_settings)
            current = fill
        return graph

    with open_graph(session_settings) as graph:
        yield filled_by


@pytest.fixture
def graph(shared_graph):
    """An empty graph with its schema."""
    return shared_graph(None)


@pytest.fixture
def cli_environment(settings):
    return environment_for(settings)


@pytest.fixture
def run_cli(cli_environment):
    """`run_cli("tree", name, AFFILGRAPH_ROR=path)` runs a command in a process of its own."""

    def run(*arguments, **variables):
        return subprocess.run(
            [sys.executable, "-m", "affilgraph", *map(str, arguments)],
            env=cli_environment | {"PYTHONUTF8": "1"} | {k: str(v) for k, v in variables.items()},
            capture_output=True,
            encoding="utf-8",
        )

    return run
