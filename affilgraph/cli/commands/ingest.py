"""`affilgraph ingest`"""

import logging
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import click

from affilgraph.cli.console import progress_bar
from affilgraph.cli.inputs import InputOptions, input_options
from affilgraph.cli.pipeline import derivation_options, open_pipeline, print_summary, worker_options
from affilgraph.settings import Settings

log = logging.getLogger(__name__)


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
    from affilgraph.ingest.spool import Spool

    _warn_of_office_files(inputs)
    with ExitStack() as opened:
        with (
            inputs.reader(settings.home / "ingest.rejects") as reader,
            Spool(reader.inputs(inputs.paths), progress_bar) as spool,
        ):
            pipeline = opened.enter_context(
                open_pipeline(settings, while_starting=lambda: spool.files, **options)
            )
            pipeline.ingest_spool(spool)
        print_summary(pipeline)


def _warn_of_office_files(inputs: InputOptions) -> None:
    from affilgraph.intake.kinds import NOUNS, kind_of
    from affilgraph.readers.office.file import OfficeFile

    for path in () if inputs.column else filter(Path.is_file, inputs.paths):
        if (kind := kind_of(OfficeFile(path))) != "publications":
            log.warning(
                "%s looks like %s, but is read as publications. If that is wrong, take it out with "
                "`affilgraph sources remove`, and use `affilgraph import-%s`.",
                path,
                NOUNS[kind],
                kind,
            )
