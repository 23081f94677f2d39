"""Loads the registry, and starts over when it, the method or the release has changed."""

import logging
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial

from affilgraph.graph.client import BATCH_SIZE, Graph, Row
from affilgraph.graph.redirects import derived_unit_ids, leave_redirects
from affilgraph.graph.state import publish_steps
from affilgraph.ingest.derivation import Derivation, forget_release, remember, remember_merges
from affilgraph.ingest.places import PlaceStore
from affilgraph.ingest.registry_rows import registry_rows
from affilgraph.ingest.starter import claim_registry
from affilgraph.ingest.update import Update
from affilgraph.progress import Progress
from affilgraph.ror.registry import Registry
from affilgraph.streams import batches, map_ahead

log = logging.getLogger(__name__)


def run(update: Update) -> None:
    if Derivation.stored(update.graph) != Derivation.of(update.context):
        _start_over(update)
    remember(update.graph, update.context)


def _start_over(update: Update) -> None:
    graph = update.graph
    publish_steps(graph)
    if graph.read("sources/all"):
        log.info("Deriving the graph anew from its publications.")
    if Derivation.stored(graph).method:
        # While the strings are still linked as they were, they show where each old id leads.
        forget_release(graph)
        graph.write_until_done("hierarchy/relax_redirects")
        leave_redirects(graph, derived_unit_ids(graph), strict=False)
        graph.write("charts/unassign")
    remember_merges(graph, ())
    registry = replace(update.context, merges=()).registry
    if not claim_registry(graph, registry):
        _load(graph, registry, update.progress)


def _load(graph: Graph, registry: Registry | None, progress: Progress) -> None:
    """Store every record. Those that are gone are only retired, so that moves can be reported."""
    graph.write_until_done("registry/retire")
    if registry is None:
        return
    places, edges = PlaceStore(graph), list[Row]()
    prepare = partial(registry_rows, registry)
    with progress("Loading the registry", len(registry)) as advance, ThreadPoolExecutor(1) as pool:
        for batch in map_ahead(pool, prepare, batches(registry, BATCH_SIZE), ahead=1):
            places.add(batch.places)
            graph.write("registry/merge_organizations", rows=batch.organizations)
            edges += batch.edges
            advance(len(batch.organizations))
        graph.write_rows("registry/relate", edges)
