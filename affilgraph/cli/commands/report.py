"""`affilgraph report`"""

from pathlib import Path
from typing import Any, cast

import click

from affilgraph.cli import queries
from affilgraph.cli.console import console
from affilgraph.cli.options import flags_of
from affilgraph.cli.output import path_option
from affilgraph.export.output import STANDARD_OUTPUT, format_of, open_output
from affilgraph.export.report.content import Format, read_report
from affilgraph.export.report.formats import WRITERS
from affilgraph.graph.connect import open_graph
from affilgraph.query.session import Session
from affilgraph.settings import Settings


@click.command()
@queries.unit_argument
@flags_of(read_report)
@path_option("A file ending in .html or .xlsx. By default, report.html.", default="report.html")
@click.pass_obj
def command(settings: Settings, /, unit: str, output: Path, **options: Any) -> None:
    """Write a unit's report: its tree, its years, its collaborators and the method.

    The page is one file that needs no network, and prints well. The workbook has a sheet of units
    and one of their publications.

    \b
    Examples:
      affilgraph report "Faculty of Science, Aldermoor University" -o science.html
      affilgraph report 0zadmr112 --from-year 2020 --type article -o aldermoor.xlsx
    """
    format = cast("Format", format_of(output, {f".{name}": name for name in WRITERS}))
    with open_graph(settings) as graph:
        report = read_report(Session(graph, settings), unit, format, **options)
    with open_output(output) as stream:
        WRITERS[format](report, stream)
    if str(output) != STANDARD_OUTPUT:
        console.print(f"Wrote {output}.")
