"""The files that the graph holds."""

from datetime import datetime

from pydantic import Field

from affilgraph.errors import NotFoundError
from affilgraph.graph.client import Graph, Row
from affilgraph.intake.editions import Edition, held_editions
from affilgraph.intake.kinds import Kind
from affilgraph.query.results.base import Result
from affilgraph.readers.publication import loads


class HeldFile(Result):
    id: str
    name: str
    kind: Kind
    records: int
    added: datetime | None = None
    """Unknown for a file that an earlier release stored."""
    database: str | None = None
    """Where a source's records come from."""
    institutions: list[str] = Field(default_factory=list)
    """Whose chart or list it is."""


def held_files(graph: Graph) -> list[HeldFile]:
    """List the sources, org charts and staff lists. It answers during an update too."""
    return [*map(_source, graph.read("sources/described")), *map(describe, held_editions(graph))]


def the_held_file(graph: Graph, kind: Kind, id: str) -> HeldFile:
    for file in held_files(graph):
        if (file.kind, file.id) == (kind, id):
            return file
    raise NotFoundError(f"The graph has no such file as {id[:100]!r}.")


def describe(edition: Edition) -> HeldFile:
    return HeldFile.model_validate(
        {
            "id": edition.id,
            "name": edition.id,
            "kind": edition.kind,
            "records": edition.size,
            "added": edition.origin.get("added"),
            "institutions": sorted(edition.institutions.values()),
        }
    )


def _source(row: Row) -> HeldFile:
    database = loads(row["record"]).database if row["record"] else None
    return HeldFile(**row, kind="publications", database=database)
