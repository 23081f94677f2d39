"""Prints answers to standard output: lines, tables, and the notes beneath them."""

import io
import re
import sys
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING

import click
from rich.cells import cell_len

if TYPE_CHECKING:
    from affilgraph.query.results.figures import Figures
    from affilgraph.query.results.filters import AppliedFilters
    from affilgraph.query.results.units import Coverage, Unit

NUMBER = re.compile(r"[\d,.]+%?|-")


def print_line(line: str = "") -> None:
    """Print a line in UTF-8, which a redirected stream on Windows would not use by itself."""
    if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.encoding.lower() != "utf-8":
        sys.stdout.reconfigure(encoding="utf-8")
    click.echo(line)


def print_table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Print rows in aligned columns. No line is cut or wrapped, so the output can be searched."""
    lines = [list(headers), *([_cell(value) for value in row] for row in rows)]
    numeric = [all(map(NUMBER.fullmatch, column[1:])) for column in zip(*lines, strict=True)]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        gaps = [" " * (width - cell_len(text)) for text, width in zip(line, widths, strict=True)]
        cells = zip(line, gaps, numeric, strict=True)
        print_line(
            "  ".join(gap + text if right else text + gap for text, gap, right in cells).rstrip()
        )


def print_row_count(shown: int, total: int) -> None:
    if shown < total:
        print_line(f"Showing {shown:,} of {total:,}. --limit 0 shows all.")


def print_coverage(coverage: Iterable["Coverage"]) -> None:
    for each in coverage:
        if each.share is not None:
            print_line(
                f"Coverage: {each.placed:,} of the {each.publications:,} publications of "
                f"{each.institution} ({each.share:.0%}) could be placed below the top level."
            )
        if each.share is not None and each.has_faculties:
            print_line(
                f"In a faculty or its like: {each.first_level:,} ({each.first_level_share:.0%}). "
                f"Only in a unit whose faculty is unknown: {each.floating:,} "
                f"({each.floating_share:.0%})."
            )


def print_filters(filters: "AppliedFilters | None") -> None:
    for sentence in filters.sentences() if filters else ():
        print_line(sentence)


def describe_grounds(counted: "Unit | Figures") -> str:
    """Split a whole count by the ground on which it counts, unless all of it is written."""
    if counted.written == counted.publications:
        return ""
    others = {"likely": counted.likely, "by people": counted.by_people}
    parts = (f"{number:,} {ground}" for ground, number in others.items() if number)
    return ", ".join([f"{counted.written:,} written", *parts])


def describe_years(from_year: int | None, to_year: int | None) -> str:
    if from_year and to_year:
        return str(to_year) if from_year == to_year else f"{from_year}-{to_year}"
    return f"from {from_year}" if from_year else f"up to {to_year}" if to_year else "all years"


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.1f}"
    if isinstance(value, int):
        return f"{value:,}"
    return "-" if value is None else " ".join(str(value).split())
