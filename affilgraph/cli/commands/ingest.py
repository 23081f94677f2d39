"""`affilgraph ingest`"""

from typing import Any

import click

from affilgraph.cli.inputs import InputOptions, input_options
from affilgraph.cli.pipeline import derivation_options, open_pipeline, print_summary, worker_options
from affilgraph.settings import Settings


@click.command()
@input_options
@derivation_options
@worker_options
@click.pass_obj
def command(settings: Settings, /, inputs: InputOptions, **options: Any) -> None:
    """Add publications to the graph, and bring the hierarchy up to date.

    FILE is anything that `affilgraph read` takes. A file that is in the graph already changes
    nothing, and a run that was interrupted is finished by running it again.

    \b
    Examples:
      affilgraph ingest savedrecs.txt scopus.csv
      affilgraph ingest downloads/ --workers 4
      affilgraph ingest addresses.xlsx --column "Works at" --no-registry
    """
    with open_pipeline(settings, **options) as pipeline:
        settings.home.mkdir(parents=True, exist_ok=True)
        with inputs.reader(settings.home / "ingest.rejects") as reader:
            pipeline.ingest(reader.inputs(inputs.paths))
        print_summary(pipeline)
