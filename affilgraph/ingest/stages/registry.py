"""Loads the registry, and starts over when it, the method or the release has changed."""

import logging
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import partial
from typing import NamedTuple

from affilgraph.graph.client import BATCH_SIZE, Graph, Row
from affilgraph.ingest.derivation import Derivation, forget_release, remember, remember_merges
from affilgraph.ingest.places import Place, PlaceStore, place_of_site
from affilgraph.ingest.stages import units
from affilgraph.ingest.update import Update
from affilgraph.progress import Progress
from affilgraph.ror.organization import Organization
from affilgraph.ror.registry import Registry
from affilgraph.streams import batches, map_ahead

log = logging.getLogger(__name__)

IDENTIFIERS = ("isni", "grid", "wikidata", "fundref")


class Batch(NamedTuple):
    organizations: list[Row]
    places: list[Place]
    edges: list[Row]


def run(update: Update) -> None:
    if Derivation.stored(update.graph) != Derivation.of(update.context):
        _start_over(update)
    remember(update.graph, update.context)


def _start_over(update: Update) -> None:
    graph = update.graph
    if graph.read("sources/all"):
        log.info("Deriving the graph anew from its publications.")
    if Derivation.stored(graph).method:
        forget_release(graph)
        units.clear(update)
    remember_merges(graph, ())
    _load(graph, replace(update.context, merges=()).registry, update.progress)
    last = ""
    while last is not None:
        last = graph.write("links/mark_all", after=last, limit=BATCH_SIZE)[0]["last"]


def _load(graph: Graph, registry: Registry | None, progress: Progress) -> None:
    """Store every record. Those that are gone are only retired, so that moves can be reported."""
    graph.write_until_done("registry/retire")
    if registry is None:
        return
    places, edges = PlaceStore(graph), list[Row]()
    prepare = partial(_prepared, registry)
    with progress("Loading the registry", len(registry)) as advance, ThreadPoolExecutor(1) as pool:
        for batch in map_ahead(pool, prepare, batches(registry, BATCH_SIZE), ahead=1):
            places.add(batch.places)
            graph.write("registry/merge_organizations", rows=batch.organizations)
            edges += batch.edges
            advance(len(batch.organizations))
        graph.write_rows("registry/relate", edges)


def _prepared(registry: Registry, organizations: list[Organization]) -> Batch:
    batch = Batch([], [], [])
    for organization in organizations:
        places = _places(organization)
        properties = _properties(registry, organization)
        batch.places.extend(places)
        batch.organizations.append({"properties": properties, "place_ids": [p.id for p in places]})
        if edges := _edges(registry, organization):
            batch.edges.append(edges)
    return batch


def _places(organization: Organization) -> list[Place]:
    return list({p.id: p for p in map(place_of_site, organization.sites) if p}.values())


def _properties(registry: Registry, organization: Organization) -> Row:
    id, names = organization.id, organization.names
    site = organization.sites[0] if organization.sites else None
    properties = {
        "id": id,
        "name": organization.name,
        "names": [name.value for name in names if "acronym" not in name.types],
        "acronyms": [name.value for name in names if "acronym" in name.types],
        "types": organization.types,
        "kind": _kind(organization),
        "status": organization.status,
        "established": organization.established,
        "country": site and site.country,
        "city": site and site.city,
        "domains": organization.domains or None,
        "website": organization.website,
        "top_level": registry.is_top_level(id),
        "umbrella": registry.is_umbrella(id),
        "top_level_ids": registry.top_levels(id) or [id],
    }
    for scheme in IDENTIFIERS:
        properties[scheme] = [v for s, v in organization.external_ids if s == scheme] or None
    return properties


def _kind(organization: Organization) -> str:
    """Nearly every university is a funder too, which says least about it."""
    return min(organization.types, key=lambda type: type == "funder", default="other")


def _edges(registry: Registry, organization: Organization) -> Row | None:
    id = organization.id
    edges = {
        "parents": registry.parents(id),
        "successors": sorted(set(organization.successors) - {id}),
        "related": sorted(set(organization.related) - {id}),
    }
    return {"id": id, **edges} if any(edges.values()) else None
