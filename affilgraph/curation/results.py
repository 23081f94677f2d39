"""The review queue and the log, as the API and the commands show them."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from affilgraph.query.results.base import Page, Result
from affilgraph.query.results.units import UnitName

Kind = Literal["link", "duplicate", "unplaced", "likely"]
Source = Literal["linker", "name", "learnt", "web", "likely"]
Status = Literal["applied", "superseded", "lapsed", "undone"]


class UnitInPlace(UnitName):
    path: list[UnitName]
    """The units above it, from the top down."""
    publications: int
    registered: bool
    """It is an organisation of the registry, and its id is a ROR id."""
    country: str | None
    city: str | None
    institution_ids: list[str]
    """The institutions at or above it."""


class Candidate(UnitInPlace):
    score: float
    source: Source
    reason: str = Field(examples=["Only the keyword differs."])
    linked: bool = False
    """The string is linked to it now, or the unit is counted beneath it now."""


class ReviewItem(Result):
    kind: Kind
    publications: int
    """Those at stake."""
    reason: str
    affiliation: str | None = None
    """The string in question. A case about a unit has none."""
    units: list[UnitInPlace]
    """Where the string counts now, or the unit in question."""
    candidates: list[Candidate]
    """Organisations to link to, units to place the string in or to merge into, or faculties."""


class Queue(Page[ReviewItem]):
    counts: dict[Kind, int]
    """Of every kind, whichever was asked for."""
    threshold: float
    """A link with at least this score is accepted without review."""


class LoggedDecision(Result):
    id: str = Field(examples=["d41c09a7be2f0"])
    action: str = Field(examples=["merge"])
    who: str
    when: datetime
    note: str | None
    summary: str = Field(examples=["Merged Dept Chemisty into Department of Chemistry."])
    status: Status
    reason: str | None
    """Why it does not apply, unless it does."""
    unit_id: str | None
    """The unit that results, or that it is about."""


class Log(Page[LoggedDecision]):
    counts: dict[Status, int]


class Imported(Result):
    added: int
    known: int
    """Those that the log held already."""
    lapsed: int
    """Those added that do not apply to this graph."""
