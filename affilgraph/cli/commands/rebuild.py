"""`affilgraph rebuild`"""

from typing import Any

import click

from affilgraph.cli.pipeline import derivation_options, open_pipeline, print_summary, worker_options
from affilgraph.settings import Settings


@click.command()
@derivation_options
@worker_options
@click.pass_obj
def command(settings: Settings, /, **options: Any) -> None:
    """Derive links, units and counts anew. Publications, charts and decisions stay.

    \b
    Examples:
      affilgraph rebuild
      affilgraph rebuild --method paper
    """
    with open_pipeline(settings, **options) as pipeline:
        pipeline.rebuild()
        print_summary(pipeline)
