"""An interrupted ingest never shows wrong counts, and running it again makes it whole."""

import os
import subprocess
import sys
from dataclasses import replace
from pathlib import Path

import pytest

from affilgraph.errors import UpdatingError
from affilgraph.graph.connect import find_login, open_driver, open_graph
from affilgraph.graph.state import is_ready, read_consistent
from tests.ingest.snapshots import snapshot_of
from tests.neo4j_fixtures import environment_for, small_server
from tests.pipelines import EXAMPLE_FILES, EXAMPLE_REGISTRY, ingest, ingest_examples, pipeline_for

SCRIPT = Path(__file__).with_name("interrupted_ingest.py")
STAGES = [
    "Loading the registry",
    "Storing publications",
    "Linking",
    "Weighing names",
    "Forming units",
    "Ordering units",
    "Counting",
]
# stages/test_units.py stops after every step that forms units, so one of them stands for all here.
COVERED_ELSEWHERE = {"Weighing names", "Ordering units"}
INTERRUPTIONS = [(stage, "SIGKILL") for stage in STAGES if stage not in COVERED_ELSEWHERE]
INTERRUPTIONS.append(("Linking", "SIGINT"))  # One handler serves Ctrl-C in every stage.
# Each kill costs a restart of Neo4j, so the usual run samples the stages.
NEO4J_KILLED_AT = STAGES if os.environ.get("KILL_NEO4J_AT_EVERY_STAGE") else ["Linking"]


@pytest.fixture(scope="module")
def undisturbed(shared_graph, run_cypher):
    shared_graph(ingest_examples)
    return snapshot_of(run_cypher)


def interrupted(settings, stage, victim, signal):
    return subprocess.run(
        [sys.executable, SCRIPT, stage, victim, signal, *EXAMPLE_FILES],
        env=environment_for(replace(settings, ror_file=EXAMPLE_REGISTRY)),
        capture_output=True,
        encoding="utf-8",
    )


@pytest.mark.parametrize(("stage", "signal"), INTERRUPTIONS)
def test_an_interrupted_ingest_is_finished_by_the_next(
    stage, signal, undisturbed, graph, settings, snapshot
):
    result = interrupted(settings, stage, "self", signal)
    assert result.returncode == {"SIGKILL": -9, "SIGINT": 1}[signal], result.stderr
    assert "Traceback" not in result.stderr
    with pytest.raises(UpdatingError):
        read_consistent(graph, lambda transaction: transaction.run("sources/summary"))
    ingest(graph, settings, *EXAMPLE_FILES)
    assert snapshot() == undisturbed


@pytest.mark.parametrize("signal", ["SIGKILL", "SIGINT"])
def test_an_interruption_while_reading_changes_nothing(signal, graph, settings, snapshot):
    assert interrupted(settings, "Reading", "self", signal).returncode != 0
    assert is_ready(graph)
    assert not snapshot()


def test_a_small_addition_that_is_killed_changes_nothing(graph, settings, snapshot):
    ingest(graph, settings, EXAMPLE_FILES[1])
    before = snapshot()
    assert interrupted(settings, "Counting", "self", "SIGKILL").returncode == -9
    assert is_ready(graph)
    assert snapshot() == before


def test_half_a_file_is_never_counted(graph, settings, run_cypher):
    interrupted(settings, "Storing publications", "self", "SIGKILL")
    assert run_cypher("MATCH (p:Publication) RETURN count(p) AS n") == [{"n": 100}]
    pipeline_for(graph, settings).update()
    assert run_cypher("MATCH (n:Publication|Affiliation|Source) RETURN n") == []


def test_neo4j_killed_under_an_ingest_recovers(undisturbed, settings):
    server = small_server(settings.home)
    local = replace(settings, neo4j_uri=None, neo4j_password=None)
    try:
        for stage in NEO4J_KILLED_AT:
            result = interrupted(local, stage, "neo4j", "SIGKILL")
            assert result.returncode == 1, stage
            assert "Neo4j cannot be reached" in result.stderr
            assert "Traceback" not in result.stderr
        with open_graph(local) as graph, open_driver(find_login(local)) as driver:
            ingest(graph, local, *EXAMPLE_FILES)
            with driver.session() as session:
                assert snapshot_of(lambda text: session.run(text).data()) == undisturbed
    finally:
        server.stop()
