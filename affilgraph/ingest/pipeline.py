"""From files to counted units.

Each stage finds its work by marks in the graph, and leaves marks for the next. So a run touches
only what changed, and one that was killed is finished by any later one.
"""

import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import PurePath

from affilgraph.errors import NotFoundError
from affilgraph.graph.client import BATCH_SIZE, Graph, Row
from affilgraph.graph.counts.ledger import Ledger
from affilgraph.graph.counts.rollup import recount
from affilgraph.graph.state import is_ready, updating, writer_lock
from affilgraph.ingest.context import Context
from affilgraph.ingest.derivation import Derivation, forget_release, remember
from affilgraph.ingest.spool import Spooled, spooled
from affilgraph.ingest.stages import publications as store
from affilgraph.ingest.stages.evidence import clear_hierarchy, update_hierarchy
from affilgraph.ingest.stages.links import Moves, link_pending
from affilgraph.ingest.stages.registry import load_registry
from affilgraph.ingest.workers import Run
from affilgraph.progress import Progress, unwatched
from affilgraph.readers import Input
from affilgraph.settings import Settings

log = logging.getLogger(__name__)


@dataclass
class Pipeline:
    graph: Graph
    settings: Settings
    run: Run
    progress: Progress = unwatched
    moves: Moves = field(default_factory=Moves, init=False)
    """The links that this pipeline's runs have changed."""

    def ingest(self, inputs: Iterable[Input]) -> None:
        """Adds files. One whose content is in the graph already changes nothing."""
        with writer_lock(self.graph, self.settings), spooled(inputs, self.progress) as files:
            known = {source["id"] for source in self._sources() if source["complete"]}
            new = [file for file in files if file.id not in known]
            for file in files:
                if file.id in known:
                    log.info("%s is in the graph already.", file.name)
            if new or not self._is_current():
                with self.changing() as ledger:
                    self._add(new, ledger)

    def remove(self, name_or_id: str) -> Row:
        """Takes a file out again, as if it had never been ingested."""
        with writer_lock(self.graph, self.settings):
            source = _the_source(self._sources(), name_or_id)
            with self.changing() as ledger:
                self._remove(source, ledger)
        return source

    def update(self) -> None:
        """Finishes an interrupted run, and follows a change of registry or method."""
        with self.changing():
            pass

    def rebuild(self) -> None:
        """Derives everything anew from the user's data."""
        with writer_lock(self.graph, self.settings):
            forget_release(self.graph)
            self.update()

    @contextmanager
    def changing(self) -> Iterator[Ledger]:
        """Lets the block change the user's data, and then brings all the rest up to date."""
        with writer_lock(self.graph, self.settings):
            ledger = Ledger(is_kept=self._is_current())
            with updating(self.graph, self.settings):
                self._prepare(ledger)
                yield ledger
                self._derive(ledger)

    @property
    def _context(self) -> Context:
        return self.run.context

    def _sources(self) -> list[Row]:
        return self.graph.read("sources/all")

    def _is_current(self) -> bool:
        stored = Derivation.stored(self.graph)
        return is_ready(self.graph) and stored == Derivation.of(self._context)

    def _prepare(self, ledger: Ledger) -> None:
        for source in self._sources():
            if not source["complete"]:
                log.info("Removing what an interrupted run left of %s.", source["name"])
                self._remove(source, ledger)
        if Derivation.stored(self.graph) != Derivation.of(self._context):
            self._start_over()
        remember(self.graph, self._context)

    def _derive(self, ledger: Ledger) -> None:
        self.moves += link_pending(self.graph, self.run, ledger, self.progress)
        update_hierarchy(self.graph, self.run, ledger, self.progress)
        self.graph.write_until_done("registry/delete_retired")
        self.graph.write_until_done("places/delete_unused")
        recount(self.graph, self.progress, ledger)

    def _add(self, files: Sequence[Spooled], ledger: Ledger) -> None:
        if not files:
            return
        with self.progress("Storing publications", sum(f.records for f in files)) as advance:
            for file in files:
                store.add_source(
                    self.graph, file.id, file.name, file.records, file, ledger, advance
                )

    def _remove(self, source: Row, ledger: Ledger) -> None:
        with self.progress("Removing publications", source["records"]) as advance:
            store.remove_source(self.graph, source["id"], ledger, advance)

    def _start_over(self) -> None:
        if self._sources():
            log.info("Deriving the graph anew from its publications.")
        if Derivation.stored(self.graph).method:
            forget_release(self.graph)
            clear_hierarchy(self.graph, self.progress)
        load_registry(self.graph, self._context.registry, self.progress)
        last = ""
        while last is not None:
            last = self.graph.write("links/mark_all", after=last, limit=BATCH_SIZE)[0]["last"]


def _the_source(sources: Sequence[Row], name_or_id: str) -> Row:
    found = [s for s in sources if name_or_id in (s["id"], s["name"], PurePath(s["name"]).name)]
    if not found:
        raise NotFoundError(f"No source is called {name_or_id}. `affilgraph sources` lists them.")
    if len(found) > 1:
        ids = ", ".join(source["id"] for source in found)
        raise NotFoundError(f"{len(found)} sources are called {name_or_id}. Give an id: {ids}.")
    return found[0]
