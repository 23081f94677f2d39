"""Bibliometric figures."""

from typing import Any, Literal

from pydantic import Field

from affilgraph.query.results.base import Items, Page, Result, Table
from affilgraph.query.results.columns import columns_of, flatten
from affilgraph.query.results.filters import Filtered
from affilgraph.query.results.units import Coverage, ListedUnit, UnitName

Measure = Literal[
    "publications",
    "address_fractional",
    "author_fractional",
    "citations",
    "mean_citations",
    "h_index",
]
Partner = Literal["institution", "unit", "country"]

COUNTING: dict[Measure, str] = {
    "publications": "Whole: a publication counts once, however many of its addresses are here.",
    "address_fractional": "A publication is divided equally among its addresses.",
    "author_fractional": "A publication is divided equally among the authors who have an address, "
    "and each author's part among their addresses; an address without an author gets nothing. "
    "Where the file does not say who has which, it is divided among its addresses.",
    "citations": "Whole: all citations of each publication, as the file gave them.",
    "mean_citations": "Citations over the publications whose citations are known.",
    "h_index": "The largest h such that h publications have at least h citations each.",
}


class Figures(Result):
    publications: int = Field(examples=[212])
    """The whole count."""
    address_fractional: float = Field(examples=[148.5])
    author_fractional: float = Field(examples=[151.25])
    with_authors: int
    """Publications whose file says which author has which address."""
    citations: int | None = Field(examples=[3180])
    """Null if no publication's citations are known."""
    with_citations: int
    """Publications whose citations are known."""
    mean_citations: float | None = Field(examples=[15.0])
    h_index: int | None = Field(examples=[29])
    written: int = Field(examples=[190])
    """Of `publications`, as are `likely` and `by_people`: the ground on which they count."""
    likely: int = Field(examples=[22])
    by_people: int = Field(examples=[0])


class Dated(Result):
    year: int | None
    """Null for the publications without a year."""


class YearFigures(Figures, Dated):
    pass


class Metrics(Filtered, Figures, Table):
    unit: ListedUnit
    from_year: int | None
    to_year: int | None
    without_year: int
    """The unit's publications that have no year. Any year range leaves them out."""
    predecessors: list[UnitName]
    """Those whose publications were rolled in."""
    by_year: list[YearFigures]
    coverage: list[Coverage]
    counting: dict[Measure, str] = COUNTING
    """How each figure is counted."""

    def columns(self) -> dict[str, type]:
        return columns_of(YearFigures)

    def rows(self) -> list[dict[str, Any]]:
        return [flatten(year) for year in self.by_year]


class UnitFigures(Figures, ListedUnit):
    predecessors: list[UnitName]
    """Those whose publications were rolled in."""
    coverage: float | None
    """The share of its institutions' publications that could be placed below the top level."""
    first_level_coverage: float | None
    """The share that reaches a faculty, or whatever the first level is."""


class Comparison(Filtered, Items[UnitFigures]):
    from_year: int | None
    to_year: int | None
    counting: dict[Measure, str] = COUNTING


class Ranked(Result):
    rank: int
    """Equal figures share a rank."""


class RankedUnit(UnitFigures, Ranked):
    pass


class Ranking(Filtered, Page[RankedUnit]):
    by: Measure
    from_year: int | None
    to_year: int | None
    counting: dict[Measure, str] = COUNTING


class Collaborator(Result):
    id: str
    """A unit's id, or a country's ISO code."""
    name: str
    country: str | None
    institutions: list[UnitName]
    joint_publications: int
    """The whole count of the publications that have an address in both."""
    share: float
    """Of the publications of the unit that was asked for."""


class Collaborators(Filtered, Page[Collaborator]):
    unit: ListedUnit
    by: Partner
    counting: Literal["whole"] = "whole"
    from_year: int | None
    to_year: int | None
    international: int
    """The unit's publications with addresses in more than one country."""
    with_country: int
    """The unit's publications with an address whose country is known."""
    international_share: float | None
    """`international` over `with_country`."""
    coverage: list[Coverage]


class Member(Result):
    id: str
    """A unit's id, or a country's ISO code."""
    name: str
    country: str | None
    publications: int


class Tie(Result):
    source: str
    source_name: str
    target: str
    target_name: str
    joint_publications: int


class Collaboration(Filtered, Table):
    """Who publishes with whom, among some units or countries."""

    counting: Literal["whole"] = "whole"
    from_year: int | None
    to_year: int | None
    nodes: list[Member]
    edges: list[Tie]
    """Each pair once, the strongest first."""

    def columns(self) -> dict[str, type]:
        return columns_of(Tie)

    def rows(self) -> list[dict[str, Any]]:
        return [flatten(edge) for edge in self.edges]
