"""`affilgraph import-chart`"""

import logging
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from affilgraph.cli import queries
from affilgraph.cli.console import console, counted
from affilgraph.cli.pipeline import open_pipeline, worker_options
from affilgraph.settings import Settings

if TYPE_CHECKING:
    from affilgraph.charts.store import StoredChart
    from affilgraph.hierarchy.chart import Chart

log = logging.getLogger(__name__)

SHOWN_INSTITUTIONS = 10
SHOWN_UNITS = 15


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option(
    "--name", help="What to call the chart, by default as its file. It replaces one of that name."
)
@click.option("--country", metavar="CODE", help="The country of its institutions, such as NO.")
@click.option(
    "--institution", metavar="NAME_OR_ROR_ID", help="Whose units these are, if FILE does not say."
)
@worker_options
@click.pass_obj
def command(
    settings: Settings,
    /,
    file: Path,
    name: str | None,
    country: str | None,
    institution: str | None,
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
    """
    from affilgraph.charts.institutions import split_by_institution
    from affilgraph.charts.rows import read_chart
    from affilgraph.charts.store import list_charts, store_chart

    rows = read_chart(file, country, institution)
    name = name or click.format_filename(file.stem)
    with open_pipeline(
        settings, use_registry=_needs_registry(settings) or None, **options
    ) as pipeline:
        replaced = [chart for chart in list_charts(pipeline.graph) if chart.id == name]
        with pipeline.changing():
            store_chart(pipeline.graph, name, rows)
        charts = {chart.id: chart for chart in list_charts(pipeline.graph)}
    imported = charts.pop(name)
    console.print(f"Imported {counted(imported.units, 'unit')} as the chart {name}.")
    _print_institutions(imported)
    for earlier in replaced:
        _report_replacement(earlier, imported)
    _warn_of_overlap(imported, charts.values())
    context = pipeline.run.context
    if context.method_name != "default":
        log.warning("The graph uses the paper's method, which ignores org charts.")
    elif context.registry is not None:
        _warn_of_unlinked(imported)
    elif not all(row.country for row in rows if not row.parents):
        log.warning("Give --country: without a registry, strings and charts meet by country.")
    if context.method_name == "default":
        _print_left_out(settings, imported, split_by_institution(name, rows, context.linker))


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


def _print_left_out(settings: Settings, chart: "StoredChart", parts: Iterable["Chart"]) -> None:
    from affilgraph.query.charts import left_out

    charted = {unit.key for part in parts for unit in (part.root, *part.units)}
    with queries.open_graph(settings) as graph:
        trees = (graph.subtree(institution.id) for institution in chart.institutions)
        found = [pair for tree in trees for pair in left_out(tree, charted)]
    if not found:
        return
    found.sort(key=lambda pair: -pair[0].publications)
    console.print(f"Strings name {counted(len(found), 'unit')} that the chart lacks. The largest:")
    width = len(f"{found[0][0].publications:,}")
    for unit, parent in found[:SHOWN_UNITS]:
        console.print(f"  {unit.publications:>{width},}  {unit.name}, beneath {parent.name}")
    console.print("Give each a row, or add its name to the other_names of the unit that it is.")


def _report_replacement(earlier: "StoredChart", chart: "StoredChart") -> None:
    console.print(f"It replaces a chart of that name, with {counted(earlier.units, 'unit')}.")
    if lost := [one.name for one in earlier.institutions if one not in chart.institutions]:
        log.warning("That chart described %s. To keep both, import it with --name.", lost[0])


def _warn_of_unlinked(chart: "StoredChart") -> None:
    if unlinked := [one.name for one in chart.institutions if not one.in_registry]:
        log.warning(
            "No ROR record was found for %s%s. If there is one, give it in a ror_id column. "
            "Otherwise only strings from the chart's --country can belong there.",
            unlinked[0],
            f" and {len(unlinked) - 1:,} more" if len(unlinked) > 1 else "",
        )


def _warn_of_overlap(chart: "StoredChart", others: Iterable["StoredChart"]) -> None:
    for other in others:
        if shared := [one.name for one in chart.institutions if one in other.institutions]:
            log.warning(
                "The chart %s describes %s too. If it is an older version, "
                "remove it with `affilgraph charts remove`.",
                other.id,
                shared[0],
            )
