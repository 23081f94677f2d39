"""Adds and removes the user's files. Of a set of files, either all are added or none."""

import logging
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from affilgraph.errors import AffilgraphError, NotFoundError
from affilgraph.graph.state import is_ready
from affilgraph.ingest.pipeline import Pipeline
from affilgraph.intake.drafts import Draft
from affilgraph.intake.editions import Edition, held_editions, original_of, unused_id
from affilgraph.intake.kinds import Kind
from affilgraph.intake.settling import Settlement
from affilgraph.people.staff_lists import store_settled
from affilgraph.readers import Input, Reader

log = logging.getLogger(__name__)


class Added(NamedTuple):
    """What became of a chart or a list."""

    edition: Edition
    replaced: Edition | None = None
    is_copy: bool = False
    """The graph held it already, and `edition` is that one."""


@dataclass(frozen=True)
class Changes:
    pipeline: Pipeline

    def add(self, drafts: Sequence[Draft]) -> list[Added]:
        """Add publications and charts first, since a staff list finds its units among theirs.

        Only then can it turn out to be nobody's, and the others are taken back.
        """
        graph, linker = self.pipeline.graph, self.pipeline.run.context.linker
        shelf = _Shelf(held_editions(graph))
        charts = [shelf.put(d.chart(linker), d) for d in drafts if d.kind == "chart"]
        lists = {d: d.staff(shelf.editions) for d in drafts if d.kind == "staff"}
        sources = self._source_ids()
        self.pipeline.ingest(_inputs([d for d in drafts if d.kind == "publications"]))
        try:
            self._store(charts)
            staff = [shelf.put(d.with_institutions(each, graph), d) for d, each in lists.items()]
            self._store(staff)
        except AffilgraphError:
            if is_ready(graph):
                self._take_back(charts, sources)
            raise
        return charts + staff

    def remove(self, kind: Kind, id: str) -> None:
        if kind == "publications":
            self.pipeline.remove(id)
            return
        graph = self.pipeline.graph
        if not (held := [e for e in held_editions(graph) if (e.kind, e.id) == (kind, id)]):
            noun, command = ("org chart", "charts") if kind == "chart" else ("staff list", "staff")
            raise NotFoundError(f"No {noun} is called {id}. `affilgraph {command}` lists them.")
        with self.pipeline.changing():
            held[0].remove(graph)

    def settle(self, settlement: Settlement) -> None:
        graph = self.pipeline.graph
        self.pipeline.catch_up()
        settled = graph.reading(settlement.applied)
        with self.pipeline.changing():
            store_settled(graph, settlement.id, settled)

    def _store(self, added: Sequence[Added]) -> None:
        if new := [each.edition for each in added if not each.is_copy]:
            with self.pipeline.changing():
                for edition in new:
                    edition.store(self.pipeline.graph)

    def _take_back(self, charts: Sequence[Added], earlier_sources: set[str]) -> None:
        graph = self.pipeline.graph
        new_charts = [each for each in charts if not each.is_copy]
        if (new_sources := self._source_ids() - earlier_sources) or new_charts:
            with self.pipeline.changing() as update:
                update.removed_source_ids |= new_sources
                for chart, replaced, _ in new_charts:
                    if replaced:
                        replaced.store(graph)
                    else:
                        chart.remove(graph)
            log.info("The other files were taken out again.")

    def _source_ids(self) -> set[str]:
        return {row["id"] for row in self.pipeline.graph.read("sources/all") if row["complete"]}


class _Shelf:
    """The charts and lists as they will be. Only one that was there before can be replaced."""

    def __init__(self, held: Sequence[Edition]) -> None:
        self.editions = list(held)
        self._replaceable = {(each.kind, each.id): each for each in held}

    def put(self, new: Edition, draft: Draft) -> Added:
        name = draft.upload.stored_as
        original = original_of(new, (each for each in self.editions if name in (None, each.id)))
        if original:
            return Added(original, is_copy=True)
        replaced = self._replaceable.pop((new.kind, name or ""), None)
        self.editions = [each for each in self.editions if each is not replaced]
        new = replace(new, id=unused_id(new.kind, name or new.id, self.editions))
        self.editions.append(new)
        return Added(new, replaced)


def _inputs(drafts: Sequence[Draft]) -> Iterator[Input]:
    for upload in (draft.upload for draft in drafts):
        with Reader(column=upload.affiliation_column) as reader:
            for source in reader.inputs([upload.path]):
                source.name = upload.named(source.name)
                yield source
