"""`affilgraph backup`"""

from pathlib import Path

import click

from affilgraph.cli.console import console, counted, progress_bar
from affilgraph.settings import Settings


@click.command()
@click.argument("file", type=click.Path(dir_okay=False, path_type=Path))
@click.pass_obj
def command(settings: Settings, file: Path) -> None:
    """Save publications, org charts, staff lists and decisions in one zip file.

    `affilgraph restore` derives the rest from it, on any machine or server.

    \b
    Examples:
      affilgraph backup library-2026-03.zip
    """
    from affilgraph.backup.save import save_backup
    from affilgraph.export.output import (
        BINARY_SUFFIXES,
        TEXT_SUFFIXES,
        open_output,
        refuse_suffixes,
    )
    from affilgraph.graph.connect import open_graph

    refuse_suffixes(file, TEXT_SUFFIXES | BINARY_SUFFIXES, ".zip")
    with open_output(file) as stream, open_graph(settings) as graph:
        saved = save_backup(graph, settings, stream, progress_bar)
    staff = f"{counted(saved.staff_lists, 'staff list')}, " if saved.staff_lists else ""
    console.print(
        f"Saved {counted(sum(source.records for source in saved.sources), 'record')} of "
        f"{counted(len(saved.sources), 'file')}, {staff}{counted(saved.charts, 'org chart')} and "
        f"{counted(saved.decisions, 'decision')} in {file}."
    )
