"""`affilgraph registry`"""

from dataclasses import replace
from typing import Any

import click

from affilgraph.cli.console import console, progress_bar
from affilgraph.cli.pipeline import open_pipeline, print_summary, worker_options
from affilgraph.settings import Settings


@click.group()
def command() -> None:
    """Keep the ROR registry up to date."""


@command.command()
@click.option("--download-only", is_flag=True, help="Leave the graph alone, and start no database.")
@worker_options
@click.pass_obj
def update(settings: Settings, /, download_only: bool, **options: Any) -> None:
    """Download ROR's newest release, relink the graph, and report what moved.

    With AFFILGRAPH_ROR set, that file takes the place of the download.

    \b
    Examples:
      affilgraph registry update
      AFFILGRAPH_ROR=ror-data.zip affilgraph registry update
    """
    from affilgraph.ror.source import local_registry_file, update_registry

    if settings.ror_file:
        file = local_registry_file(settings)
    else:
        file = update_registry(settings, progress_bar)
    console.print(f"The registry is {file}.")
    if download_only:
        return
    with open_pipeline(replace(settings, ror_file=file), use_registry=True, **options) as pipeline:
        pipeline.update()
        print_summary(pipeline)
        if not pipeline.moves:
            console.print("No link moved.")
