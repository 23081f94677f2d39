"""Brings the counts that are stored on units up to date."""

from affilgraph.graph.counts.rollup import recount
from affilgraph.ingest.update import Update


def run(update: Update) -> None:
    recount(update.graph, update.progress, update.counts)
