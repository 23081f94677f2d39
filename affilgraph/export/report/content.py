"""What a report says. It is read in one transaction, so that all of its figures agree."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any, Literal, Unpack

from pydantic import Field

from affilgraph.curation.history import History
from affilgraph.graph.client import Transaction
from affilgraph.graph.counts.selection import Selection
from affilgraph.query import collaboration, evidence, metrics, options, subtree
from affilgraph.query.arguments import Depth, Name, checked
from affilgraph.query.counts import Counts
from affilgraph.query.results.figures import Collaborators, Metrics
from affilgraph.query.results.overview import Overview
from affilgraph.query.results.units import CountedPublication, Node, Subtree
from affilgraph.query.search import locate
from affilgraph.query.session import Session
from affilgraph.query.window import Window

Format = Literal["html", "xlsx"]
Levels = Annotated[Depth, options.Placeholder("N"), Field(description="The levels to list.")]

MOST_PARTNERS = 12
_CHANGE_NEEDS = 5
"""With fewer publications in the earlier years, a percentage would mislead."""


@dataclass(frozen=True)
class Line:
    """A unit in the report's tree."""

    unit: Node
    parent: str | None
    """Its name."""
    is_likely: bool
    by_year: list[int]

    @property
    def change(self) -> float | None:
        """The later half of the years against the earlier. A year in the middle is left out."""
        half = len(self.by_year) // 2
        earlier = sum(self.by_year[:half])
        return sum(self.by_year[-half:]) / earlier - 1 if earlier >= _CHANGE_NEEDS else None


@dataclass(frozen=True)
class Report:
    metrics: Metrics
    years: range
    lines: list[Line]
    """Each unit after its parent, the largest first."""
    min_publications: int
    institutions: Collaborators
    countries: Collaborators
    overview: Overview
    registry: str | None
    """The name of its file."""
    decisions: int
    """Those in effect, in the whole graph."""
    charts: int
    publications: dict[str, list[CountedPublication]]
    """By unit. Only a workbook lists them."""


@checked
def read_report(
    session: Any,
    unit: Name,
    format: Format,
    *,
    depth: Levels = 2,
    min_publications: options.MinPublications = 3,
    predecessors: options.Predecessors = False,
    **filters: Unpack[options.Filters],
) -> Report:
    """Gather a unit's report from a `Session`."""
    selection = Selection.of(**filters)
    return _Reader(session, selection, depth, min_publications, predecessors).read(unit, format)


@dataclass(frozen=True)
class _Reader:
    session: Session
    selection: Selection
    depth: int
    min_publications: int
    predecessors: bool

    def read(self, unit: str, format: Format) -> Report:
        overview, registry = self.session.overview(), self.session.linking()[0].registry

        def gather(transaction: Transaction) -> Report:
            counts, id = Counts(transaction, self.selection), locate(transaction, unit)
            figures = metrics.metrics(counts, id, self.predecessors)
            years = _years_of(figures, overview)
            tree = subtree.subtree(
                counts,
                id,
                Window(),
                depth=self.depth,
                min_publications=self.min_publications,
                shape="tree",
            )
            top, *beneath = _lines(counts, tree, years)
            lines = [_with_figures(top, figures, years), *beneath]
            log = History(transaction, registry).page("applied", Window())
            state = transaction.run("state/read")[0]["state"]
            partners = Window(MOST_PARTNERS)
            return Report(
                metrics=figures,
                years=years,
                lines=lines,
                min_publications=self.min_publications,
                institutions=collaboration.collaborators(counts, id, partners),
                countries=collaboration.collaborators(counts, id, partners, "country"),
                overview=overview,
                registry=state.get("registry_name"),
                decisions=sum(each.action != "undo" for each in log.items),
                charts=len(transaction.run("charts/list")),
                publications=_publications(counts, lines, figures) if format == "xlsx" else {},
            )

        return self.session.read(gather)


def _years_of(figures: Metrics, overview: Overview) -> range:
    """Span the chosen years, as far as the unit's publications or at least the sources reach."""
    known = [each.year for each in figures.by_year if each.year]
    if not known:
        return range(0)
    first = max(figures.from_year or known[0], overview.first_year or known[0])
    return range(first, min(figures.to_year or known[-1], overview.last_year or known[-1]) + 1)


def _lines(counts: Counts, tree: Subtree, years: range) -> Iterator[Line]:
    nodes = {node.id: node for node in tree.nodes}
    tallies = counts.tallies(list(nodes))
    edges = {edge.child: edge for edge in tree.edges}
    children: dict[str, list[str]] = {id: [] for id in nodes}
    for id, edge in edges.items():
        children[edge.parent].append(id)
    waiting = [tree.root]
    while waiting:
        id = waiting.pop()
        by_year = dict(zip(tallies[id].years, tallies[id].year_publications, strict=True))
        parent = nodes[edges[id].parent].name if id in edges else None
        is_likely = id in edges and edges[id].source == "likely"
        yield Line(nodes[id], parent, is_likely, [by_year.get(year, 0) for year in years])
        waiting += reversed(children[id])


def _with_figures(top: Line, figures: Metrics, years: range) -> Line:
    """Give the first line the report's key figures, which may include predecessors."""
    counts = figures.model_dump(include={"publications", "written", "likely", "by_people"})
    by_year = {each.year: each.publications for each in figures.by_year}
    unit = top.unit.model_copy(update=counts)
    return replace(top, unit=unit, by_year=[by_year.get(year, 0) for year in years])


def _publications(
    counts: Counts, lines: Sequence[Line], figures: Metrics
) -> dict[str, list[CountedPublication]]:
    groups = {line.unit.id: [line.unit.id] for line in lines}
    groups[figures.unit.id] += [each.id for each in figures.predecessors]
    everything = Window(), evidence.Part()
    return {id: evidence.publications(counts, ids, *everything).items for id, ids in groups.items()}
