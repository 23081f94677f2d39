"""`affilgraph charts`"""

from typing import Any

import click

from affilgraph.cli.console import console, counted
from affilgraph.cli.pipeline import open_pipeline, worker_options
from affilgraph.settings import Settings


@click.group(invoke_without_command=True)
@click.pass_context
def command(ctx: click.Context) -> None:
    """List the imported org charts with their institutions, or remove one.

    \b
    Examples:
      affilgraph charts
      affilgraph charts remove org_chart
    """
    if ctx.invoked_subcommand:
        return
    from affilgraph.charts.store import list_charts
    from affilgraph.graph.connect import open_graph

    with open_graph(ctx.obj) as graph:
        charts = list_charts(graph)
    if not charts:
        console.print("There are no org charts. Add one with `affilgraph import-chart`.")
    for chart in charts:
        click.echo(f"{chart.id}: {counted(chart.units, 'unit')}")
        for institution in chart.institutions:
            note = "" if institution.in_registry else "  (no ROR record)"
            click.echo(f"  {institution.id}  {institution.name}{note}")


@command.command()
@click.argument("name")
@worker_options
@click.pass_obj
def remove(settings: Settings, /, name: str, **options: Any) -> None:
    """Take a chart out of the graph. Its institutions return to what the strings say."""
    from affilgraph.intake.changes import Changes

    with open_pipeline(settings, **options) as pipeline:
        Changes(pipeline).remove("chart", name)
    console.print(f"Removed the chart {name}.")
