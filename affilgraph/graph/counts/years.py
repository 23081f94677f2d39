"""A range of years, both ends inclusive."""

from dataclasses import dataclass

from affilgraph.errors import InputError

UNKNOWN = 0
"""Stands for a missing year, since a stored list cannot hold null."""
LAST = 9999


@dataclass(frozen=True)
class Years:
    """A range of years. With either end given, it leaves out publications without a year."""

    from_year: int | None = None
    to_year: int | None = None

    def __post_init__(self) -> None:
        if self.first > self.last:
            raise InputError(
                f"The years are reversed: from {self.from_year} to {self.to_year}. Swap them."
            )

    @property
    def first(self) -> int:
        return self.from_year or (UNKNOWN if self.to_year is None else UNKNOWN + 1)

    @property
    def last(self) -> int:
        return self.to_year or LAST

    @property
    def bounds(self) -> dict[str, int]:
        """The parameters by which queries take a range."""
        return {"first": self.first, "last": self.last}

    def __contains__(self, year: int) -> bool:
        return self.first <= year <= self.last

    def overlaps(self, first: int | None, last: int | None) -> bool:
        """Tell whether the range meets another, whose unknown ends are open."""
        return (first or UNKNOWN) <= self.last and (last or LAST) >= self.first


ALL_YEARS = Years()
