"""`affilgraph strings`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli import asking
from affilgraph.settings import Settings


@click.command()
@asking.unit_argument
@asking.year_options
@asking.direct_option
@asking.limit_option(25)
@asking.output_option()
@click.pass_obj
def command(settings: Settings, /, output: Path | None, **question: Any) -> None:
    """List the affiliation strings that count for a unit, and why.

    \b
    Example:
      affilgraph strings "University of Trier" --direct
    """
    with asking.questions(settings) as graph:
        found = graph.strings(**question)
    if not asking.saved(found, output):
        rows = (
            [each.publications, ", ".join(each.reasons), each.affiliation] for each in found.items
        )
        asking.say_table(["Publications", "Why", "Affiliation"], rows)
        asking.say_rest(len(found.items), found.total)
