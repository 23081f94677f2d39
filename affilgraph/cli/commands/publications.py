"""`affilgraph publications`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli import asking
from affilgraph.settings import Settings


@click.command()
@asking.unit_argument
@asking.year_options
@asking.direct_option
@asking.predecessors_option
@click.option("--with-unit", metavar="NAME_OR_ID", help="Only those shared with this unit.")
@click.option("--with-country", metavar="CODE", help="Only those shared with this country.")
@click.option(
    "--order",
    type=click.Choice(["year", "citations"]),
    default="year",
    help="The newest or the most cited first.",
)
@asking.limit_option(25)
@asking.output_option()
@click.pass_obj
def command(settings: Settings, /, output: Path | None, **question: Any) -> None:
    """List the publications behind a unit's figures. A file also has the addresses that count.

    \b
    Example:
      affilgraph publications "Faculty of Science, Aldermoor University" -o science.xlsx
    """
    with asking.questions(settings) as graph:
        found = graph.publications(**question)
    if asking.saved(found, output):
        return
    rows = (
        [
            str(each.year or "-"),
            each.citations,
            f"{each.address_fractional:.2f}",
            each.id,
            each.title,
        ]
        for each in found.items
    )
    asking.say_table(["Year", "Citations", "By address", "Id", "Title"], rows)
    asking.say_rest(len(found.items), found.total)
