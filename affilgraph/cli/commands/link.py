"""`affilgraph link`"""

from collections.abc import Iterable
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, BinaryIO

import click

from affilgraph.cli.console import console, counted, progress_bar
from affilgraph.cli.inputs import InputOptions, input_options, rejects_beside
from affilgraph.cli.linker_options import linker_options
from affilgraph.cli.output import data_output_option
from affilgraph.cli.pipeline import worker_options
from affilgraph.errors import SetupError
from affilgraph.settings import Settings

if TYPE_CHECKING:
    from affilgraph.ingest.workers import Run
    from affilgraph.readers.record import Record


@click.command()
@input_options
@data_output_option()
@linker_options
@worker_options
@click.pass_obj
def command(
    settings: Settings,
    inputs: InputOptions,
    output: Path,
    method: str,
    threshold: float | None,
    workers: int,
    scheduler: str | None,
) -> None:
    """Link affiliation strings to ROR. Needs no database.

    JSON Lines output has a row for each string, in order, with its ROR ids and the evidence.
    Any other output is the input's own table with the organisations in added columns.

    \b
    Examples:
      affilgraph link savedrecs.txt -o links.jsonl
      affilgraph link staff.xlsx --column "Works at" -o staff-linked.xlsx
      echo "Univ Trier, Dept Psychol, D-54286 Trier" | affilgraph link -
    """
    from affilgraph.export import tables
    from affilgraph.export.linked_table import linked_table
    from affilgraph.export.output import format_of, open_output
    from affilgraph.ingest import bulk_linking
    from affilgraph.ingest.context import Context, LinkerRecipe
    from affilgraph.ingest.workers import collect_garbage_rarely, open_workers
    from affilgraph.ror.source import registry_file

    collect_garbage_rarely()
    inputs.refuse_to_overwrite(output)
    format = format_of(output, tables.SUFFIXES)
    if not (file := registry_file(settings, progress_bar)):
        raise SetupError("Strings cannot be linked without a registry.")
    recipe = LinkerRecipe.prepare(
        file, settings.cache, method=method, threshold=threshold, progress=progress_bar
    )
    context = Context(recipe)
    bulk_linking.load(context)
    with (
        open_workers(workers, scheduler) as run_with,
        open_output(output) as stream,
        inputs.reader(rejects_beside(output)) as reader,
    ):
        run, records = run_with(context), reader.records(inputs.paths)
        if format == "jsonl":
            summary = _write_json_lines(run, records, stream)
        else:
            rows, columns = linked_table(records, partial(bulk_linking.links, run))
            summary = f"Wrote {counted(tables.write_table(rows, columns, stream, format), 'row')}."
    console.print(summary)


def _write_json_lines(run: "Run", records: Iterable["Record"], stream: BinaryIO) -> str:
    from affilgraph.ingest.bulk_linking import json_lines

    mentions = ((text, record.known_year()) for record in records for text in record.strings())
    total = linked = 0
    with progress_bar("Linking") as advance:
        for rows in json_lines(run, mentions):
            stream.writelines(line for line, _ in rows)
            total += len(rows)
            linked += sum(has_link for _, has_link in rows)
            advance(len(rows))
    return f"Linked {linked:,} of {counted(total, 'string')}."
