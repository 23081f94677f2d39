"""`affilgraph read`"""

from collections import Counter
from dataclasses import asdict
from pathlib import Path

import click

from affilgraph.cli.console import console, counted
from affilgraph.cli.inputs import InputOptions, input_options, rejects_beside
from affilgraph.cli.output import data_output_option

COLUMNS = {
    "id": str,
    "year": int,
    "citations": int,
    "affiliations": list,
    "authors": list,
    "author_count": int,
    "doi": str,
    "source_id": str,
    "title": str,
    "document_type": str,
    "database": str,
    "pmid": str,
    "people": list,
    "emails": list,
}


@click.command()
@input_options
@data_output_option()
def command(inputs: InputOptions, output: Path) -> None:
    """Turn exports into a row per publication. Needs no database.

    FILE is an export as it was downloaded, a table with an affiliation column, a .txt file with a
    string on each line, a folder or archive of these, or - for standard input. A publication that
    several records describe is written once.

    \b
    Examples:
      affilgraph read savedrecs.txt scopus.csv -o publications.jsonl
      affilgraph read downloads/ -o publications.xlsx
      affilgraph read staff.xlsx --column "Works at"
    """
    from affilgraph.export import tables
    from affilgraph.export.output import format_of, open_output
    from affilgraph.readers import identity

    inputs.refuse_to_overwrite(output)
    format = format_of(output, tables.SUFFIXES)
    with open_output(output) as stream:
        with inputs.reader(rejects_beside(output)) as reader:
            publications = list(identity.publications(reader.publications(inputs.paths)))
        uses = Counter(publication.given_id for publication in publications)
        rows = (
            {name: getattr(publication, name) for name in COLUMNS}
            | {"id": (uses[publication.given_id] == 1 and publication.given_id) or publication.id}
            | {"people": [asdict(person) for person in publication.people]}
            for publication in publications
        )
        written = tables.write_table(rows, COLUMNS, stream, format)
    merged = reader.report.records - written
    repeats = (
        f" {counted(merged, 'record')} shared a DOI, id or title with another." if merged else ""
    )
    console.print(f"Wrote {counted(written, 'publication')}.{repeats}")
