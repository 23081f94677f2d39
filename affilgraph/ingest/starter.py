"""Starts a new home as a copy of a graph that holds the registry already.

Through Cypher, loading the registry takes longer than a university's publications do. So Neo4j's
bulk importer makes a starter graph, once for each registry, and the cache keeps it.
"""

import logging
import shutil
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from importlib.metadata import version
from pathlib import Path
from threading import Thread

from affilgraph import cypher
from affilgraph.errors import AffilgraphError
from affilgraph.graph.client import Graph, Row
from affilgraph.graph.connect import connect, local_login
from affilgraph.graph.migrations import claim, prepare
from affilgraph.graph.server import distribution
from affilgraph.graph.server.server import LocalServer
from affilgraph.graph.server.store import STORE, Table, bulk_import
from affilgraph.graph.state import get_value, set_values
from affilgraph.ingest.places import place_rows
from affilgraph.ingest.registry_rows import registry_rows
from affilgraph.link.opening import index_of
from affilgraph.progress import Progress, unwatched
from affilgraph.ror.cache import cached_folder
from affilgraph.ror.compiled import REGISTRY_RULES, cache_key, registry_in
from affilgraph.ror.registry import Registry
from affilgraph.settings import Settings

log = logging.getLogger(__name__)

LEAST_RECORDS = 20_000
"""A smaller registry is loaded sooner than a starter is made."""

_RULES = ("ingest/starter.py", "ingest/registry_rows.py", "ingest/places.py", *REGISTRY_RULES)
_SHORT_LIVED = "server.jvm.additional=-XX:TieredStopAtLevel=1"
_TYPES = {bool: "boolean", int: "long", float: "double", str: "string"}
_EDGE_TYPES = {"parents": "PART_OF", "successors": "SUCCEEDED_BY", "related": "RELATED_TO"}


def start_home(settings: Settings, file: Path, progress: Progress = unwatched) -> None:
    """Give a new local server the registry. If that fails, the first update loads it instead."""
    registry = registry_in(file, settings.cache, progress)
    if len(registry) < LEAST_RECORDS:
        return
    folder = _folder(settings, registry)
    try:
        cached_folder(folder, partial(_make, settings, registry, progress))
        LocalServer(settings).start_from(folder)
    except AffilgraphError as error:
        log.warning("%s Loading the registry in the slower way.", error)


def is_new_home(settings: Settings) -> bool:
    return not settings.neo4j_uri and LocalServer(settings).is_new()


def claim_registry(graph: Graph, registry: Registry | None) -> bool:
    """Tell whether the graph holds this registry untouched. From now on it counts as touched."""
    if held := get_value(graph, "starter"):
        set_values(graph, starter=None)
    return registry is not None and held == _identity(registry)


def _identity(registry: Registry) -> list[str]:
    return [registry.fingerprint, version("affilgraph")]


def _folder(settings: Settings, registry: Registry) -> Path:
    schema = map(cypher.text, cypher.names("schema"))
    key = cache_key(*_identity(registry), distribution.version(), *schema, rules=_RULES)
    return settings.cache / "index" / f"starter-{key}"


def _make(settings: Settings, registry: Registry, progress: Progress, folder: Path) -> None:
    home = replace(settings, home=folder / "home")
    server = LocalServer(home)
    server.stop()  # A command that was killed here has left it running.
    with progress("Loading the registry", 3) as advance:
        tables = _tables(registry)
        advance(1)
        # Python has nothing to do while Java works, and the index is needed next.
        Thread(target=_compile_index, args=(registry, settings.cache), daemon=True).start()
        bulk_import(server.folder, settings.cache, *tables)
        advance(1)
        _add_schema(home, registry)
        advance(1)
    for part in STORE:
        (folder / part).parent.mkdir()
        (server.data / part).rename(folder / part)
    shutil.rmtree(home.home)


def _compile_index(registry: Registry, cache: Path) -> None:
    with suppress(AffilgraphError):  # Whoever needs it tries again, and reports the failure.
        index_of(registry, cache)


def _add_schema(home: Settings, registry: Registry) -> None:
    server = LocalServer(home)
    server.overrides.write_text(_SHORT_LIVED, encoding="utf-8")
    try:
        with connect(local_login(server, server.start(quietly=True))) as graph:
            claim(graph)
            prepare(graph, home)
            set_values(graph, starter=_identity(registry))
    finally:
        server.stop()


def _tables(registry: Registry) -> tuple[dict[str, Table], list[Table]]:
    rows = registry_rows(registry, registry)
    places = list(place_rows(rows.places, set()))
    nodes = {
        "Unit:Organization": _nodes("Unit", [row["properties"] for row in rows.organizations]),
        "Place": _nodes("Place", [row["properties"] for row in places]),
    }
    stated = (
        (row["id"], other, type, "ror" if type == "PART_OF" else None)
        for row in rows.edges
        for name, type in _EDGE_TYPES.items()
        for other in row[name]
    )
    located = (
        (row["properties"]["id"], place, "LOCATED_IN")
        for row in rows.organizations
        for place in row["place_ids"]
    )
    within = ((row["properties"]["id"], row["within"], "WITHIN") for row in places if row["within"])
    return nodes, [
        Table((":START_ID(Unit)", ":END_ID(Unit)", ":TYPE", "source"), stated),
        Table((":START_ID(Unit)", ":END_ID(Place)", ":TYPE"), located),
        Table((":START_ID(Place)", ":END_ID(Place)", ":TYPE"), within),
    ]


def _nodes(id_space: str, nodes: list[Row]) -> Table:
    """Take the properties of nodes, which all have the same keys in the same order."""

    def header() -> Iterator[str]:
        for name in nodes[0] if nodes else ["id"]:
            example = next((node[name] for node in nodes if node[name] is not None), "")
            kind = f"ID({id_space})" if name == "id" else _TYPES.get(type(example), "string[]")
            yield f"{name}:{kind}"

    return Table(list(header()), (node.values() for node in nodes))
