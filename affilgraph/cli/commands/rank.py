"""`affilgraph rank`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli import asking, figures
from affilgraph.settings import Settings

MEASURES = (
    "publications",
    "address_fractional",
    "author_fractional",
    "citations",
    "mean_citations",
    "h_index",
)


@click.command()
@asking.field_options
@click.option("--by", type=click.Choice(MEASURES), default="publications", show_default=True)
@asking.year_options
@click.option("--umbrellas", is_flag=True, help="Also rank state systems and the like.")
@asking.predecessors_option
@asking.limit_option(25)
@asking.output_option()
@click.pass_obj
def command(settings: Settings, /, output: Path | None, **question: Any) -> None:
    """Rank a unit's children, or without a unit the institutions.

    \b
    Examples:
      affilgraph rank "University of Trier" --from-year 2015 --to-year 2020 -o faculties.xlsx
      affilgraph rank --country DE --by h_index
    """
    with asking.questions(settings) as graph:
        ranking = graph.ranking(**question)
    if asking.saved(ranking, output):
        return
    rows = ([unit.rank, *figures.unit_cells(unit)] for unit in ranking.items)
    asking.say_table(["Rank", *figures.UNIT_HEADERS], rows)
    asking.say(f"\nRanked by {ranking.by}, {asking.period(ranking.from_year, ranking.to_year)}.")
    asking.say(figures.UNIT_LEGEND)
    asking.say_rest(len(ranking.items), ranking.total)
