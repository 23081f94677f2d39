"""The -o option."""

from collections.abc import Callable
from pathlib import Path
from typing import Any

import click

Decorator = Callable[[Any], Any]

TABLES = ".jsonl, .csv, .tsv, .xlsx or .parquet"


def path_option(help: str, default: str | None = None) -> Decorator:
    path = click.Path(dir_okay=False, allow_dash=True, path_type=Path)
    return click.option("-o", "--output", type=path, default=default, is_eager=True, help=help)


def data_output_option(suffixes: str = TABLES) -> Decorator:
    """Build the option -o of a command that always writes data, by default to standard output."""
    help = f"A file ending in {suffixes}. By default, the first of these on standard output."
    return path_option(help, default="-")
