"""`affilgraph export`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli import queries
from affilgraph.cli.console import console, counted
from affilgraph.cli.options import flags_of
from affilgraph.cli.output import data_output_option
from affilgraph.graph.counts.selection import Selection
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.counts import Counts
from affilgraph.settings import Settings


@click.group()
def command() -> None:
    """Write a file about every string or publication, or an org chart.

    For a subtree, a ranking or a collaboration network as a table, GraphML, VOSviewer file, DOT
    or SVG, give -o to the command that shows it.

    \b
    Examples:
      affilgraph export affiliations -o affiliations.xlsx
      affilgraph export thesaurus -o thesaurus.txt
      affilgraph tree "Aldermoor University" -o tree.svg
    """


@command.command()
@data_output_option()
@click.pass_obj
def affiliations(settings: Settings, output: Path) -> None:
    """A row per distinct input string, with its organisations and units.

    \b
    Example:
      affilgraph export affiliations -o affiliations.jsonl
    """
    from affilgraph.export import affiliations, tables
    from affilgraph.graph.connect import open_graph

    with open_graph(settings) as graph:
        written = tables.save_table(affiliations.rows(graph), affiliations.COLUMNS, output)
    console.print(f"Wrote {counted(written, 'affiliation')}.")


@command.command()
@flags_of(AffiliationGraph.unit)
@data_output_option()
@click.pass_obj
def publications(settings: Settings, /, output: Path, **filters: Any) -> None:
    """A row per publication, with the units that it counts for.

    \b
    Example:
      affilgraph export publications --basis people -o publications.jsonl
    """
    from affilgraph.export import publications, tables
    from affilgraph.graph.connect import open_graph

    selection = Selection.of(**filters)
    with open_graph(settings) as graph:
        rows = publications.rows(graph, selection)
        written = tables.save_table(rows, publications.COLUMNS, output)
        applied = graph.reading(lambda transaction: Counts(transaction, selection).filters(None))
    console.print(f"Wrote {counted(written, 'publication')}.")
    if applied:
        console.print(" ".join(applied.sentences()))


@command.command()
@queries.unit_argument
@flags_of(AffiliationGraph.chart)
@data_output_option()
@click.pass_obj
def chart(settings: Settings, /, output: Path, **options: Any) -> None:
    """A unit and those beneath it, as an org chart to correct and give to import-chart.

    \b
    Example:
      affilgraph export chart "Aldermoor University" -o units.xlsx
    """
    from affilgraph.export import tables

    with queries.open_graph(settings) as graph:
        found = graph.chart(**options)
    written = tables.save_table(found.rows(), found.columns(), output)
    console.print(f"Wrote {counted(written, 'unit')}.")


@command.command()
@data_output_option(".txt or .tsv")
@click.pass_obj
def thesaurus(settings: Settings, output: Path) -> None:
    """A VOSviewer thesaurus that replaces each spelling by its institution's name.

    \b
    Example:
      affilgraph export thesaurus -o thesaurus.txt
    """
    from affilgraph.export import affiliations, vosviewer
    from affilgraph.export.output import format_of, open_output
    from affilgraph.graph.connect import open_graph

    format_of(output, {".txt": "tsv", ".tsv": "tsv"})
    with open_graph(settings) as graph, open_output(output) as stream:
        written = vosviewer.write_thesaurus(affiliations.institutions_by_label(graph), stream)
    console.print(f"Wrote {counted(written, 'spelling')}.")
