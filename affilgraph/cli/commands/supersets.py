"""`affilgraph supersets`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli import asking
from affilgraph.settings import Settings


@click.command()
@click.argument("representation")
@asking.year_options
@asking.limit_option(25)
@asking.output_option()
@click.pass_obj
def command(settings: Settings, /, output: Path | None, **question: Any) -> None:
    """List the units whose representation has all the labelled terms that you give.

    \b
    Examples:
      affilgraph supersets "UNI:{Trier}"
      affilgraph supersets "FAC:{Earth, Sci}"
    """
    with asking.questions(settings) as graph:
        found = graph.supersets(**question)
    if not asking.saved(found, output):
        rows = ([unit.publications, unit.id, unit.caption()] for unit in found.items)
        asking.say_table(["Publications", "Id", "Name"], rows)
        asking.say_rest(len(found.items), found.total)
