"""`affilgraph match`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli import queries
from affilgraph.cli.options import (
    flags_of,
)
from affilgraph.cli.printing import print_line
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.settings import Settings


@click.command()
@click.argument("affiliations", metavar="STRING...", nargs=-1, required=True)
@flags_of(AffiliationGraph.match_many)
@queries.output_option()
@click.pass_obj
def command(
    settings: Settings, /, affiliations: tuple[str, ...], output: Path | None, **options: Any
) -> None:
    """Show a string's parts, organisations and known units. Nothing is stored.

    \b
    Example:
      affilgraph match "Univ Trier, Dept Psychol, D-54286 Trier, Germany"
    """
    with queries.open_graph(settings) as graph:
        matches = graph.match_many(list(affiliations), **options)
    if queries.write_if_asked(matches, output):
        return
    for match in matches.items:
        print_line(match.text)
        for part in match.parts:
            print_line(f"  Part          {part.text} ({part.label})")
        for place in match.locations:
            print_line(f"  Place         {', '.join(filter(None, [place.city, place.country]))}")
        for each in match.organizations:
            print_line(
                f"  Organisation  {each.name} [{each.id}], {each.score:.2f} by {each.method}"
            )
        for unit in match.units:
            path = " > ".join(map(str, unit.paths[0]))
            print_line(f"  Unit          {path} [{unit.id}], known by its {unit.basis}")
        if not match.units:
            print_line("  No known unit.")
