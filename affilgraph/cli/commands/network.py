"""`affilgraph network`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli import asking
from affilgraph.settings import Settings


@click.command()
@asking.field_options
@click.option("--unit", "units", multiple=True, metavar="NAME_OR_ID", help="Just these; repeat it.")
@click.option("--countries", is_flag=True, help="Take countries, not institutions.")
@click.option("--limit", type=int, default=50, metavar="N", help="Take the N largest, up to 200.")
@asking.year_options
@asking.output_option(asking.NETWORKS)
@click.pass_obj
def command(
    settings: Settings, /, units: tuple[str, ...], output: Path | None, **question: Any
) -> None:
    """Show joint publications among a unit's children, or without a unit among institutions.

    \b
    Examples:
      affilgraph network "University of Trier"
      affilgraph network --country DE --limit 100 -o vosviewer.json
      affilgraph network --countries -o countries.graphml
    """
    with asking.questions(settings) as graph:
        network = graph.collaboration(list(units) or None, **question)
    if not asking.saved(network, output):
        rows = ([tie.joint_publications, tie.source_name, tie.target_name] for tie in network.edges)
        asking.say_table(["Joint", "Between", "And"], rows)
        asking.say(f"\nWhole counts, {asking.period(network.from_year, network.to_year)}.")
