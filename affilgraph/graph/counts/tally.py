"""A unit's counts by year, from which its figures for any range follow."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields
from typing import Any, Self, TypeVar

from affilgraph.graph.counts.years import UNKNOWN, Years

Number = TypeVar("Number", int, float)

SHARE_DECIMALS = 12
"""Shares are rounded to so many before they are added, so that their order cannot matter."""


@dataclass(slots=True)
class Tally:
    """A unit's counts by year and by citations.

    Each field is a list property of the unit. A list with nothing to say is left empty.
    """

    years: list[int] = field(default_factory=list)
    """Ascending. The `year_` lists run parallel to it."""
    year_publications: list[int] = field(default_factory=list)
    year_placed: list[int] = field(default_factory=list)
    """Publications that also count for a unit beneath this one."""
    year_in_faculties: list[int] = field(default_factory=list)
    """Those of the placed publications that count for a faculty beneath this unit."""
    year_likely: list[int] = field(default_factory=list)
    """Publications whose addresses reach the unit only through a likely parent."""
    year_by_people: list[int] = field(default_factory=list)
    """Publications whose addresses do not reach the unit. Stored counts have none."""
    year_address_shares: list[float] = field(default_factory=list)
    year_with_authors: list[int] = field(default_factory=list)
    year_author_shares: list[float] = field(default_factory=list)
    """Empty where no file names authors, as it would then repeat `year_address_shares`."""
    cited_times: list[int] = field(default_factory=list)
    """Descending. `cited_publications[i]` publications of `cited_years[i]` have that many."""
    cited_years: list[int] = field(default_factory=list)
    cited_publications: list[int] = field(default_factory=list)

    @classmethod
    def stored_as(cls, properties: Mapping[str, Any]) -> Self:
        return cls(**{name: properties.get(name) or [] for name in _NAMES})

    def trimmed(self) -> Self:
        if not any(self.year_placed):
            self.year_placed, self.year_in_faculties = [], []
        if not any(self.year_likely):
            self.year_likely = []
        if not any(self.year_by_people):
            self.year_by_people = []
        if not any(self.year_with_authors):
            self.year_with_authors, self.year_author_shares = [], []
        return self

    def total(self, column: list[Number], years: Years) -> Number:
        """Add up one of the `year_` lists over some years."""
        return sum(value for year, value in zip(self.years, column, strict=False) if year in years)

    def whole_counts(self, years: Years) -> dict[str, int]:
        """Count the publications of some years, in all and by the ground on which they count."""
        publications = self.total(self.year_publications, years)
        likely = self.total(self.year_likely, years)
        by_people = self.total(self.year_by_people, years)
        return {
            "publications": publications,
            "written": publications - likely - by_people,
            "likely": likely,
            "by_people": by_people,
        }

    def cited(self) -> Iterator[tuple[int, int, int]]:
        """Times cited, year and number of publications, the most cited first."""
        return zip(self.cited_times, self.cited_years, self.cited_publications, strict=True)

    def by_year(self) -> dict[int, "Tally"]:
        yearly = [name for name in _NAMES if name.startswith("year")]
        parts = {
            year: Tally(**{name: getattr(self, name)[index : index + 1] for name in yearly})
            for index, year in enumerate(self.years)
        }
        for times, year, publications in self.cited():
            parts[year].cited_times.append(times)
            parts[year].cited_years.append(year)
            parts[year].cited_publications.append(publications)
        return parts

    def properties(self) -> dict[str, Any]:
        """Return the properties to store on the unit. None removes one."""
        known = [year for year in self.years if year != UNKNOWN]
        return {name: getattr(self, name) or None for name in _NAMES} | {
            "publications": sum(self.year_publications) or None,
            "first_year": known[0] if known else None,
            "last_year": known[-1] if known else None,
        }


_NAMES = [each.name for each in fields(Tally)]
