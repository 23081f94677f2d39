"""The changes that the server runs as jobs. Each is plain data, so that it can be run again."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Literal

from pydantic import BaseModel

from affilgraph.errors import NotFoundError
from affilgraph.fetch.download import fetch_works
from affilgraph.fetch.institution import find_institution
from affilgraph.fetch.openalex import Selection
from affilgraph.graph.home import writing_to
from affilgraph.graph.state import writer_lock
from affilgraph.ingest.derivation import chosen_context, current_context, has_links_to_keep
from affilgraph.ingest.pipeline import Pipeline
from affilgraph.ingest.workers import open_workers
from affilgraph.intake.changes import Added, Changes
from affilgraph.intake.drafts import Draft
from affilgraph.intake.kinds import Kind
from affilgraph.intake.uploads import Upload
from affilgraph.intake.worker import Worker
from affilgraph.streams import default_workers

log = logging.getLogger(__name__)


class Adding(BaseModel):
    action: Literal["add"] = "add"
    uploads: list[Upload]

    def run(self, worker: Worker) -> str:
        if missing := [upload.name for upload in self.uploads if not upload.path.exists()]:
            raise NotFoundError(f"{missing[0]} is no longer waiting. Upload the files again.")
        outcome = _add(worker, self.uploads)
        for upload in self.uploads:
            upload.path.unlink(missing_ok=True)
        return outcome


class Fetching(BaseModel):
    """It downloads into the home, where a later attempt goes on."""

    action: Literal["fetch"] = "fetch"
    institution: str
    from_year: int | None
    to_year: int | None
    with_children: bool

    def run(self, worker: Worker) -> str:
        with worker.cancellable():
            ror_id, name = find_institution(worker.settings, self.institution, worker.progress)
            selection = Selection(ror_id, self.from_year, self.to_year, self.with_children)
            with writing_to(folder := worker.settings.home / "downloads"):
                path = folder / selection.file_name
            works = fetch_works(worker.settings, selection, path, worker.progress)
        log.info("Fetched %s works of %s.", f"{works:,}", name)
        return _add(worker, [Upload(path, path.name, "publications")])


class Removing(BaseModel):
    action: Literal["remove"] = "remove"
    kind: Kind
    id: str

    def run(self, worker: Worker) -> str:
        with _pipeline(worker) as pipeline:
            with suppress(NotFoundError):  # An earlier attempt got that far.
                Changes(pipeline).remove(self.kind, self.id)
            pipeline.catch_up()
            return _summary(pipeline)


class Finishing(BaseModel):
    """It finishes an update that a command began."""

    action: Literal["finish"] = "finish"

    def run(self, worker: Worker) -> str:
        with _pipeline(worker) as pipeline:
            pipeline.catch_up()
            return _summary(pipeline)


def _add(worker: Worker, uploads: Sequence[Upload]) -> str:
    drafts = [*map(Draft, uploads)]
    with _pipeline(worker, is_ingest=any(d.kind == "publications" for d in drafts)) as pipeline:
        for added in Changes(pipeline).add(drafts):
            worker.note_stored(added.edition.kind, added.edition.id)
            _tell(added)
        return _summary(pipeline)


def _tell(added: Added) -> None:
    id, whose = added.edition.id, ", ".join(list(added.edition.institutions.values())[:3])
    if added.is_copy:
        log.info("The graph held the same already, as %s.", id)
    else:
        log.info(
            "%s describes %s%s.", id, whose, ", in place of its last version" * bool(added.replaced)
        )


@contextmanager
def _pipeline(worker: Worker, *, is_ingest: bool = False) -> Iterator[Pipeline]:
    graph, settings = worker.graph, worker.settings
    with open_workers(default_workers()) as run_with, writer_lock(graph, settings):
        if is_ingest or not has_links_to_keep(graph):
            context = chosen_context(graph, settings, progress=worker.progress)
        else:
            context = current_context(graph, settings)
        yield Pipeline(graph, settings, run_with(context), worker.progress)


def _summary(pipeline: Pipeline) -> str:
    [held] = pipeline.graph.read("sources/summary")
    unlinked = "" if pipeline.run.context.recipe else " Nothing is linked to ROR."
    return (
        f"Publications: {held['publications']:,}. Institutions: {held['institutions']:,}. "
        f"Units beneath them: {held['units']:,}.{unlinked}"
    )
