"""`affilgraph metrics`"""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from affilgraph.cli import asking, figures
from affilgraph.settings import Settings

if TYPE_CHECKING:
    from affilgraph.query.results.figures import Comparison, Metrics


@click.command()
@click.argument("units", metavar="NAME_OR_ID...", nargs=-1, required=True)
@asking.year_options
@asking.predecessors_option
@asking.output_option()
@click.pass_obj
def command(
    settings: Settings, /, units: tuple[str, ...], output: Path | None, **question: Any
) -> None:
    """Show a unit's publications, citations and h-index by year, or several units side by side.

    \b
    Examples:
      affilgraph metrics "University of Trier" --from-year 2015
      affilgraph metrics "Aldermoor University" "Universität Falkenried" -o both.xlsx
    """
    with asking.questions(settings) as graph:
        if len(units) == 1:
            _show_years(graph.metrics(units[0], **question), output)
        else:
            _show_units(graph.compare(list(units), **question), output)


def _show_years(metrics: "Metrics", output: Path | None) -> None:
    if asking.saved(metrics, output):
        return
    years = asking.period(metrics.from_year, metrics.to_year)
    asking.say(f"{metrics.unit.caption()} [{metrics.unit.id}], {years}\n")
    rows = [[str(each.year or "None"), *figures.cells(each)] for each in metrics.by_year]
    asking.say_table(["Year", *figures.HEADERS], [*rows, ["All", *figures.cells(metrics)]])
    asking.say(f"\n{figures.LEGEND}")
    if metrics.predecessors:
        asking.say(f"Rolled in: {', '.join(map(str, metrics.predecessors))}.")
    if 0 < metrics.with_authors < metrics.publications:
        asking.say(
            f"Authors' addresses are known for {metrics.with_authors:,}; the rest count by address."
        )
    if 0 < metrics.with_citations < metrics.publications:
        asking.say(f"Citations are known for {metrics.with_citations:,} of the publications.")
    if metrics.without_year and (metrics.from_year or metrics.to_year):
        asking.say(f"Left out for want of a year: {metrics.without_year:,}.")
    asking.say_coverage(metrics.coverage)


def _show_units(comparison: "Comparison", output: Path | None) -> None:
    if not asking.saved(comparison, output):
        asking.say_table(figures.UNIT_HEADERS, map(figures.unit_cells, comparison.items))
        asking.say(f"\nYears: {asking.period(comparison.from_year, comparison.to_year)}.")
        asking.say(figures.UNIT_LEGEND)
