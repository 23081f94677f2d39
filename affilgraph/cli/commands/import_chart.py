"""`affilgraph import-chart`"""

import logging
from collections.abc import Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from affilgraph.cli.console import console, counted
from affilgraph.cli.office import import_draft, office_options, read_draft
from affilgraph.cli.pipeline import open_pipeline
from affilgraph.settings import Settings

if TYPE_CHECKING:
    from affilgraph.charts.store import StoredChart
    from affilgraph.intake.editions import Edition
    from affilgraph.intake.outcomes import RowOutcome

log = logging.getLogger(__name__)

SHOWN_INSTITUTIONS = 10
SHOWN_UNITS = 15


@click.command()
@click.option("--country", metavar="CODE", help="The country of its institutions, such as NO.")
@click.option(
    "--institution", metavar="NAME_OR_ROR_ID", help="Whose units these are, if FILE does not say."
)
@office_options
@click.pass_obj
def command(
    settings: Settings,
    /,
    file: Path,
    name: str | None,
    country: str | None,
    institution: str | None,
    columns: Sequence[str],
    encoding: str | None,
    replace: bool | None,
    dry_run: bool,
    **options: Any,
) -> None:
    """Add an institution's own org chart, which outranks what the strings suggest.

    FILE is a table with the columns name and parent, a table with a column for each level, such as
    Faculty and Department, or an indented list. `affilgraph export chart` writes one to start from.
    A table may also have id, other_names, first_year, last_year, domain, ror_id and country. Put ;
    between the entries of a list.

    \b
    Examples:
      affilgraph import-chart org_chart.csv
      affilgraph import-chart departments.xlsx --institution "Aldermoor University"
      affilgraph import-chart units-2025.xlsx --name units --country NO
      affilgraph import-chart teams.csv --column level1=Area --column level2=Team --dry-run
    """
    from affilgraph.charts.store import list_charts
    from affilgraph.intake.outcomes import chart_outcomes

    said = {"institution": institution, "country": country, "encoding": encoding, "stored_as": name}
    draft = read_draft(file, columns, kind="chart", **said)
    with open_pipeline(
        settings, use_registry=_needs_registry(settings) or None, **options
    ) as pipeline:
        if not (added := import_draft(pipeline, draft, may_replace=replace, dry_run=dry_run)):
            return
        chart = added.edition
        [stored] = (each for each in list_charts(pipeline.graph) if each.id == chart.id)
        rows = pipeline.graph.reading(lambda transaction: chart_outcomes(transaction, chart.id))
    console.print(f"Imported {counted(chart.size, 'unit')} as the chart {chart.id}.")
    _print_institutions(stored)
    if added.replaced:
        _report_replacement(added.replaced, chart)
    context = pipeline.run.context
    if context.method_name != "default":
        log.warning("The graph uses the paper's method, which ignores org charts.")
        return
    if context.registry is None and not all(row.country for row in chart.units if not row.parents):
        log.warning("Give --country: without a registry, strings and charts meet by country.")
    _print_left_out([row for row in rows if row.outcome == "not in chart"])


def _needs_registry(settings: Settings) -> bool:
    """Tell whether the graph should get a registry, as it would from its first `ingest`."""
    from affilgraph.graph.connect import open_graph
    from affilgraph.ingest.derivation import has_links_to_keep

    with open_graph(settings) as graph:
        return not has_links_to_keep(graph)


def _print_institutions(chart: "StoredChart") -> None:
    for institution in chart.institutions[:SHOWN_INSTITUTIONS]:
        console.print(f"  {institution.id}  {institution.name}")
    if len(chart.institutions) > SHOWN_INSTITUTIONS:
        more = counted(len(chart.institutions) - SHOWN_INSTITUTIONS, "more institution")
        console.print(f"  and {more}, which `affilgraph charts` lists")


def _print_left_out(units: Sequence["RowOutcome"]) -> None:
    if not units:
        return
    console.print(f"Strings name {counted(len(units), 'unit')} that the chart lacks. The largest:")
    width = len(f"{units[0].publications:,}")
    for unit in units[:SHOWN_UNITS]:
        console.print(f"  {unit.publications:>{width},}  {unit.name}, beneath {unit.unit}")
    console.print("Give each a row, or add its name to the other_names of the unit that it is.")


def _report_replacement(earlier: "Edition", chart: "Edition") -> None:
    console.print(f"It replaces a chart of that name, with {counted(earlier.size, 'unit')}.")
    if lost := [name for id, name in earlier.institutions.items() if id not in chart.institutions]:
        log.warning("That chart described %s. To keep both, give them different names.", lost[0])
