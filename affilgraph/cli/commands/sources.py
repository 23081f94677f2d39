"""`affilgraph sources`"""

from typing import Any

import click

from affilgraph.cli.console import console
from affilgraph.cli.pipeline import open_pipeline, print_summary, worker_options
from affilgraph.settings import Settings


@click.group(invoke_without_command=True)
@click.pass_context
def command(ctx: click.Context) -> None:
    """List the files that the graph was built from, or remove one.

    \b
    Examples:
      affilgraph sources
      affilgraph sources remove savedrecs.txt
    """
    if ctx.invoked_subcommand:
        return
    from affilgraph.graph.connect import open_graph

    with open_graph(ctx.obj) as graph:
        sources = graph.read("sources/all")
    if not sources:
        console.print("The graph is empty. Add files with `affilgraph ingest`.")
    for source in sources:
        state = "" if source["complete"] else "  (incomplete)"
        click.echo(f"{source['id']}  {source['records']:>9,}  {source['name']}{state}")


@command.command()
@click.argument("name_or_id")
@worker_options
@click.pass_obj
def remove(settings: Settings, /, name_or_id: str, **options: Any) -> None:
    """Take a file out of the graph. Publications that other files hold too stay."""
    with open_pipeline(settings, **options) as pipeline:
        removed = pipeline.remove(name_or_id)
        console.print(f"Removed {removed['name']}.")
        print_summary(pipeline)
