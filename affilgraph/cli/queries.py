"""The arguments, graph access and file output that the query commands share."""

from pathlib import Path
from typing import TYPE_CHECKING

import click

from affilgraph.cli.console import console
from affilgraph.cli.output import TABLES, Decorator, path_option
from affilgraph.settings import Settings

if TYPE_CHECKING:
    from affilgraph.query.affiliation_graph import AffiliationGraph
    from affilgraph.query.results.base import Table

NETWORKS = f"{TABLES}, or .svg, .dot, .graphml or .json (for VOSviewer)"

unit_argument = click.argument("unit", metavar="NAME_OR_ID")
parent_argument = click.argument("parent", metavar="[NAME_OR_ID]", required=False)


def output_option(suffixes: str = TABLES) -> Decorator:
    return path_option(
        f"Write a file ending in {suffixes}. '-' writes JSON Lines to standard output."
    )


def open_graph(settings: Settings) -> "AffiliationGraph":
    from affilgraph.query.affiliation_graph import open_affiliation_graph

    return open_affiliation_graph(settings)


def write_if_asked(result: "Table", output: Path | None) -> bool:
    """Write the result to the file given with -o, and return whether there was one."""
    if output is None:
        return False
    from affilgraph.export.files import save
    from affilgraph.query.results.filters import Filtered

    save(result, output)
    if str(output) != "-":
        console.print(f"Wrote {output}.")
    if isinstance(result, Filtered) and result.filters:
        console.print(" ".join(result.filters.sentences()))
    return True
