"""`affilgraph network`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli import queries
from affilgraph.cli.options import (
    flags_of,
)
from affilgraph.cli.printing import describe_years, print_filters, print_line, print_table
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.settings import Settings


@click.command()
@queries.parent_argument
@click.option("--unit", "units", multiple=True, metavar="NAME_OR_ID", help="Just these; repeat it.")
@flags_of(AffiliationGraph.collaboration, without=["parent"])
@queries.output_option(queries.NETWORKS)
@click.pass_obj
def command(
    settings: Settings, /, units: tuple[str, ...], output: Path | None, **options: Any
) -> None:
    """Show joint publications among a unit's children, or without a unit among institutions.

    \b
    Examples:
      affilgraph network "University of Trier"
      affilgraph network --country DE --limit 100 -o vosviewer.json
      affilgraph network --countries -o countries.graphml
    """
    with queries.open_graph(settings) as graph:
        network = graph.collaboration(list(units) or None, **options)
    if not queries.write_if_asked(network, output):
        rows = ([tie.joint_publications, tie.source_name, tie.target_name] for tie in network.edges)
        print_table(["Joint", "Between", "And"], rows)
        print_line(f"\nWhole counts, {describe_years(network.from_year, network.to_year)}.")
        print_filters(network.filters)
