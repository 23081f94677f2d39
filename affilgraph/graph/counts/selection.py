"""Which publications a question counts, and on what grounds they count for a unit."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from typing import Any, Literal

from affilgraph.graph.counts.document_types import DocumentType, type_of
from affilgraph.graph.counts.years import ALL_YEARS, Years

Basis = Literal["address", "people"]
Exclusion = Literal["other_type", "unknown_type", "too_many_addresses"]


@dataclass(frozen=True)
class Selection:
    """The filters of one question."""

    years: Years = ALL_YEARS
    types: frozenset[DocumentType] = frozenset()
    """Empty for all types."""
    max_addresses: int | None = None
    basis: Basis = "address"
    likely: bool = True

    @classmethod
    def of(
        cls,
        from_year: int | None = None,
        to_year: int | None = None,
        type: Collection[DocumentType] | None = None,
        **others: Any,
    ) -> "Selection":
        """Build a selection from the options of a query."""
        return cls(Years(from_year, to_year), frozenset(type or ()), **others)

    @property
    def is_stored(self) -> bool:
        """Whether the counts that are stored on units answer it."""
        return replace(self, years=ALL_YEARS) == EVERYTHING

    @property
    def parameters(self) -> dict[str, Any]:
        """The parameters by which queries take a selection."""
        return self.years.bounds | {
            "by_type": bool(self.types),
            "max_addresses": self.max_addresses,
            "people": self.basis == "people",
            "likely": self.likely,
        }

    def exclusion(self, document_type: str | None, too_many: bool = False) -> Exclusion | None:
        """Say why publications are left out, from the vendor's type and their addresses."""
        if self.types and (type := type_of(document_type)) not in self.types:
            return "unknown_type" if type == "unknown" else "other_type"
        return "too_many_addresses" if too_many else None


EVERYTHING = Selection()
