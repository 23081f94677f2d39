"""`affilgraph collaborators`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli import asking
from affilgraph.settings import Settings


@click.command()
@asking.unit_argument
@click.option(
    "--by",
    type=click.Choice(["institution", "unit", "country"]),
    default="institution",
    show_default=True,
)
@asking.year_options
@asking.limit_option(25)
@asking.output_option()
@click.pass_obj
def command(settings: Settings, /, output: Path | None, **question: Any) -> None:
    """Show with whom a unit publishes, and its international share.

    \b
    Example:
      affilgraph collaborators "University of Trier" --by country --from-year 2015
    """
    with asking.questions(settings) as graph:
        found = graph.collaborators(**question)
    if asking.saved(found, output):
        return
    years = asking.period(found.from_year, found.to_year)
    asking.say(f"{found.unit.caption()}: {found.unit.publications:,} publications, {years}\n")
    rows = (
        [
            each.joint_publications,
            f"{each.share:.0%}",
            each.id,
            ", ".join([each.name, *map(str, each.institutions)]),
        ]
        for each in found.items
    )
    asking.say_table(["Joint", "Share", "Id", "Name"], rows)
    asking.say("\nWhole counts: a publication counts once for each partner.")
    if found.international_share is not None:
        asking.say(
            f"International: {found.international:,} of the {found.with_country:,} publications "
            f"with a known country ({found.international_share:.0%})."
        )
    asking.say_coverage(found.coverage)
    asking.say_rest(len(found.items), found.total)
