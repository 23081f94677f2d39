"""Every question that a graph answers."""

from dataclasses import replace
from os import PathLike
from pathlib import Path
from typing import Any, Self, Unpack

from affilgraph.errors import InputError
from affilgraph.graph.client import Transaction
from affilgraph.graph.connect import open_graph
from affilgraph.graph.counts.years import Years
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
        span = Years(**filters)
        return self._session.read(
            lambda tx: search.search(
                tx, text, span, limit, country=country, within=within and locate(tx, within)
            )
        )

    @checked
    def unit(self, unit: Name, **filters: Unpack[Filters]) -> UnitDetail:
        """A unit with its variants, parents, paths, predecessors and successors."""
        return self._session.read_unit(unit, units.detail, Years(**filters))

    @checked
    def ancestors(self, unit: Name, **filters: Unpack[Filters]) -> Ancestors:
        """Everything above a unit, nearest first."""
        return self._session.read_unit(unit, units.ancestors, Years(**filters))

    @checked
    def children(
        self,
        unit: Name,
        *,
        min_publications: options.MinPublications = 1,
        **filters: Unpack[PagedFilters],
    ) -> Relatives:
        """The units directly beneath a unit, largest first."""
        return self._session.read_unit(
            unit, subtree.children, *_years_and_window(**filters), min_publications
        )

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
        return self._session.read_unit(
            unit,
            subtree.subtree,
            *_years_and_window(**filters),
            depth=depth,
            min_publications=min_publications,
            shape=shape,
        )

    @checked
    def chart(self, unit: Name, *, min_publications: options.MinPublications = 1) -> OrgChart:
        """A unit and those beneath it as an org chart, to correct and to import."""
        return self._session.read_unit(unit, charts.chart, min_publications)

    @checked
    def strings(
        self, unit: Name, *, direct: options.Direct = False, **filters: Unpack[PagedFilters]
    ) -> Strings:
        """The strings that count for a unit. `direct` keeps those that name nothing beneath it."""
        return self._session.read_unit(
            unit, evidence.strings, *_years_and_window(**filters), direct
        )

    @checked
    def publications(
        self,
        unit: Name,
        *,
        direct: options.Direct = False,
        predecessors: options.Predecessors = False,
        with_unit: options.WithUnit = None,
        with_country: options.WithCountry = None,
        order: options.Order = "year",
        **filters: Unpack[PagedFilters],
    ) -> Publications:
        """The publications behind a figure, each with what it adds to the fractional counts."""
        years, window = _years_and_window(**filters)

        def read(tx: Transaction, id: str) -> Publications:
            earlier = metrics.find_predecessors(tx, [id]).get(id, []) if predecessors else []
            return evidence.publications(
                tx,
                [id, *(each.id for each in earlier)],
                years,
                window,
                direct=direct,
                with_unit=with_unit and locate(tx, with_unit),
                with_country=with_country,
                order=order,
            )

        return self._session.read_unit(unit, read)

    @checked
    def metrics(
        self, unit: Name, *, predecessors: options.Predecessors = False, **filters: Unpack[Filters]
    ) -> Metrics:
        """Counts, citations and h-index, in all and by year."""
        return self._session.read_unit(unit, metrics.metrics, Years(**filters), predecessors)

    @checked
    def compare(
        self,
        units: Names,
        *,
        predecessors: options.Predecessors = False,
        **filters: Unpack[Filters],
    ) -> Comparison:
        """The figures of some units side by side."""
        span = Years(**filters)
        return self._session.read(
            lambda tx: metrics.compare(tx, _locate_all(tx, units), span, predecessors)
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
        years, window = _years_and_window(**filters)

        def read(tx: Transaction) -> Ranking:
            scope = rankings.Scope(parent and locate(tx, parent), country, city, umbrellas)
            return rankings.ranking(tx, scope, years, window, by, predecessors)

        return self._session.read(read)

    @checked
    def collaborators(
        self,
        unit: Name,
        *,
        by: options.PartnerKind = "institution",
        **filters: Unpack[PagedFilters],
    ) -> Collaborators:
        """With whom a unit publishes, and how much of its output is international."""
        return self._session.read_unit(
            unit, collaboration.collaborators, *_years_and_window(**filters), by
        )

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
        span = Years(**filters)
        if [bool(units), countries, bool(parent or country or city)].count(True) > 1:
            raise InputError("Ask for a list of units, for countries, or for a parent or place.")

        def read(tx: Transaction) -> Collaboration:
            if countries:
                return collaboration.among_countries(tx, span, limit)
            if units:
                return collaboration.among_units(tx, _locate_all(tx, units), span)
            scope = rankings.Scope(parent and locate(tx, parent), country, city)
            return collaboration.among_units(tx, rankings.largest(tx, scope, span, limit), span)

        return self._session.read(read)

    @checked
    def supersets(self, representation: Name, **filters: Unpack[PagedFilters]) -> UnitPage:
        """The units whose representation includes one such as `UNI:{Trier}`, largest first."""
        terms, (years, window) = read_representation(representation), _years_and_window(**filters)
        return self._session.read(lambda tx: units.supersets(tx, terms, years, window))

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
        return matching.match(self._session, affiliations, by, year, Years(**filters))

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


def _years_and_window(
    limit: int | None = None, offset: int = 0, **filters: Any
) -> tuple[Years, Window]:
    return Years(**filters), Window(limit, offset)


def _locate_all(transaction: Transaction, units: list[str]) -> list[str]:
    return list(dict.fromkeys(locate(transaction, unit) for unit in units))
