"""`affilgraph publications`"""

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
@paged_flags_of(AffiliationGraph.publications)
@queries.output_option()
@click.pass_obj
def command(settings: Settings, /, output: Path | None, **options: Any) -> None:
    """List the publications behind a unit's figures. A file also says why each counts.

    \b
    Example:
      affilgraph publications "Faculty of Science, Aldermoor University" -o science.xlsx
    """
    with queries.open_graph(settings) as graph:
        found = graph.publications(**options)
    if queries.write_if_asked(found, output):
        return
    rows = (
        [
            str(each.year or "-"),
            each.citations,
            f"{each.address_fractional:.2f}",
            each.counted_as,
            each.id,
            each.title,
        ]
        for each in found.items
    )
    print_table(["Year", "Citations", "By address", "Counted as", "Id", "Title"], rows)
    print_filters(found.filters)
    print_row_count(len(found.items), found.total)
