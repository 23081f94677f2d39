"""`affilgraph rank`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli import figures, queries
from affilgraph.cli.options import (
    paged_flags_of,
)
from affilgraph.cli.printing import (
    describe_years,
    print_filters,
    print_line,
    print_row_count,
    print_table,
)
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.settings import Settings


@click.command()
@queries.parent_argument
@paged_flags_of(AffiliationGraph.ranking, without=["parent"])
@queries.output_option()
@click.pass_obj
def command(settings: Settings, /, output: Path | None, **options: Any) -> None:
    """Rank a unit's children, or without a unit the institutions.

    \b
    Examples:
      affilgraph rank "University of Trier" --from-year 2015 --to-year 2020 -o faculties.xlsx
      affilgraph rank --country DE --by h_index
    """
    with queries.open_graph(settings) as graph:
        ranking = graph.ranking(**options)
    if queries.write_if_asked(ranking, output):
        return
    rows = ([unit.rank, *figures.unit_cells(unit)] for unit in ranking.items)
    print_table(["Rank", *figures.UNIT_HEADERS], rows)
    print_line(f"\nRanked by {ranking.by}, {describe_years(ranking.from_year, ranking.to_year)}.")
    print_line(figures.UNIT_LEGEND)
    print_filters(ranking.filters)
    print_row_count(len(ranking.items), ranking.total)
