"""A decision as it is stored and exported, and which entries of a log are in force."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Annotated, Literal, Self

from pydantic import AwareDatetime, BaseModel, ConfigDict, Field, model_validator

CURATOR = "curator"
"""The method of a link, the source of an edge and the reason of a placement that was decided."""
OWN_BLOCK = "curated"
"""Holds what belongs to no method's block, such as a created unit."""

Action = Literal[
    "accept",
    "reject",
    "choose",
    "place",
    "merge",
    "separate",
    "split",
    "move",
    "rename",
    "create",
    "undo",
]
ON_LINKS = frozenset({"accept", "reject", "choose"})

Text = Annotated[str, Field(min_length=1, max_length=50_000)]
Id = Annotated[str, Field(pattern=r"^d[0-9a-f]{12}$")]
BatchId = Annotated[str, Field(pattern=r"^b[0-9a-f]{12}$")]

_ONE, _ANY, _SOME = range(1, 2), range(10_000), range(1, 10_000)
_SHAPES: dict[str, dict[str, range]] = {
    "accept": {"affiliations": _ONE, "targets": _ONE},
    "reject": {"affiliations": _ONE, "targets": _ONE},
    "choose": {"affiliations": _ONE, "targets": _ANY},
    "place": {"affiliations": _ONE, "targets": _ANY},
    "merge": {"unit": _ONE, "targets": _ONE},
    "separate": {"unit": _ONE, "targets": _ONE},
    "split": {"unit": _ONE, "affiliations": _SOME, "name": _ONE, "targets": _ANY},
    "move": {"unit": _ONE, "targets": _ANY},
    "rename": {"unit": _ONE, "name": _ONE},
    "create": {"name": _ONE, "targets": _ANY},
    "undo": {"undoes": _ONE},
}
"""How many values of each field an action takes. It takes none of those left out."""


class _Record(BaseModel):
    model_config = ConfigDict(frozen=True, extra="forbid")


class Anchor(_Record):
    """A unit as the curator saw it, with enough to find it again under another id."""

    id: Text
    name: Text
    registered: bool = False
    """The id is a ROR id, which needs no witnesses."""
    path: tuple[Text, ...] = ()
    """The names above it, from the top down, for people to read."""
    above: tuple[Text, ...] = ()
    """Their ids."""
    witnesses: tuple[Text, ...] = ()
    """A few strings that the method put at or beneath it."""
    variants: tuple[Text, ...] = ()
    """The other names that the method had joined to it."""


class Decision(_Record):
    """An entry of the log. It never changes: taking it back is another entry."""

    id: Id
    action: Action
    who: Text
    when: AwareDatetime
    note: str | None = None
    affiliations: tuple[Text, ...] = ()
    unit: Anchor | None = None
    targets: tuple[Anchor, ...] = ()
    """The organisations or units of a string, a unit's parents, or the other unit of a pair."""
    name: Text | None = None
    kind: Text | None = None
    country: Text | None = None
    undoes: Id | None = None
    batch_id: BatchId | None = None
    """Shared by the entries that were made together, and can be undone together."""

    @model_validator(mode="after")
    def _has_its_shape(self) -> Self:
        for field in "affiliations", "unit", "targets", "name", "undoes":
            value = getattr(self, field)
            count = len(value) if isinstance(value, tuple) else int(value is not None)
            if count not in _SHAPES[self.action].get(field, range(1)):
                raise ValueError(f"{self.action} cannot have {count} of {field}")
        return self

    @property
    def anchors(self) -> tuple[Anchor, ...]:
        return (self.unit, *self.targets) if self.unit else self.targets

    @property
    def new_unit_id(self) -> str:
        """Of the unit that a split or a creation founds."""
        return "c" + self.id[1:]


def in_order(decisions: Iterable[Decision]) -> list[Decision]:
    """By when they were made, so that it cannot matter when they reached the graph."""
    return sorted(decisions, key=lambda decision: (decision.when, decision.id))


def in_force(log: Sequence[Decision]) -> list[Decision]:
    undone = {decision.undoes for decision in log}
    return in_order(each for each in log if each.action != "undo" and each.id not in undone)


def on_units(decisions: Sequence[Decision]) -> list[Decision]:
    """Select those that change the hierarchy, less the strings that later decisions took from them.

    A string whose links were changed since can no longer vouch for a unit, and choosing its
    organisations anew releases it from where it was placed.
    """
    relinked: set[str] = set()
    released: set[str] = set()
    placed: set[str] = set()
    kept = []
    for decision in reversed(decisions):
        if decision.action in ON_LINKS:
            relinked.update(decision.affiliations)
        elif decision.action != "place":
            kept.append(_without(decision, released | placed, relinked))
        elif decision.affiliations[0] not in released:
            kept.append(_without(decision, set(), relinked))
            placed.update(decision.affiliations)
        if decision.action == "choose":
            released.update(decision.affiliations)
    return kept[::-1]


def strings_of(decision: Decision) -> Iterator[str]:
    yield from decision.affiliations
    for anchor in decision.anchors:
        yield from anchor.witnesses


def _without(decision: Decision, released: set[str], relinked: set[str]) -> Decision:
    def trimmed(anchor: Anchor) -> Anchor:
        witnesses = tuple(text for text in anchor.witnesses if text not in relinked)
        return anchor.model_copy(update={"witnesses": witnesses})

    if released.isdisjoint(decision.affiliations) and relinked.isdisjoint(strings_of(decision)):
        return decision
    return decision.model_copy(
        update={
            "affiliations": tuple(text for text in decision.affiliations if text not in released),
            "unit": decision.unit and trimmed(decision.unit),
            "targets": tuple(map(trimmed, decision.targets)),
        }
    )
