"""`affilgraph decisions`"""

from pathlib import Path
from typing import Any, get_args

import click

from affilgraph.cli import curation, queries
from affilgraph.cli.console import console, counted
from affilgraph.cli.options import (
    limit_option,
    refuse_options_before_subcommand,
)
from affilgraph.cli.output import data_output_option
from affilgraph.cli.printing import print_row_count, print_table
from affilgraph.curation.results import Imported, Status
from affilgraph.settings import Settings

file_argument = click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))


@click.group(invoke_without_command=True)
@click.option("--status", type=click.Choice(get_args(Status)))
@limit_option(25)
@queries.output_option()
@click.pass_context
def command(
    ctx: click.Context, status: Status | None, limit: int | None, output: Path | None
) -> None:
    """List curators' decisions, newest first, or undo, export and import them.

    A decision whose string or unit has left the graph is kept, as lapsed, and applies again when
    they return.

    \b
    Examples:
      affilgraph decisions --status lapsed
      affilgraph decisions undo d41c09a7be2f0
      affilgraph decisions export -o decisions.json
    """
    if ctx.invoked_subcommand:
        refuse_options_before_subcommand(ctx)
        return
    from affilgraph.curation.history import History
    from affilgraph.query.window import Window

    log = curation.read_graph(
        ctx.obj, lambda tx, context: History(tx, context.registry).page(status, Window(limit))
    )
    if queries.write_if_asked(log, output):
        return
    if not log.total:
        console.print(f"There are no {status + ' ' if status else ''}decisions.")
        return
    rows = (
        [
            each.id,
            each.batch_id,
            f"{each.when.astimezone():%Y-%m-%d %H:%M}",
            each.who,
            each.status,
            " ".join(filter(None, [each.summary, each.note and f"Note: {each.note}", each.reason])),
        ]
        for each in log.items
    )
    print_table(["Id", "Batch", "When", "Who", "Status", "Decision"], rows)
    print_row_count(len(log.items), log.total)


@command.command()
@click.argument("id")
@curation.curator_options
@click.pass_obj
def undo(settings: Settings, /, id: str, **signature: Any) -> None:
    """Take a decision back, or a whole batch. It stays in the log."""
    from affilgraph.decisions.requests import Signed

    signed = curation.validate_fields(Signed, signature)
    with curation.open_curator(settings) as curator:
        if id.startswith("b"):
            curation.print_batch(curator.undo_batch(id, signed))
        else:
            curation.print_decision(curator.undo(id, signed))


@command.command()
@data_output_option(".json")
@click.pass_obj
def export(settings: Settings, output: Path) -> None:
    """Write the whole log as one readable file, which `decisions import` takes.

    For a table, use `affilgraph decisions -o FILE`.
    """
    from affilgraph.curation.exchange import write_decisions
    from affilgraph.decisions.log import read_log
    from affilgraph.export.output import format_of, open_output
    from affilgraph.graph.connect import open_graph

    format_of(output, {".json": "json"})
    with open_graph(settings) as graph:
        log = graph.reading(read_log)
    with open_output(output) as file:
        file.write(write_decisions(log))
    if str(output) != "-":
        console.print(f"Wrote {counted(len(log), 'decision')} to {output}.")


@command.command("import")
@file_argument
@click.pass_obj
def import_(settings: Settings, file: Path) -> None:
    """Add the decisions of an exported file that this graph lacks."""
    from affilgraph.curation.exchange import read_decision_file

    decisions = read_decision_file(file)
    with curation.open_curator(settings, in_bulk=True) as curator:
        _print_imported(curator.adopt(decisions))


@command.command()
@file_argument
@curation.curator_options
@click.pass_obj
def learn(settings: Settings, /, file: Path, **signature: Any) -> None:
    """Take a table of verified strings as decisions, which also teach the review's proposals.

    FILE is a CSV, spreadsheet or JSON Lines table with the column affiliation, and ror_ids or
    unit_ids or both. Put ; between several ids. Its strings need not be in the graph.
    """
    from affilgraph.curation.labelled import read_verified
    from affilgraph.decisions.requests import Signed

    signed, rows = curation.validate_fields(Signed, signature), read_verified(file)
    with curation.open_curator(settings, in_bulk=True) as curator:
        _print_imported(curator.learn(rows, signed))


def _print_imported(imported: Imported) -> None:
    known = f", and had {imported.known:,} already" if imported.known else ""
    console.print(f"Added {counted(imported.added, 'decision')}{known}.")
    if imported.lapsed:
        console.print(
            f"{imported.lapsed:,} of them found nothing to apply to yet. "
            "`affilgraph decisions --status lapsed` says why."
        )
