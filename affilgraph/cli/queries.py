"""The options and graph access that the query commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from affilgraph.cli.console import console
from affilgraph.cli.output import TABLES, Decorator, path_option
from affilgraph.settings import Settings

if TYPE_CHECKING:
    from affilgraph.query.affiliation_graph import AffiliationGraph
    from affilgraph.query.results.base import Table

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


def scope_options(command: Any) -> Any:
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


def open_graph(settings: Settings) -> "AffiliationGraph":
    from affilgraph.query.affiliation_graph import open_affiliation_graph

    return open_affiliation_graph(settings)


def write_if_asked(result: "Table", output: Path | None) -> bool:
    """Write the result to the file given with -o, and return whether there was one."""
    if output is None:
        return False
    from affilgraph.export.files import save

    save(result, output)
    if str(output) != "-":
        console.print(f"Wrote {output}.")
    return True
