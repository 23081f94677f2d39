"""Times the review queue and some decisions, on the graph of AFFILGRAPH_HOME.

    python benchmarks/curation_latency.py UNIT

The decisions are about the two largest children of UNIT and one of their strings. Each is undone
again, but stays in the log, so use a graph whose log does not matter.
"""

import time
from collections.abc import Callable
from functools import partial
from typing import Any

import click

from affilgraph.curation.curator import Curator
from affilgraph.curation.review import review_queue
from affilgraph.decisions import requests
from affilgraph.graph.connect import open_graph
from affilgraph.ingest.pipeline import Pipeline
from affilgraph.ingest.workers import Run
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.session import Session
from affilgraph.query.window import Window
from affilgraph.settings import Settings

WHO = "benchmark"


@click.command(help=__doc__)
@click.argument("unit")
def main(unit: str) -> None:
    settings = Settings.from_environment()
    with open_graph(settings) as graph:
        session = Session(graph, settings)
        ask, (context, _) = AffiliationGraph(session), session.linking()
        root = ask.unit(unit)
        click.echo(f"{root.name} has {root.publications:,} publications.\n")
        click.echo("| step | seconds | again | CPU seconds in Python, again |\n|---|--:|--:|--:|")

        for name, within in ("queue", None), ("queue within the unit", root.id):
            page = partial(
                review_queue, context=context, settings=settings, window=Window(20), within=within
            )
            report(name, [timed(partial(session.read, page)) for _ in range(2)])

        first, second = (each.id for each in ask.children(root.id, limit=2).items)
        string = ask.strings(first, direct=True, limit=1).items[0].affiliation
        curator = Curator(Pipeline(graph, settings, Run(context)))
        for request in (
            requests.Accept(action="accept", who=WHO, affiliation=string, ror_id=root.id),
            requests.Place(action="place", who=WHO, affiliation=string, unit_ids=[second]),
            requests.Rename(action="rename", who=WHO, unit_id=first, name="Renamed"),
            requests.Merge(action="merge", who=WHO, unit_id=second, into_id=first),
        ):
            made = timed(partial(curator.decide, request))
            undone = timed(partial(curator.undo, made[0].id, requests.Signed(who=WHO)))
            report(f"{request.action}, and its undo", [made, undone])


def timed(work: Callable[[], Any]) -> tuple[Any, float, float]:
    wall, cpu = time.perf_counter(), time.process_time()
    return work(), time.perf_counter() - wall, time.process_time() - cpu


def report(name: str, runs: list[tuple[Any, float, float]]) -> None:
    (_, first, _), (_, again, cpu) = runs
    click.echo(f"| {name} | {first:.2f} | {again:.2f} | {cpu:.2f} |")


if __name__ == "__main__":
    main()
