"""`affilgraph restore`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli.pipeline import open_pipeline, print_summary, worker_options
from affilgraph.settings import Settings


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--replace", is_flag=True, help="Discard what the graph has and the backup has not.")
@worker_options
@click.pass_obj
def command(settings: Settings, /, file: Path, replace: bool, **options: Any) -> None:
    """Make the graph hold what a backup holds, and derive its units and counts.

    \b
    Examples:
      affilgraph restore library-2026-03.zip
      NEO4J_URI=neo4j+s://graph.example.org affilgraph restore library-2026-03.zip
    """
    from affilgraph.backup.archive import open_backup
    from affilgraph.backup.restore import restore_backup

    with open_backup(file) as backup:
        saved = backup.manifest
        options |= {"method": saved.method, "likely": saved.likely}
        with open_pipeline(settings, use_registry=saved.registry is not None, **options) as target:
            restore_backup(target, backup, replace=replace)
            print_summary(target)
