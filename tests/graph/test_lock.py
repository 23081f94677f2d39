import shutil
import subprocess
import sys
import time
from dataclasses import replace
from types import SimpleNamespace

import pytest

from affilgraph.errors import UpdatingError
from affilgraph.graph import lock
from affilgraph.graph.connect import open_graph
from affilgraph.graph.state import get_value, is_ready, set_values, updating, writer_lock

WRITER = """
from affilgraph.graph.connect import open_graph
from affilgraph.graph.state import publish_steps, updating
from affilgraph.settings import Settings

settings = Settings.from_environment()
with open_graph(settings) as graph, updating(graph, settings):
    publish_steps(graph)
    print("updating", flush=True)
    input()
"""
LAPSE = "MATCH (s:AffilgraphState) SET s.lease_until = s.lease_until - duration({seconds: 31})"


@pytest.fixture
def elsewhere(settings):
    """Another home shares nothing with the first but the server, just like another machine."""
    return replace(settings, home=settings.home.with_name("elsewhere"))


@pytest.fixture
def other_graph(settings):
    with open_graph(settings) as graph:
        yield graph


@pytest.fixture
def writer(graph, cli_environment):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", WRITER], env=cli_environment, **pipes) as process:
        assert process.stdout.readline().strip() == b"updating"
        yield process
        process.kill()


def update(graph, settings):
    with updating(graph, settings):
        pass


def test_a_second_writer_is_refused_until_the_first_is_killed(writer, graph, settings):
    with pytest.raises(UpdatingError, match="Another affilgraph command is changing"):
        update(graph, settings)
    writer.kill()
    writer.wait()
    assert not is_ready(graph)
    update(graph, settings)
    assert is_ready(graph)


def test_another_machine_waits_for_the_lease_of_a_killed_writer(
    writer, graph, elsewhere, run_cypher
):
    writer.kill()
    writer.wait()
    with pytest.raises(UpdatingError, match=r"process \d+ on .*lapses within 30 seconds"):
        update(graph, elsewhere)
    run_cypher(LAPSE)
    update(graph, elsewhere)
    assert is_ready(graph)


def test_a_copy_of_the_home_is_another_writer(graph, other_graph, settings, elsewhere):
    update(graph, settings)
    shutil.copytree(settings.home, elsewhere.home)
    with writer_lock(graph, settings), pytest.raises(UpdatingError):
        update(other_graph, elsewhere)


def test_the_lease_is_renewed_while_the_writer_computes(graph, settings, monkeypatch):
    monkeypatch.setattr(lock, "RENEWALS_PER_LEASE", 300)
    with writer_lock(graph, settings):
        first, deadline = get_value(graph, "lease_until"), time.monotonic() + 60
        while get_value(graph, "lease_until") == first and time.monotonic() < deadline:
            time.sleep(0.1)
        assert get_value(graph, "lease_until") > first
    assert get_value(graph, "writer") is None


def test_a_writer_that_slept_through_a_takeover_writes_no_more(
    graph, other_graph, settings, elsewhere, run_cypher, monkeypatch
):
    monkeypatch.setattr(lock, "RENEWALS_PER_LEASE", 0.001)
    with writer_lock(graph, settings):
        run_cypher(LAPSE)
        update(other_graph, elsewhere)
        monkeypatch.setattr(lock, "time", SimpleNamespace(time=lambda: time.time() + 3600))
        with pytest.raises(UpdatingError, match="another took over"):
            set_values(graph, method="late")
    assert get_value(graph, "method") is None


def test_the_lock_can_be_nested(graph, settings):
    with writer_lock(graph, settings) as outer:
        update(graph, settings)
        assert get_value(graph, "writer") == outer
