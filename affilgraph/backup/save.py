"""Writes a backup."""

from collections.abc import Iterator
from datetime import UTC, datetime
from importlib.metadata import version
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
from affilgraph.graph.client import Graph
from affilgraph.graph.state import writer_lock
from affilgraph.ingest.derivation import Derivation
from affilgraph.progress import Advance, Progress, unwatched
from affilgraph.settings import Settings


def save_backup(
    graph: Graph, settings: Settings, stream: BinaryIO, progress: Progress = unwatched
) -> Manifest:
    """Write the user's data to a zip file, and return its manifest.

    It works on an interrupted graph too, and leaves out the file that was being stored.
    """
    with writer_lock(graph, settings):
        nodes = {label: graph.read("backup/nodes", label=label) for label in NODE_FILES}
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
                write_lines(archive, member, (orjson.dumps(n["properties"]) for n in nodes[label]))
            for source in manifest.sources:
                write_lines(archive, source.member, _records(graph, source, advance))
    return manifest


def _records(graph: Graph, source: SavedSource, advance: Advance) -> Iterator[bytes]:
    for row in graph.stream("backup/records", id=source.id):
        yield row["record"].encode()
        advance(1)
