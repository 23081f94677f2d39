"""What the commands that ask questions share: their options, and how they print answers."""

import io
import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click
from rich.cells import cell_len

from affilgraph.cli.console import console
from affilgraph.cli.output import TABLES, Decorator, path_option
from affilgraph.settings import Settings

if TYPE_CHECKING:
    from affilgraph.query.affiliation_graph import AffiliationGraph
    from affilgraph.query.results.base import Table
    from affilgraph.query.results.units import Coverage

NUMBER = re.compile(r"[\d,.]+%?|-")
NETWORKS = f"{TABLES}, or .svg, .dot, .graphml or .json (for VOSviewer)"

unit_argument = click.argument("unit", metavar="NAME_OR_ID")
predecessors_option = click.option(
    "--predecessors", is_flag=True, help="Roll in the institutions that merged into it."
)
direct_option = click.option(
    "--direct", is_flag=True, help="Only what could not be placed further down."
)


def year_options(command: Any) -> Any:
    year = click.IntRange(1, 9999)
    command = click.option("--to-year", type=year, metavar="Y", help="Inclusive.")(command)
    return click.option("--from-year", type=year, metavar="Y", help="Inclusive.")(command)


def field_options(command: Any) -> Any:
    """Which units: a unit's children, or the institutions of a place."""
    command = click.option("--city", help="Only those in this city.")(command)
    command = click.option("--country", metavar="CODE", help="Only those in it, such as DE.")(
        command
    )
    return click.argument("parent", metavar="[NAME_OR_ID]", required=False)(command)


def output_option(suffixes: str = TABLES) -> Decorator:
    return path_option(
        f"Write a file ending in {suffixes}. '-' writes JSON Lines to standard output."
    )


def limit_option(default: int) -> Decorator:
    def chosen(context: click.Context, _: click.Parameter, limit: int | None) -> int | None:
        if limit is None and not context.params.get("output"):
            return default
        return limit or None

    return click.option(
        "--limit",
        type=click.IntRange(0),
        metavar="N",
        callback=chosen,
        help=f"Show this many; 0 is all. By default {default}, and all with --output.",
    )


def questions(settings: Settings) -> "AffiliationGraph":
    from affilgraph.query.affiliation_graph import open_questions

    return open_questions(settings)


def saved(result: "Table", output: Path | None) -> bool:
    """Writes the file, if one was asked for."""
    if output is None:
        return False
    from affilgraph.export.files import save

    save(result, output)
    if str(output) != "-":
        console.print(f"Wrote {output}.")
    return True


def say(line: str = "") -> None:
    """On Windows, a redirected stream would otherwise fail on a name in another script."""
    if isinstance(sys.stdout, io.TextIOWrapper) and sys.stdout.encoding.lower() != "utf-8":
        sys.stdout.reconfigure(encoding="utf-8")
    click.echo(line)


def say_table(headers: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Numbers are aligned right. No line is cut or wrapped, so the output can be searched."""
    lines = [list(headers), *([_cell(value) for value in row] for row in rows)]
    numeric = [all(map(NUMBER.fullmatch, column[1:])) for column in zip(*lines, strict=True)]
    widths = [max(map(cell_len, column)) for column in zip(*lines, strict=True)]
    for line in lines:
        gaps = [" " * (width - cell_len(text)) for text, width in zip(line, widths, strict=True)]
        cells = zip(line, gaps, numeric, strict=True)
        say("  ".join(gap + text if right else text + gap for text, gap, right in cells).rstrip())


def say_rest(shown: int, total: int) -> None:
    if shown < total:
        say(f"Showing {shown:,} of {total:,}. --limit 0 shows all.")


def say_coverage(coverage: Iterable["Coverage"]) -> None:
    for each in coverage:
        if each.share is not None:
            say(
                f"Coverage: {each.placed:,} of the {each.publications:,} publications of "
                f"{each.institution} ({each.share:.0%}) could be placed below the top level."
            )


def period(from_year: int | None, to_year: int | None) -> str:
    if from_year and to_year:
        return str(to_year) if from_year == to_year else f"{from_year}-{to_year}"
    return f"from {from_year}" if from_year else f"up to {to_year}" if to_year else "all years"


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.1f}"
    if isinstance(value, int):
        return f"{value:,}"
    return "-" if value is None else " ".join(str(value).split())
