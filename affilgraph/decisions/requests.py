"""What a curator may ask for. A unit is given by its id or its exact name."""

from typing import Annotated, Literal

from pydantic import BaseModel, ConfigDict, Field, StringConstraints

LONGEST_NOTE = 2_000
MOST_STRINGS = 1_000
MOST_UNITS = 20
LARGEST_BATCH = 2_000

Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=500)]
Units = Annotated[list[Name], Field(max_length=MOST_UNITS)]
Affiliation = Annotated[str, Field(min_length=1, max_length=50_000)]


class Signed(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, use_attribute_docstrings=True)

    who: Name = Field(examples=["Research office"])
    note: str | None = Field(None, max_length=LONGEST_NOTE)


class Accept(Signed):
    """The string names this organisation."""

    action: Literal["accept"]
    affiliation: Affiliation
    ror_id: Name


class Reject(Signed):
    """The string does not name this organisation."""

    action: Literal["reject"]
    affiliation: Affiliation
    ror_id: Name


class Choose(Signed):
    """The string names these organisations and no other."""

    action: Literal["choose"]
    affiliation: Affiliation
    ror_ids: Units


class Place(Signed):
    """The string counts for these units. Without any, it counts nowhere."""

    action: Literal["place"]
    affiliation: Affiliation
    unit_ids: Units


class Merge(Signed):
    """The unit's strings and children go to another, which keeps its name and parents."""

    action: Literal["merge"]
    unit_id: Name
    into_id: Name


class Separate(Signed):
    """Two units are not the same."""

    action: Literal["separate"]
    unit_id: Name
    other_id: Name


class Split(Signed):
    """Some of the unit's own strings become a new unit."""

    action: Literal["split"]
    unit_id: Name
    affiliations: list[Affiliation] = Field(min_length=1, max_length=MOST_STRINGS)
    name: Name
    parent_ids: Units | None = None
    """By default those of the unit that is split."""


class Move(Signed):
    """The unit lies directly beneath these. Without any, it is an institution."""

    action: Literal["move"]
    unit_id: Name
    parent_ids: Units


class Rename(Signed):
    action: Literal["rename"]
    unit_id: Name
    name: Name


class Create(Signed):
    """A unit that no string has founded. Without parents, it is an institution."""

    action: Literal["create"]
    name: Name
    parent_ids: Units = []
    kind: Name | None = None
    """By default what the name says, such as faculty."""


Request = Annotated[
    Accept | Reject | Choose | Place | Merge | Separate | Split | Move | Rename | Create,
    Field(discriminator="action"),
]


class Batch(BaseModel, extra="forbid", frozen=True):
    """Decisions that take effect in one update. If one is refused, none is made."""

    decisions: list[Request] = Field(min_length=1, max_length=LARGEST_BATCH)
