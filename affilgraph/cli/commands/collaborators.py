"""`affilgraph collaborators`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli import queries
from affilgraph.cli.options import (
    paged_flags_of,
)
from affilgraph.cli.printing import (
    describe_years,
    print_coverage,
    print_filters,
    print_line,
    print_row_count,
    print_table,
)
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.settings import Settings


@click.command()
@queries.unit_argument
@paged_flags_of(AffiliationGraph.collaborators)
@queries.output_option()
@click.pass_obj
def command(settings: Settings, /, output: Path | None, **options: Any) -> None:
    """Show with whom a unit publishes, and its international share.

    \b
    Example:
      affilgraph collaborators "University of Trier" --by country --from-year 2015
    """
    with queries.open_graph(settings) as graph:
        found = graph.collaborators(**options)
    if queries.write_if_asked(found, output):
        return
    years = describe_years(found.from_year, found.to_year)
    print_line(f"{found.unit.caption()}: {found.unit.publications:,} publications, {years}\n")
    rows = (
        [
            each.joint_publications,
            f"{each.share:.0%}",
            each.id,
            ", ".join([each.name, *map(str, each.institutions)]),
        ]
        for each in found.items
    )
    print_table(["Joint", "Share", "Id", "Name"], rows)
    print_line("\nWhole counts: a publication counts once for each partner.")
    if found.international_share is not None:
        print_line(
            f"International: {found.international:,} of the {found.with_country:,} publications "
            f"with a known country ({found.international_share:.0%})."
        )
    print_filters(found.filters)
    print_coverage(found.coverage)
    print_row_count(len(found.items), found.total)
