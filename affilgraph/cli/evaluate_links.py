"""`affilgraph evaluate links`"""

import json
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

import click

from affilgraph.cli.console import console, counted, progress_bar
from affilgraph.cli.inputs import InputOptions, input_options, rejects_beside
from affilgraph.cli.linker_options import linker_options
from affilgraph.errors import InputError, SetupError
from affilgraph.settings import Settings

if TYPE_CHECKING:
    from affilgraph.evaluate.links import Measures


@click.command("links")
@input_options
@linker_options
@click.option("--split", metavar="NAME", help="Score only rows with this value in a split column.")
@click.option(
    "--errors",
    "errors_file",
    type=click.Path(dir_okay=False, path_type=Path),
    help="Write each string that was not answered exactly to a .jsonl, .csv or .xlsx file.",
)
@click.option("--json", "as_json", is_flag=True, help="Print the measures as JSON.")
@click.pass_obj
def command(
    settings: Settings,
    inputs: InputOptions,
    method: str,
    threshold: float | None,
    split: str | None,
    errors_file: Path | None,
    as_json: bool,
) -> None:
    """Score the links to ROR against strings that you have labelled. Needs no database.

    FILE is a table or JSON Lines with the columns `affiliation` and `ror_ids`, and optionally
    `year`. Separate several ids by semicolons, and give none where a string names no organisation.

    \b
    Examples:
      affilgraph evaluate links labelled.csv --errors errors.xlsx
      affilgraph evaluate links labelled.jsonl --threshold precise
      affilgraph evaluate links labelled.jsonl --method affro
    """
    from affilgraph.evaluate.labelled import labelled_rows
    from affilgraph.evaluate.links import ERROR_COLUMNS, errors, judge, measure
    from affilgraph.export.output import format_of
    from affilgraph.export.tables import SUFFIXES, save_table
    from affilgraph.link.opening import open_linker

    if errors_file:
        inputs.refuse_to_overwrite(errors_file)
        format_of(errors_file, SUFFIXES)
    with inputs.reader(rejects_beside(errors_file or Path("-"))) as reader:
        rows = list(labelled_rows(reader.records(inputs.paths), split))
    if not rows:
        raise InputError(f"No row has the split {split!r}." if split else "There are no rows.")
    linker = open_linker(settings, method=method, threshold=threshold, progress=progress_bar)
    if linker is None:
        raise SetupError("Links cannot be scored without the ROR registry.")
    judged = judge(linker, rows, progress_bar)
    measures = measure(judged)
    click.echo(_as_json(measures) if as_json else _as_table(measures))
    if errors_file:
        written = save_table(errors(judged, linker.registry), ERROR_COLUMNS, errors_file)
        console.print(f"Wrote {counted(written, 'error')} to {errors_file}.")


def _as_json(measures: "Measures") -> str:
    return json.dumps({name: round(value, 3) for name, value in asdict(measures).items()})


def _as_table(m: "Measures") -> str:
    rows = {
        "micro": (m.precision, m.recall, m.f1),
        "per string": (m.per_string_precision, m.per_string_recall, m.per_string_f1),
    }
    lines = [f"{counted(m.strings, 'string'):<18}{'precision':>10}{'recall':>10}{'f1':>10}"]
    lines += [f"{name:<18}" + "".join(f"{r:>10.3f}" for r in rates) for name, rates in rows.items()]
    return "\n".join([*lines, f"{m.exact:.1%} of the strings were answered exactly."])
