"""Writes a backup."""

from collections.abc import Iterator
from datetime import UTC, datetime
from importlib.metadata import version
from itertools import chain
from typing import BinaryIO
from zipfile import ZIP_DEFLATED, ZipFile

import orjson

from affilgraph.backup.archive import (
    MANIFEST,
    NODE_FILES,
    Manifest,
    SavedSource,
    write_lines,
)
from affilgraph.errors import NotFoundError
from affilgraph.graph.client import Graph, Row
from affilgraph.graph.redirects import derived_unit_ids, redirects_for
from affilgraph.graph.state import refuse_if_unrestored, writer_lock
from affilgraph.ingest.derivation import Derivation
from affilgraph.progress import Advance, Progress, unwatched
from affilgraph.settings import Settings


def save_backup(
    graph: Graph, settings: Settings, stream: BinaryIO, progress: Progress = unwatched
) -> Manifest:
    """Write the user's data to a zip file, and return its manifest.

    It works after an interrupted ingest too, and leaves out the file that was being stored.
    """
    with writer_lock(graph, settings):
        refuse_if_unrestored(graph)
        nodes = {label: _nodes(graph, label) for label in NODE_FILES}
        derivation = Derivation.stored(graph)
        manifest = Manifest(
            release=version("affilgraph"),
            created=datetime.now(UTC).isoformat(timespec="seconds"),
            method=derivation.method,
            registry=derivation.registry,
            likely=derivation.likely is not False,
            sources=[SavedSource(**row) for row in graph.read("sources/all") if row["complete"]],
            charts=len(nodes["Chart"]),
            decisions=len(nodes["Decision"]),
            staff_lists=len(nodes["StaffList"]),
        )
        if not (manifest.sources or manifest.charts or manifest.decisions or nodes["StaffList"]):
            # More likely the wrong home than a wish to overwrite a backup with nothing.
            raise NotFoundError(
                "The graph is empty, so nothing was written. Check AFFILGRAPH_HOME and NEO4J_URI."
            )
        total = sum(source.records for source in manifest.sources)
        with ZipFile(stream, "w", ZIP_DEFLATED) as archive, progress("Saving", total) as advance:
            archive.writestr(MANIFEST, manifest.model_dump_json(indent=2))
            for label, member in NODE_FILES.items():
                write_lines(archive, member, map(orjson.dumps, nodes[label]))
            for source in manifest.sources:
                write_lines(archive, source.member, _records(graph, source, advance))
    return manifest


def _nodes(graph: Graph, label: str) -> list[Row]:
    """Read the properties of nodes. Living units get redirects too, for a later release's sake."""
    stored = [row["properties"] for row in graph.read("backup/nodes", label=label)]
    if label != "Redirect":
        return stored
    living = redirects_for(graph, derived_unit_ids(graph))
    lenient = ({key: value for key, value in row.items() if key != "strict"} for row in stored)
    return list({row["id"]: row for row in chain(living, lenient)}.values())


def _records(graph: Graph, source: SavedSource, advance: Advance) -> Iterator[bytes]:
    for row in graph.stream("backup/records", id=source.id):
        yield row["record"].encode()
        advance(1)
