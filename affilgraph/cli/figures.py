"""The columns in which `metrics` and `rank` print figures."""

from typing import TYPE_CHECKING

from affilgraph.cli.printing import describe_grounds

if TYPE_CHECKING:
    from affilgraph.query.results.figures import Figures, UnitFigures

HEADERS = "Whole", "By address", "By author", "Citations", "Mean", "h-index"
UNIT_HEADERS = *HEADERS, "Placed", "First level", "Id", "Name"
LEGEND = "Whole: each publication once. By address and by author: fractional counts."
UNIT_LEGEND = (
    f"{LEGEND}\n"
    "Placed: the share of the institution's publications that could be placed below its top level."
    "\nFirst level: the share that reaches a faculty, or whatever its first level is."
)


def cells(figures: "Figures") -> list[object]:
    return [
        figures.publications,
        figures.address_fractional,
        figures.author_fractional if figures.with_authors else None,
        figures.citations,
        figures.mean_citations,
        figures.h_index,
    ]


def unit_cells(unit: "UnitFigures") -> list[object]:
    shares = (unit.coverage, unit.first_level_coverage)
    placed = (None if share is None else f"{share:.0%}" for share in shares)
    rolled_in = f" (with {', '.join(map(str, unit.predecessors))})" if unit.predecessors else ""
    grounds = f"  ({split})" if (split := describe_grounds(unit)) else ""
    return [*cells(unit), *placed, unit.id, unit.name + rolled_in + grounds]
