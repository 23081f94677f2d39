"""The local pool and a Dask cluster give what one process gives."""

import os
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import replace

import psutil
import pytest
from distributed import Client, LocalCluster

from affilgraph.errors import SetupError
from affilgraph.graph import side_by_side
from affilgraph.ingest import bulk_linking
from affilgraph.ingest.context import Context, LinkerRecipe
from affilgraph.ingest.pipeline import Pipeline
from affilgraph.ingest.stages import evidence, links, units
from affilgraph.ingest.workers import LARGE_STAGE, Run, open_workers
from affilgraph.readers import Reader
from tests.pipelines import EXAMPLE_FILES, EXAMPLE_REGISTRY, ingest_examples


@pytest.fixture
def context(settings):
    return Context(LinkerRecipe.prepare(EXAMPLE_REGISTRY, settings.cache), likely=False)


@pytest.fixture
def mentions(monkeypatch):
    monkeypatch.setattr(bulk_linking, "MENTIONS_PER_TASK", 40)
    with Reader() as reader:
        return [(text, None) for row in reader.records(EXAMPLE_FILES) for text in row.strings()]


@pytest.fixture
def cluster():
    """A scheduler on loopback, and two workers in processes of their own."""
    with LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address=None) as scheduler:
        address = scheduler.scheduler_address
        command = [sys.executable, "-m", "distributed.cli.dask_worker", address, "--no-nanny"]
        command += ["--host", "127.0.0.1", "--nthreads", "1", "--no-dashboard"]
        workers = [subprocess.Popen(command, stderr=subprocess.DEVNULL) for _ in range(2)]
        try:
            with Client(address) as client:
                client.wait_for_workers(2, timeout=120)
            yield address, workers
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


def test_the_pool_keeps_order_and_answers(context, mentions):
    with open_workers(2) as run_with:
        run = run_with(context)
        assert list(bulk_linking.links(run, mentions)) == list(
            bulk_linking.links(Run(context), mentions)
        )


def process_id(context, item):
    return os.getpid()


def test_workers_end_after_a_large_stage_and_new_ones_take_over():
    with open_workers(2) as run_with:
        run = run_with(Context(None))
        first = set(run(process_id, range(4)))
        run.end_stage(LARGE_STAGE - 1)
        assert all(map(psutil.pid_exists, first))

        run.end_stage(LARGE_STAGE)
        assert not any(map(psutil.pid_exists, first))
        assert set(run(process_id, range(4))).isdisjoint({*first, os.getpid()})


def test_the_command_gives_the_same_with_workers(mentions, run_cli, write_rows):
    """Its pool forks, where that of this process, which has threads, cannot."""
    file = write_rows("strings.jsonl", [{"affiliation": text} for text, _ in mentions])
    alone, pooled = (
        run_cli("link", file, "--workers", workers, AFFILGRAPH_ROR=EXAMPLE_REGISTRY).stdout
        for workers in (1, 3)
    )
    assert pooled == alone
    assert len(pooled.splitlines()) == len(mentions)


def test_the_input_is_read_only_a_little_ahead(context, mentions):
    remaining = iter(mentions)
    with open_workers(2) as run_with:
        next(bulk_linking.links(run_with(context), remaining))
    assert len(list(remaining)) > len(mentions) / 2


def test_a_cluster_builds_the_same_graph_though_a_worker_is_killed(
    cluster, context, shared_graph, settings, snapshot, monkeypatch
):
    shared_graph(ingest_examples)
    expected = snapshot()
    monkeypatch.setattr(links, "STRINGS_PER_TASK", 20)
    monkeypatch.setattr(evidence, "WRITTEN_PER_BATCH", 20)
    address, (doomed, _) = cluster

    @contextmanager
    def kill_while_linking(stage, total):
        yield lambda steps: stage == "Linking" and doomed.kill()

    with open_workers(scheduler=address) as run_with, Reader() as reader:
        pipeline = Pipeline(shared_graph(None), settings, run_with(context), kill_while_linking)
        pipeline.ingest(reader.inputs(EXAMPLE_FILES))
    assert doomed.poll() == -9
    assert snapshot() == expected


def test_batches_that_are_written_side_by_side_give_the_same_graph(
    shared_graph, settings, snapshot, monkeypatch
):
    shared_graph(ingest_examples)
    expected = snapshot()
    monkeypatch.setattr(side_by_side, "IDS_PER_BATCH", 15)
    monkeypatch.setattr(units, "IDS_PER_BATCH", 15)
    monkeypatch.setattr(side_by_side, "default_workers", lambda: 4)
    ingest_examples(shared_graph(None), settings)
    assert snapshot() == expected


def test_a_worker_refuses_another_registry(context):
    other = Context(replace(context.recipe, fingerprint="0" * 16))
    with pytest.raises(SetupError, match="not the registry"):
        list(bulk_linking.links(Run(other), [("Aldermoor University", None)]))
