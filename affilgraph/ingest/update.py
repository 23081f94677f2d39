"""One update of the graph: what its stages are given, and what each hands on to the next."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from affilgraph.graph.client import Graph
from affilgraph.ingest.context import Context
from affilgraph.ingest.workers import Run
from affilgraph.progress import Progress, unwatched
from affilgraph.readers.publication import Publication

Moves = Counter[tuple[tuple[str, ...], tuple[str, ...]]]
"""Mentions by the organisations that their string had before, and those that it has now."""


class NewSource(NamedTuple):
    """A file whose records are to be stored."""

    id: str
    name: str
    size: int
    records: Iterable[Publication]
    has_names: bool = False
    """Some record is known to name its authors."""


@dataclass
class Update:
    """All the sets hold ids. They live only here, so the update after a killed one is total."""

    graph: Graph
    run: Run
    progress: Progress = unwatched
    moves: Moves = field(default_factory=Moves)
    is_total: bool = False
    """Nothing derived can be trusted, so every stage goes over all that there is."""
    new_sources: list[NewSource] = field(default_factory=list)
    removed_source_ids: set[str] = field(default_factory=set)

    publications: set[str] = field(default_factory=set)
    """Stored anew."""
    strings: set[str] = field(default_factory=set)
    """They have gained or lost a publication."""
    to_link: set[str] = field(default_factory=set)
    twin_names: set[str] = field(default_factory=set)
    twin_organizations: set[str] = field(default_factory=set)
    """The evidence on these two has changed, by which unlinked strings find their record."""
    blocks: set[str] = field(default_factory=set)
    """To be weighed."""
    resolved: dict[str, list[str]] = field(default_factory=dict)
    """All the resolved representations of each block whose evidence has changed."""
    curated: list[str] = field(default_factory=list)
    """Those of decisions and of the blocks that they connect, which are resolved together."""
    written: set[str] = field(default_factory=set)
    """To be placed."""
    units: set[str] = field(default_factory=set)
    """They have lost a member."""
    moved_units: set[str] = field(default_factory=set)
    """All beneath them counts otherwise than it did."""
    moved_strings: set[str] = field(default_factory=set)
    to_count: set[str] = field(default_factory=set)
    """Units, besides those of the strings above."""

    @property
    def context(self) -> Context:
        return self.run.context
