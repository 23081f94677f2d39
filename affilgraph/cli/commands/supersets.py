"""`affilgraph supersets`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli import queries
from affilgraph.cli.options import (
    paged_flags_of,
)
from affilgraph.cli.printing import print_filters, print_row_count, print_table
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.settings import Settings


@click.command()
@click.argument("representation")
@paged_flags_of(AffiliationGraph.supersets)
@queries.output_option()
@click.pass_obj
def command(settings: Settings, /, output: Path | None, **options: Any) -> None:
    """List the units whose representation has all the labelled terms that you give.

    \b
    Examples:
      affilgraph supersets "UNI:{Trier}"
      affilgraph supersets "FAC:{Earth, Sci}"
    """
    with queries.open_graph(settings) as graph:
        found = graph.supersets(**options)
    if not queries.write_if_asked(found, output):
        rows = ([unit.publications, unit.id, unit.caption()] for unit in found.items)
        print_table(["Publications", "Id", "Name"], rows)
        print_filters(found.filters)
        print_row_count(len(found.items), found.total)
