"""Units, their place in the hierarchy, and the strings and publications behind them."""

from typing import Any, Literal

from pydantic import Field

from affilgraph.graph.counts.document_types import DocumentType
from affilgraph.query.results.base import Items, Page, Result, Table
from affilgraph.query.results.columns import columns_of, flatten
from affilgraph.query.results.filters import Filtered

Shape = Literal["dag", "tree"]
Order = Literal["year", "citations"]
Ground = Literal["written", "likely", "people"]
Reach = Literal["first_level", "floating"]


class UnitName(Result):
    id: str = Field(examples=["0zadmr112"])
    name: str = Field(examples=["Aldermoor University"])

    def __str__(self) -> str:
        return self.name


class Unit(UnitName):
    kind: str | None = Field(examples=["university"])
    top_level: bool
    """It is an institution: a university, hospital or company."""
    umbrella: bool
    """It stands above institutions, as a state university system or a government does."""
    inferred: bool
    """No string stops at this level."""
    country: str | None = Field(examples=["GB"])
    city: str | None = Field(examples=["Leeds"])
    publications: int = Field(examples=[212])
    """The whole count within the years asked for, with everything beneath the unit."""
    written: int = Field(examples=[190])
    """Of `publications`: an address names the unit, or one that is known to lie beneath it."""
    likely: int = Field(examples=[22])
    """Of the others: an address names a unit that only likely lies beneath it."""
    by_people: int = Field(examples=[0])
    """The rest, which only their authors place here. Needs the basis `people`."""
    expanded: bool = False
    """Its name was spelt out from an abbreviation. The written ones are among its variants."""


class ListedUnit(Unit):
    institutions: list[UnitName]
    """The institutions above it. Empty for an institution itself."""

    def caption(self) -> str:
        """Its name, with its institutions or else its place."""
        where = [*map(str, self.institutions)] or [self.city or "", self.country or ""]
        return ", ".join(filter(None, [self.name, *where]))


class FoundUnit(ListedUnit):
    parents: list[UnitName]

    def caption(self) -> str:
        """Its name, parents and institutions, as an institution may have two units of one name."""
        if not self.institutions:
            return super().caption()
        return ", ".join(dict.fromkeys([self.name, *map(str, self.parents + self.institutions)]))


class Units(Filtered, Items[FoundUnit]):
    pass


class UnitPage(Filtered, Page[FoundUnit]):
    pass


class Edge(Result):
    """Why one unit lies directly beneath another."""

    child: str
    parent: str
    source: str | None = Field(examples=["written"])
    """One of written, completed, interpolated, subset, ror, chart, curator and likely."""
    support: int | None
    """Distinct publications that state it."""
    first_year: int | None
    last_year: int | None
    probability: float | None = None
    """Only for a likely parent, which nothing states: how likely it is, from 0 to 1."""
    reasons: list[str] | None = None
    """Only for a likely parent: what speaks for it."""


class Coverage(Result):
    """How many of an institution's publications could be placed below its top level."""

    institution: UnitName
    publications: int
    placed: int
    share: float | None
    """`placed` over `publications`."""
    has_faculties: bool
    """If not, its first level is whatever lies directly beneath it, and nothing floats."""
    first_level: int
    """Of `placed`: those that reach a faculty, or whatever the institution's first level is."""
    first_level_share: float | None
    floating: int
    """The rest of `placed`, which reach only units that no faculty is known to hold."""
    floating_share: float | None


class Relative(Unit):
    """A parent or a child, with the edge that makes it one."""

    source: str | None
    support: int | None
    first_year: int | None
    last_year: int | None
    probability: float | None = None
    """Only if the source is likely, like `reasons`."""
    reasons: list[str] | None = None


class Relatives(Filtered, Page[Relative]):
    pass


class UnitDetail(Filtered, ListedUnit):
    ror_id: str | None = Field(examples=["https://ror.org/0zadmr112"])
    status: str | None
    """The registry's: active, inactive or withdrawn."""
    website: str | None
    variants: list[str]
    """Its other names, acronyms and spellings."""
    first_year: int | None
    """Of all its publications, whatever years were asked for."""
    last_year: int | None
    parents: list[Relative]
    paths: list[list[UnitName]]
    """Each way from the top down to the unit, the best supported first."""
    predecessors: list[Unit]
    successors: list[Unit]


class Node(Unit):
    depth: int
    """Steps from the unit that was asked for."""
    direct: int
    """Its publications that could not be placed in any unit beneath it."""
    children: int
    """How many children it has of the minimum size, whether or not they are on this page."""


class Ancestor(Unit):
    depth: int
    """Steps up from the unit that was asked for."""


class Ancestors(Filtered, Items[Ancestor]):
    edges: list[Edge]


class Subtree(Filtered, Table):
    root: str
    shape: Shape
    counting: Literal["whole"] = "whole"
    from_year: int | None
    to_year: int | None
    nodes: list[Node]
    """Largest first, which puts every unit after its parents."""
    edges: list[Edge]
    """From each node of this page to its parents within the subtree."""
    total: int
    """How many nodes there are on all pages together."""
    offset: int
    coverage: list[Coverage]

    def columns(self) -> dict[str, type]:
        return columns_of(Node) | {"parent_ids": list, "parent_probability": float}

    def rows(self) -> list[dict[str, Any]]:
        parents: dict[str, list[str]] = {node.id: [] for node in self.nodes}
        for edge in self.edges:
            parents[edge.child].append(edge.parent)
        likely = {edge.child: edge.probability for edge in self.edges if edge.probability}
        return [
            flatten(node)
            | {"parent_ids": parents[node.id], "parent_probability": likely.get(node.id)}
            for node in self.nodes
        ]


class AffiliationString(Result):
    id: str
    affiliation: str = Field(examples=["Aldermoor Univ, Dept Chem, Leeds, England"])
    publications: int
    units: list[UnitName]
    """Where it was placed, at or beneath the unit that was asked for."""
    reasons: list[str]
    """Why it was placed there."""


class Strings(Filtered, Page[AffiliationString]):
    pass


class CountedPublication(Result):
    id: str
    doi: str | None
    title: str | None
    year: int | None
    citations: int | None
    document_type: str | None
    address_fractional: float
    """What it adds to the unit's address-fractional count."""
    author_fractional: float
    affiliations: list[str]
    """The addresses through which it counts."""
    type: DocumentType
    """`document_type`, made equal across vendors."""
    counted_as: Ground
    """The surest ground on which one of those addresses counts."""
    reasons: list[str]
    """A sentence for each of those addresses, on why it counts."""


class Publications(Filtered, Page[CountedPublication]):
    pass
