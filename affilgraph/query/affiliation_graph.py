"""Every question that a graph answers."""

from collections.abc import Callable
from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, Concatenate, ParamSpec, Self, TypeVar, Unpack

from affilgraph.errors import InputError
from affilgraph.graph.connect import open_graph
from affilgraph.graph.counts.selection import Selection
from affilgraph.hierarchy.notation import read_representation
from affilgraph.query import (
    charts,
    collaboration,
    evidence,
    matching,
    metrics,
    options,
    rankings,
    search,
    subtree,
    units,
)
from affilgraph.query.arguments import (
    Affiliation,
    Batch,
    Name,
    Names,
    checked,
)
from affilgraph.query.counts import Counts
from affilgraph.query.options import Filters, PagedFilters
from affilgraph.query.results.charts import OrgChart
from affilgraph.query.results.figures import (
    Collaboration,
    Collaborators,
    Comparison,
    Metrics,
    Ranking,
)
from affilgraph.query.results.matches import Match, Matches
from affilgraph.query.results.overview import Overview
from affilgraph.query.results.units import (
    Ancestors,
    Publications,
    Relatives,
    Strings,
    Subtree,
    UnitDetail,
    UnitPage,
    Units,
)
from affilgraph.query.search import locate
from affilgraph.query.session import Session
from affilgraph.query.subgraph import as_subgraph
from affilgraph.query.window import Window
from affilgraph.settings import Settings, is_utf8

P = ParamSpec("P")
T = TypeVar("T")


def connect(home: str | PathLike[str] | None = None) -> "AffiliationGraph":
    """Open the graph that the commands use, or the one in `home`. Starts Neo4j if need be."""
    settings = Settings.from_environment()
    if home is not None:
        if not Path(home).expanduser().is_dir():
            raise InputError(f"There is no folder {home}. Give the AFFILGRAPH_HOME of a graph.")
        if not is_utf8(str(Path(home).expanduser().absolute())):
            raise InputError("The path of the home is not UTF-8. Choose another folder.")
        settings = replace(settings, home=Path(home).expanduser().absolute(), neo4j_uri=None)
    return open_affiliation_graph(settings)


def open_affiliation_graph(settings: Settings) -> "AffiliationGraph":
    return AffiliationGraph(Session(open_graph(settings), settings))


class AffiliationGraph:
    """A read-only view of a graph: its units, figures and matches. Threads may share it.

    A unit is given by its id, its ROR URL or its exact name. A figure includes everything beneath
    the unit. Both years are inclusive, and either leaves out the publications without a year.
    With any other filter, an answer's `filters` says what was left out.
    """

    def __init__(self, session: Session) -> None:
        self._session = session

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def close(self) -> None:
        """Close the connection. Neo4j keeps running."""
        self._session.graph.close()

    def overview(self) -> Overview:
        """What is loaded, and how much of it is linked and placed."""
        return self._session.overview()

    @checked
    def search(
        self,
        text: Name,
        *,
        country: options.InCountry = None,
        within: options.Within = None,
        limit: options.SearchLimit = 10,
        **filters: Unpack[Filters],
    ) -> Units:
        """Units by name, acronym or id. The last word may be unfinished, and any mistyped."""

        def read(counts: Counts) -> Units:
            inside = within and locate(counts.transaction, within)
            return search.search(counts, text, limit, country=country, within=inside)

        return self._ask(Selection.of(**filters), read)

    @checked
    def unit(self, unit: Name, **filters: Unpack[Filters]) -> UnitDetail:
        """A unit with its variants, parents, paths, predecessors and successors."""
        return self._ask_about(unit, Selection.of(**filters), units.detail)

    @checked
    def ancestors(self, unit: Name, **filters: Unpack[Filters]) -> Ancestors:
        """Everything above a unit, nearest first."""
        return self._ask_about(unit, Selection.of(**filters), units.ancestors)

    @checked
    def children(
        self,
        unit: Name,
        *,
        min_publications: options.MinPublications = 1,
        **filters: Unpack[PagedFilters],
    ) -> Relatives:
        """The units directly beneath a unit, largest first."""
        selection, window = _selection_and_window(**filters)
        return self._ask_about(unit, selection, subtree.children, window, min_publications)

    @checked
    def subtree(
        self,
        unit: Name,
        *,
        depth: options.Depth = None,
        min_publications: options.MinPublications = 1,
        shape: options.Shape = "dag",
        **filters: Unpack[PagedFilters],
    ) -> Subtree:
        """A unit and those beneath it. As a "tree", a joint unit keeps only its main parent."""
        selection, window = _selection_and_window(**filters)
        return self._ask_about(
            unit,
            selection,
            subtree.subtree,
            window,
            depth=depth,
            min_publications=min_publications,
            shape=shape,
        )

    @checked
    def chart(self, unit: Name, *, min_publications: options.MinPublications = 1) -> OrgChart:
        """A unit and those beneath it as an org chart, to correct and to import."""
        return self._session.read(lambda tx: charts.chart(tx, locate(tx, unit), min_publications))

    @checked
    def strings(
        self, unit: Name, *, direct: options.Direct = False, **filters: Unpack[PagedFilters]
    ) -> Strings:
        """The strings that count for a unit. `direct` keeps those that name nothing beneath it."""
        selection, window = _selection_and_window(**filters)
        return self._ask_about(unit, selection, evidence.strings, window, direct)

    @checked
    def publications(
        self,
        unit: Name,
        *,
        direct: options.Direct = False,
        predecessors: options.Predecessors = False,
        with_unit: options.WithUnit = None,
        with_country: options.WithCountry = None,
        counted_as: options.CountedAs = None,
        reach: options.Reach = None,
        order: options.Order = "year",
        **filters: Unpack[PagedFilters],
    ) -> Publications:
        """The publications behind a figure, each with what it adds to the fractional counts."""
        selection, window = _selection_and_window(**filters)

        def read(counts: Counts, id: str) -> Publications:
            merged = metrics.find_predecessors(counts.transaction, [id]) if predecessors else {}
            partner = with_unit and locate(counts.transaction, with_unit)
            part = evidence.Part(direct, partner, with_country, counted_as, reach)
            ids = metrics.with_predecessors([id], merged)
            return evidence.publications(counts, ids, window, part, order)

        return self._ask_about(unit, selection, read)

    @checked
    def metrics(
        self, unit: Name, *, predecessors: options.Predecessors = False, **filters: Unpack[Filters]
    ) -> Metrics:
        """Counts, citations and h-index, in all and by year."""
        return self._ask_about(unit, Selection.of(**filters), metrics.metrics, predecessors)

    @checked
    def compare(
        self,
        units: Names,
        *,
        predecessors: options.Predecessors = False,
        **filters: Unpack[Filters],
    ) -> Comparison:
        """The figures of some units side by side."""
        return self._ask(
            Selection.of(**filters),
            lambda counts: metrics.compare(counts, _locate_all(counts, units), predecessors),
        )

    @checked
    def ranking(
        self,
        *,
        parent: options.Parent = None,
        country: options.InCountry = None,
        city: options.InCity = None,
        by: options.RankBy = "publications",
        umbrellas: options.Umbrellas = False,
        predecessors: options.Predecessors = False,
        **filters: Unpack[PagedFilters],
    ) -> Ranking:
        """The children of `parent`, or else the institutions of a place or of the whole graph."""
        selection, window = _selection_and_window(**filters)

        def read(counts: Counts) -> Ranking:
            above = parent and locate(counts.transaction, parent)
            scope = rankings.Scope(above, country, city, umbrellas)
            return rankings.ranking(counts, scope, window, by, predecessors)

        return self._ask(selection, read)

    @checked
    def collaborators(
        self,
        unit: Name,
        *,
        by: options.PartnerKind = "institution",
        **filters: Unpack[PagedFilters],
    ) -> Collaborators:
        """With whom a unit publishes, and how much of its output is international."""
        selection, window = _selection_and_window(**filters)
        return self._ask_about(unit, selection, collaboration.collaborators, window, by)

    @checked
    def collaboration(
        self,
        units: Names | None = None,
        *,
        parent: options.Parent = None,
        country: options.InCountry = None,
        city: options.InCity = None,
        countries: options.Countries = False,
        limit: options.NetworkSize = 50,
        **filters: Unpack[Filters],
    ) -> Collaboration:
        """Joint publications among `units`, among `countries`, or among the top of a ranking."""
        if [bool(units), countries, bool(parent or country or city)].count(True) > 1:
            raise InputError("Ask for a list of units, for countries, or for a parent or place.")

        def read(counts: Counts) -> Collaboration:
            if countries:
                return collaboration.among_countries(counts, limit)
            if units:
                return collaboration.among_units(counts, _locate_all(counts, units))
            scope = rankings.Scope(parent and locate(counts.transaction, parent), country, city)
            return collaboration.among_units(counts, rankings.largest(counts, scope, limit))

        return self._ask(Selection.of(**filters), read)

    @checked
    def supersets(self, representation: Name, **filters: Unpack[PagedFilters]) -> UnitPage:
        """The units whose representation includes one such as `UNI:{Trier}`, largest first."""
        terms = read_representation(representation)
        selection, window = _selection_and_window(**filters)
        return self._ask(selection, lambda counts: units.supersets(counts, terms, window))

    @checked
    def match(
        self,
        affiliation: Affiliation,
        *,
        by: options.MatchBy = None,
        year: options.PublicationYear = None,
        **filters: Unpack[Filters],
    ) -> Match:
        """A string's parts, organisations and known units. `year` is that of its publication."""
        return self.match_many([affiliation], by=by, year=year, **filters).items[0]

    @checked
    def match_many(
        self,
        affiliations: Batch,
        *,
        by: options.MatchBy = None,
        year: options.PublicationYear = None,
        **filters: Unpack[Filters],
    ) -> Matches:
        """`match` for up to 1,000 strings. `by` limits linking to one kind of clue."""
        return matching.match(self._session, affiliations, by, year, Selection.of(**filters))

    @checked
    def py2neo_subgraph(
        self,
        unit: Name,
        *,
        depth: options.Depth = None,
        min_publications: options.MinPublications = 1,
        **filters: Unpack[Filters],
    ) -> Any:
        """A subtree as a `py2neo.Subgraph` of :Unit nodes and PART_OF relationships."""
        return as_subgraph(
            self.subtree(unit, depth=depth, min_publications=min_publications, **filters)
        )

    def _ask(self, selection: Selection, query: Callable[[Counts], T]) -> T:
        return self._session.read(lambda transaction: query(Counts(transaction, selection)))

    def _ask_about(
        self,
        unit: str,
        selection: Selection,
        query: Callable[Concatenate[Counts, str, P], T],
        /,
        *args: P.args,
        **kwargs: P.kwargs,
    ) -> T:
        """Ask about a unit that is given by its id or its name."""
        return self._ask(
            selection,
            lambda counts: query(counts, locate(counts.transaction, unit), *args, **kwargs),
        )


def _selection_and_window(
    limit: int | None = None, offset: int = 0, **filters: Any
) -> tuple[Selection, Window]:
    return Selection.of(**filters), Window(limit, offset)


def _locate_all(counts: Counts, units: list[str]) -> list[str]:
    return list(dict.fromkeys(locate(counts.transaction, unit) for unit in units))
