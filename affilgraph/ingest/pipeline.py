"""Adds and removes files, and runs the stages that bring all the rest up to date."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import PurePath

from affilgraph.errors import NotFoundError
from affilgraph.graph.client import Graph, Row
from affilgraph.graph.server.troubles import require_space
from affilgraph.graph.state import is_ready, refuse_if_unrestored, updating, writer_lock
from affilgraph.ingest.derivation import Derivation, forget_release
from affilgraph.ingest.spool import Spool
from affilgraph.ingest.stages import STAGES
from affilgraph.ingest.update import Moves, Update
from affilgraph.ingest.workers import Run
from affilgraph.progress import Progress, unwatched
from affilgraph.readers import Input
from affilgraph.settings import Settings

log = logging.getLogger(__name__)

BYTES_PER_RECORD = 8_000
"""On disk, with all that is derived from it and Neo4j's log of that."""


@dataclass
class Pipeline:
    graph: Graph
    settings: Settings
    run: Run
    progress: Progress = unwatched
    moves: Moves = field(default_factory=Moves, init=False)
    """The links that this pipeline's runs have changed."""

    def ingest(self, inputs: Iterable[Input]) -> None:
        """Adds files. One that the graph holds already can add only its authors' names."""
        with Spool(inputs, self.progress) as spool:
            self.ingest_spool(spool)

    def ingest_spool(self, spool: Spool) -> None:
        with writer_lock(self.graph, self.settings):
            files = spool.files
            known = {source["id"] for source in self._sources() if source["complete"]}
            nameless = known & {source["id"] for source in self.graph.read("sources/without_names")}
            again = {file.id for file in files if file.has_names and file.id in nameless}
            new = [file for file in files if file.id not in known - again]
            for file in files:
                if file.id in again:
                    log.info("Storing %s again, now with its authors' names.", file.name)
                elif file.id in known:
                    log.info("%s is in the graph already.", file.name)
            if new or not self._is_current():
                with self.changing() as update:
                    update.removed_source_ids |= again
                    update.new_sources += new

    def remove(self, name_or_id: str) -> Row:
        """Takes a file out again, as if it had never been ingested."""
        with writer_lock(self.graph, self.settings):
            source = _the_source(self._sources(), name_or_id)
            with self.changing() as update:
                update.removed_source_ids.add(source["id"])
        return source

    def update(self) -> None:
        """Finishes an interrupted run, and follows a change of registry or method."""
        with self.changing():
            pass

    def catch_up(self) -> None:
        """Runs an update only if one is due."""
        if not self._is_current():
            self.update()

    def rebuild(self) -> None:
        """Derives everything anew from the user's data."""
        with writer_lock(self.graph, self.settings):
            forget_release(self.graph)
            self.update()

    @contextmanager
    def changing(self, *, restoring: bool = False) -> Iterator[Update]:
        """Lets the block change the user's data, and then brings all the rest up to date."""
        with writer_lock(self.graph, self.settings):
            if not restoring:
                refuse_if_unrestored(self.graph)
            is_total = not self._is_current()
            update = Update(self.graph, self.run, self.progress, self.moves, is_total)
            with updating(self.graph, self.settings, self.progress):
                yield update
                if not self.settings.neo4j_uri:
                    records = sum(source.size for source in update.new_sources)
                    require_space(self.settings.home, records * BYTES_PER_RECORD)
                for stage in STAGES:
                    stage(update)

    def _sources(self) -> list[Row]:
        return self.graph.read("sources/all")

    def _is_current(self) -> bool:
        stored = Derivation.stored(self.graph)
        return is_ready(self.graph) and stored == Derivation.of(self.run.context)


def _the_source(sources: Sequence[Row], name_or_id: str) -> Row:
    found = [s for s in sources if name_or_id in (s["id"], s["name"], PurePath(s["name"]).name)]
    if not found:
        raise NotFoundError(f"No source is called {name_or_id}. `affilgraph sources` lists them.")
    if len(found) > 1:
        ids = ", ".join(source["id"] for source in found)
        raise NotFoundError(f"{len(found)} sources are called {name_or_id}. Give an id: {ids}.")
    return found[0]
