"""What a hierarchy method must do, and the methods by name."""

from collections.abc import Sequence
from enum import Enum
from functools import cache
from typing import TYPE_CHECKING, Protocol

from affilgraph.errors import InputError
from affilgraph.hierarchy.chart import Chart
from affilgraph.hierarchy.model import Evidence, Observed, Written
from affilgraph.link.result import Links
from affilgraph.parse.model import Parsed

if TYPE_CHECKING:
    from affilgraph.ror.registry import Registry

METHOD_NAMES = ("consensus", "default", "paper", "paper-aggressive")
STORED_AS = {"consensus": "default"}
"""Graphs and backups know the consensus method as the default."""


class Conflation(Enum):
    """Which cover edges are contracted, so that both of their ends become one unit."""

    SAME_TERMS = "same terms"
    SAME_LABELS = "same labels"


class Method(Protocol):
    """Turns strings into sets of features, whose subset order is the hierarchy."""

    def represent(
        self, parsed: Parsed, links: Links, registry: "Registry | None"
    ) -> tuple[Written, ...]:
        """What one string says, about each institution that it names."""

    def weigh(
        self,
        block: str,
        observed: Sequence[Observed],
        registry: "Registry | None",
        charts: Sequence[Chart],
    ) -> Evidence:
        """What a block's written representations, sorted by id, say. It sees no decision."""


@cache
def method_named(name: str) -> Method:
    """Imports the method only now, since commands list `METHOD_NAMES` in their help."""
    if name not in METHOD_NAMES:
        raise InputError(f"There is no method {name!r}. Choose one of {', '.join(METHOD_NAMES)}.")
    if STORED_AS.get(name, name) == "default":
        from affilgraph.hierarchy.consensus.method import ConsensusMethod

        return ConsensusMethod()
    from affilgraph.hierarchy.backes.method import PaperMethod

    return PaperMethod()


def conflation_of(name: str) -> Conflation | None:
    """Say which cover edges a method takes as evidence of sameness. The default one takes none."""
    return {"paper": Conflation.SAME_TERMS, "paper-aggressive": Conflation.SAME_LABELS}.get(name)
