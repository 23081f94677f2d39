"""What every linking method offers."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Literal

from affilgraph.link.result import Links
from affilgraph.parse.model import Parsed
from affilgraph.ror.registry import Registry

Clue = Literal["text", "email", "id"]

METHODS = ("default", "3sa", "affro")

THRESHOLDS = {"balanced": 0.5, "precise": 0.91}
"""Named settings of the least score that a match needs in order to be chosen."""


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
