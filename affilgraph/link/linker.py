"""What every linking method offers."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Literal

from affilgraph.errors import InputError
from affilgraph.link.result import Links
from affilgraph.parse.model import Parsed
from affilgraph.ror.registry import Registry

Clue = Literal["text", "email", "id"]

DEFAULT_METHOD = "boosted-trees"
METHODS = (DEFAULT_METHOD, "3sa", "affro", "default")
"""The names of the linkers. "default" stands for `DEFAULT_METHOD`."""

THRESHOLDS = {"balanced": 0.5, "precise": 0.91}
"""Named settings of the least score that a match needs in order to be chosen."""


def least_score(threshold: str | float | None) -> float | None:
    """Return the score that a threshold stands for: a number, or a name among `THRESHOLDS`."""
    if threshold is None:
        return None
    try:
        score = THRESHOLDS.get(str(threshold).lower()) or float(threshold)
    except (TypeError, ValueError):
        names = ", ".join(THRESHOLDS)
        raise InputError(
            f"The threshold must be a number or one of {names}, not {threshold!r}."
        ) from None
    if not 0 < score <= 1:
        raise InputError(f"The threshold must be above 0 and at most 1, not {threshold}.")
    return score


class Linker(ABC):
    def __init__(self, registry: Registry) -> None:
        self.registry = registry

    @abstractmethod
    def link_many(
        self, strings: Sequence[Parsed], years: Sequence[int | None] | None = None
    ) -> list[Links]:
        """An answer for each string, which never depends on the other strings."""

    def link(self, parsed: Parsed, year: int | None = None) -> Links:
        """The organisations that a string names. `year` is that of its publication."""
        return self.link_many([parsed], [year])[0]

    def link_by(self, clue: Clue, parsed: Parsed, year: int | None = None) -> Links:
        """Links by names alone, by e-mail domains alone, or by ISNIs and other ids alone."""
        return self.link(parsed, year) if clue == "text" else Links()
