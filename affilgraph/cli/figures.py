"""The columns in which `metrics` and `rank` print figures."""

from typing import TYPE_CHECKING

from affilgraph.cli.printing import describe_grounds

if TYPE_CHECKING:
    from affilgraph.query.results.figures import Figures, UnitFigures

HEADERS = "Whole", "By address", "By author", "Citations", "Mean", "h-index"
UNIT_HEADERS = *HEADERS, "Placed", "Id", "Name"
LEGEND = "Whole: each publication once. By address and by author: fractional counts."
UNIT_LEGEND = (
    f"{LEGEND}\n"
    "Placed: the share of the institution's publications that could be placed below its top level."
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
    placed = None if unit.coverage is None else f"{unit.coverage:.0%}"
    rolled_in = f" (with {', '.join(map(str, unit.predecessors))})" if unit.predecessors else ""
    grounds = f"  ({split})" if (split := describe_grounds(unit)) else ""
    return [*cells(unit), placed, unit.id, unit.name + rolled_in + grounds]
