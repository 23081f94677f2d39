"""`affilgraph metrics`"""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from affilgraph.cli import figures, queries
from affilgraph.cli.options import (
    flags_of,
)
from affilgraph.cli.printing import (
    describe_grounds,
    describe_years,
    print_coverage,
    print_filters,
    print_line,
    print_table,
)
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.settings import Settings

if TYPE_CHECKING:
    from affilgraph.query.results.figures import Comparison, Metrics


@click.command()
@click.argument("units", metavar="NAME_OR_ID...", nargs=-1, required=True)
@flags_of(AffiliationGraph.metrics)
@queries.output_option()
@click.pass_obj
def command(
    settings: Settings, /, units: tuple[str, ...], output: Path | None, **options: Any
) -> None:
    """Show a unit's publications, citations and h-index by year, or several units side by side.

    \b
    Examples:
      affilgraph metrics "University of Trier" --from-year 2015
      affilgraph metrics "Aldermoor University" "Universität Falkenried" -o both.xlsx
    """
    with queries.open_graph(settings) as graph:
        if len(units) == 1:
            _show_years(graph.metrics(units[0], **options), output)
        else:
            _show_units(graph.compare(list(units), **options), output)


def _show_years(metrics: "Metrics", output: Path | None) -> None:
    if queries.write_if_asked(metrics, output):
        return
    years = describe_years(metrics.from_year, metrics.to_year)
    print_line(f"{metrics.unit.caption()} [{metrics.unit.id}], {years}\n")
    rows = [[str(each.year or "None"), *figures.cells(each)] for each in metrics.by_year]
    print_table(["Year", *figures.HEADERS], [*rows, ["All", *figures.cells(metrics)]])
    print_line(f"\n{figures.LEGEND}")
    if grounds := describe_grounds(metrics):
        print_line(f"Of the whole count: {grounds}.")
    if metrics.predecessors:
        print_line(f"Rolled in: {', '.join(map(str, metrics.predecessors))}.")
    if 0 < metrics.with_authors < metrics.publications:
        print_line(
            f"Authors' addresses are known for {metrics.with_authors:,}; the rest count by address."
        )
    if 0 < metrics.with_citations < metrics.publications:
        print_line(f"Citations are known for {metrics.with_citations:,} of the publications.")
    if metrics.without_year and (metrics.from_year or metrics.to_year):
        print_line(f"Left out for want of a year: {metrics.without_year:,}.")
    print_filters(metrics.filters)
    print_coverage(metrics.coverage)


def _show_units(comparison: "Comparison", output: Path | None) -> None:
    if not queries.write_if_asked(comparison, output):
        print_table(figures.UNIT_HEADERS, map(figures.unit_cells, comparison.items))
        print_line(f"\nYears: {describe_years(comparison.from_year, comparison.to_year)}.")
        print_line(figures.UNIT_LEGEND)
        print_filters(comparison.filters)
