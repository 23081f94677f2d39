"""Adds and removes the user's files, as the commands do, and says what came of it."""

import logging
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import Any, get_args

from affilgraph.charts.rows import read_chart
from affilgraph.charts.store import list_charts, remove_chart, store_chart
from affilgraph.errors import NotFoundError
from affilgraph.fetch.download import fetch_works
from affilgraph.fetch.institution import find_institution
from affilgraph.fetch.openalex import Selection
from affilgraph.graph.client import Graph
from affilgraph.graph.home import writing_to
from affilgraph.graph.state import writer_lock
from affilgraph.ingest.derivation import chosen_context, current_context, has_links_to_keep
from affilgraph.ingest.pipeline import Pipeline
from affilgraph.ingest.workers import open_workers
from affilgraph.intake.uploads import Kind, Upload
from affilgraph.people import staff_lists
from affilgraph.people.staff_file import read_staff
from affilgraph.people.staff_report import report
from affilgraph.progress import Progress
from affilgraph.query.results.base import Result
from affilgraph.query.staff import with_institutions
from affilgraph.readers import Input, Reader
from affilgraph.settings import Settings
from affilgraph.streams import default_workers

log = logging.getLogger(__name__)


class HeldFile(Result):
    id: str
    name: str
    kind: Kind
    records: int


def held_files(graph: Graph) -> list[HeldFile]:
    """List the sources, org charts and staff lists. It answers during an update too."""
    sources = (row for row in graph.read("sources/all") if row["complete"])
    lists = graph.reading(staff_lists.read_staff_lists)
    return [
        *(HeldFile(**row, kind="publications") for row in sources),
        *(HeldFile(id=c.id, name=c.id, kind="chart", records=c.units) for c in list_charts(graph)),
        *(HeldFile(id=s.id, name=s.id, kind="staff", records=len(s.posts)) for s in lists),
    ]


def the_held_file(graph: Graph, kind: Kind, id: str) -> HeldFile:
    for file in held_files(graph):
        if (file.kind, file.id) == (kind, id):
            return file
    raise NotFoundError(f"The graph has no such file as {id[:100]!r}.")


@dataclass(frozen=True)
class Changes:
    graph: Graph
    settings: Settings
    progress: Progress

    def add(self, uploads: Sequence[Upload]) -> str:
        """Add publications first, since a staff list finds its units among theirs."""
        exports, charts, staff = ([u for u in uploads if u.kind == k] for k in get_args(Kind))
        with self._pipeline(is_ingest=bool(exports)) as pipeline:
            if exports:
                with Reader() as reader:
                    pipeline.ingest(_inputs(reader, exports))
            for upload in charts:
                self._add_chart(pipeline, upload)
            for upload in staff:
                self._add_staff(pipeline, upload)
            return self._summary(pipeline)

    def fetch(self, institution: str, **options: Any) -> str:
        """Download from OpenAlex into the home, where a later attempt goes on, and add that."""
        ror_id, name = find_institution(self.settings, institution, self.progress)
        selection = Selection(ror_id, **options)
        with writing_to(folder := self.settings.home / "downloads"):
            path = folder / selection.file_name
        works = fetch_works(self.settings, selection, path, self.progress)
        log.info("Saved %s works of %s as %s.", f"{works:,}", name, path)
        return self.add([Upload("", path.name, "publications", None, path)])

    def remove(self, file: HeldFile) -> str:
        with self._pipeline(is_ingest=False) as pipeline:
            if file.kind == "publications":
                pipeline.remove(file.id)
            else:
                remove = remove_chart if file.kind == "chart" else staff_lists.remove_staff_list
                with pipeline.changing():
                    remove(self.graph, file.id)
            return self._summary(pipeline)

    def _add_chart(self, pipeline: Pipeline, upload: Upload) -> None:
        rows = read_chart(upload.path, institution=upload.institution)
        with pipeline.changing():
            store_chart(self.graph, upload.stem, rows)
        [chart] = (each for each in list_charts(self.graph) if each.id == upload.stem)
        for institution in chart.institutions:
            lacking = "" if institution.in_registry else ", for which no ROR record was found"
            log.info("%s describes %s%s.", upload.name, institution.name, lacking)

    def _add_staff(self, pipeline: Pipeline, upload: Upload) -> None:
        pipeline.ingest([])  # Units are sought by name, so an interrupted update must end first.
        posts = read_staff(upload.path)
        posts = self.graph.reading(lambda tx: with_institutions(tx, posts, upload.institution))
        staff = staff_lists.StaffList(upload.stem, posts)
        with pipeline.changing():
            staff_lists.store_staff_list(self.graph, staff)
        outcomes = Counter(
            row["outcome"] for row in self.graph.reading(lambda tx: report(tx, staff))
        )
        said = ", ".join(f"{number:,} {outcome}" for outcome, number in outcomes.most_common())
        log.info("%s: %s. `affilgraph staff show` has each row's outcome.", upload.name, said)

    @contextmanager
    def _pipeline(self, *, is_ingest: bool) -> Iterator[Pipeline]:
        graph, settings = self.graph, self.settings
        with open_workers(default_workers()) as run_with, writer_lock(graph, settings):
            if is_ingest or not has_links_to_keep(graph):
                context = chosen_context(graph, settings, progress=self.progress)
            else:
                context = current_context(graph, settings)
            yield Pipeline(graph, settings, run_with(context), self.progress)

    def _summary(self, pipeline: Pipeline) -> str:
        [held] = self.graph.read("sources/summary")
        unlinked = "" if pipeline.run.context.recipe else " Nothing is linked to ROR."
        return (
            f"Publications: {held['publications']:,}. Institutions: {held['institutions']:,}. "
            f"Units beneath them: {held['units']:,}.{unlinked}"
        )


def _inputs(reader: Reader, uploads: Sequence[Upload]) -> Iterator[Input]:
    for upload in uploads:
        for source in reader.inputs([upload.path]):
            source.name = upload.named(source.name)
            yield source
