"""`affilgraph search`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli import queries
from affilgraph.cli.options import (
    flags_of,
)
from affilgraph.cli.printing import print_filters, print_table
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.settings import Settings


@click.command()
@click.argument("words", nargs=-1, required=True)
@flags_of(AffiliationGraph.search)
@queries.output_option()
@click.pass_obj
def command(
    settings: Settings, /, words: tuple[str, ...], output: Path | None, **options: Any
) -> None:
    """Find units by name, acronym or id.

    \b
    Examples:
      affilgraph search trier
      affilgraph search chemistry --within "Aldermoor University"
    """
    with queries.open_graph(settings) as graph:
        found = graph.search(" ".join(words), **options)
    if queries.write_if_asked(found, output):
        return
    if not found.items:
        raise click.ClickException("No unit was found. Try fewer words.")
    rows = ([unit.publications, unit.id, unit.caption()] for unit in found.items)
    print_table(["Publications", "Id", "Name"], rows)
    print_filters(found.filters)
