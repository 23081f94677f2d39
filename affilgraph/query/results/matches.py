"""What a string says, which organisations it names, and which known unit it belongs to."""

from typing import Any, Literal

from pydantic import Field

from affilgraph.query.results.base import Result, Table
from affilgraph.query.results.filters import Filtered
from affilgraph.query.results.units import ListedUnit, UnitName

Clue = Literal["email", "isni", "text"]
Basis = Literal["string", "representation", "parts", "organization"]


class NamePart(Result):
    text: str = Field(examples=["Dept Chem"])
    label: str = Field(examples=["department"])
    start: int
    """Where it stands in the repaired text, in Unicode code points."""
    end: int


class Location(Result):
    country: str | None
    city: str | None
    postcode: str | None


class Organization(Result):
    id: str = Field(examples=["0zadmr112"])
    ror_id: str = Field(examples=["https://ror.org/0zadmr112"])
    name: str = Field(examples=["Aldermoor University"])
    score: float = Field(examples=[0.99])
    """The estimated probability that the match is right."""
    method: str
    registry_name: str
    """The registry's name, acronym, domain or id that matched."""
    text: str
    start: int
    end: int
    place: str
    """How the string's place agrees with the organisation's."""
    chain: list[UnitName]
    """The organisations above it, up to its top level."""
    successors: list[UnitName]


class MatchedUnit(ListedUnit):
    basis: Basis
    """What is known: this very string, one that says the same, its parts, or its organisation."""
    paths: list[list[UnitName]]
    """Each way from the top down to the unit, the best supported first."""


class Match(Filtered):
    affiliation: str
    """Unchanged."""
    text: str
    """After repair. All spans refer to it."""
    parts: list[NamePart]
    locations: list[Location]
    ror_ids: list[str]
    """Full URLs, best first."""
    organizations: list[Organization]
    runners_up: list[Organization]
    units: list[MatchedUnit]
    """The most specific known units."""


class Matches(Table):
    items: list[Match]

    def columns(self) -> dict[str, type]:
        lists = "ror_ids", "organizations", "unit_ids", "paths"
        return {"affiliation": str, "score": float} | dict.fromkeys(lists, list)

    def rows(self) -> list[dict[str, Any]]:
        return [
            {
                "affiliation": match.affiliation,
                "score": match.organizations[0].score if match.organizations else None,
                "ror_ids": match.ror_ids,
                "organizations": [organization.name for organization in match.organizations],
                "unit_ids": [unit.id for unit in match.units],
                "paths": [" > ".join(map(str, unit.paths[0])) for unit in match.units],
            }
            for match in self.items
        ]
