"""The review queue and the log, as the API and the commands show them."""

from datetime import datetime
from typing import Literal

from pydantic import Field

from affilgraph.query.results.base import Page, Result
from affilgraph.query.results.units import UnitName

Kind = Literal["link", "duplicate", "unplaced", "likely"]
Source = Literal["linker", "name", "learnt", "web", "likely", "written"]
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


class Shift(UnitName):
    by: int
    """The publications that the unit would gain, or below zero lose."""


class Candidate(UnitInPlace):
    score: float
    source: Source
    reason: str = Field(examples=["Only the keyword differs."])
    linked: bool = False
    """The string is linked to it now, or the unit is counted beneath it now."""
    effect: list[Shift]
    """What choosing it would do to its count, and to those of faculties and institutions."""
    effect_if_rejected: list[Shift]
    """The same for rejecting the link, or for leaving the unit in no faculty."""


class ReviewItem(Result):
    kind: Kind
    publications: int
    """Those at stake."""
    moving: int
    """Those of them that would move, if the doubt were borne out. With `within`, only there."""
    doubt: float
    """An estimate of the chance of that. The queue is in the order of `moving` times `doubt`."""
    reason: str
    affiliation: str | None = None
    """The string in question. A case about a unit has none."""
    affiliations: list[str]
    """That string, and in a grouped queue the others that the same answer settles."""
    units: list[UnitInPlace]
    """Where the string counts now, or the unit in question."""
    candidates: list[Candidate]
    """Organisations to link to, units to place the string in or to merge into, or faculties."""


class Queue(Page[ReviewItem]):
    counts: dict[Kind, int]
    """Of every kind, whichever was asked for."""
    threshold: float
    """A link with at least this score is accepted without review."""


class Faculty(UnitName):
    publications: int
    likely: int
    """Those of them that it has only through likely units."""
    merges: list[Candidate]
    """Units that it may be a duplicate of."""


class LooseUnit(UnitName):
    """A unit that floats, or whose faculty is only likely."""

    publications: int
    likely_id: str | None
    """The faculty that it counts for meanwhile."""
    moves: list[Candidate]
    """Faculties that may hold it, the likeliest first."""
    merges: list[Candidate]
    """Units that it may be a duplicate of."""


class Organisation(Page[LooseUnit]):
    """An institution's faculties, and the units that have yet to find theirs, largest first."""

    institution: UnitName
    publications: int
    placed: int
    """The publications that reach any unit beneath the institution."""
    in_faculties: int
    """The publications that reach a faculty or its like."""
    surely_in_faculties: int
    """Those that do so without a likely unit."""
    faculties: list[Faculty]
    """With whatever a chart or a curator has put on their level."""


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
    batch_id: str | None = None
    """Shared by the decisions that were made together."""


class LoggedBatch(Result):
    id: str = Field(examples=["b7c2e09a41f3d"])
    summary: str = Field(examples=["Moved 12 units beneath Faculty of Science."])
    decisions: list[LoggedDecision]


class Log(Page[LoggedDecision]):
    counts: dict[Status, int]


class Imported(Result):
    added: int
    known: int
    """Those that the log held already."""
    lapsed: int
    """Those added that do not apply to this graph."""
