"""`affilgraph strings`"""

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
@queries.unit_argument
@paged_flags_of(AffiliationGraph.strings)
@queries.output_option()
@click.pass_obj
def command(settings: Settings, /, output: Path | None, **options: Any) -> None:
    """List the affiliation strings that count for a unit, and why.

    \b
    Example:
      affilgraph strings "University of Trier" --direct
    """
    with queries.open_graph(settings) as graph:
        found = graph.strings(**options)
    if not queries.write_if_asked(found, output):
        rows = (
            [each.publications, ", ".join(each.reasons), each.affiliation] for each in found.items
        )
        print_table(["Publications", "Why", "Affiliation"], rows)
        print_filters(found.filters)
        print_row_count(len(found.items), found.total)
