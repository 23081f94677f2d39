"""`affilgraph import-staff`"""

import logging
from pathlib import Path
from typing import Any

import click

from affilgraph.cli.console import console, counted
from affilgraph.cli.pipeline import open_pipeline, worker_options
from affilgraph.cli.staff import print_outcomes
from affilgraph.settings import Settings

log = logging.getLogger(__name__)


@click.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option(
    "--name", help="What to call the list, by default as its file. It replaces one of that name."
)
@click.option(
    "--institution",
    metavar="NAME_OR_ID",
    help="Whose staff it is. By default, the institution that has the most of its units.",
)
@worker_options
@click.pass_obj
def command(
    settings: Settings, /, file: Path, name: str | None, institution: str | None, **options: Any
) -> None:
    """Add a list of who works in which unit, to count with --basis people.

    FILE is a CSV, spreadsheet or JSON Lines table with the columns name and unit. Optional columns
    are orcid, email, first_year, last_year and institution.

    \b
    Examples:
      affilgraph import-staff staff.xlsx
      affilgraph import-staff staff-2025.csv --name staff --institution "Aldermoor University"
    """
    from affilgraph.people.staff_file import read_staff
    from affilgraph.people.staff_lists import StaffList, read_staff_lists, store_staff_list
    from affilgraph.people.staff_report import report
    from affilgraph.query.counts import Counts
    from affilgraph.query.staff import with_institutions

    posts = read_staff(file)
    with open_pipeline(settings, **options) as pipeline:
        graph = pipeline.graph
        pipeline.catch_up()  # The institution is sought among the units as they will be.
        posts = graph.reading(
            lambda transaction: with_institutions(transaction, posts, institution)
        )
        staff = StaffList(name or click.format_filename(file.stem), posts)
        replaced = [each for each in graph.reading(read_staff_lists) if each.id == staff.id]
        with pipeline.changing():
            store_staff_list(graph, staff)
        rows = graph.reading(lambda transaction: report(transaction, staff))
        institutions = graph.reading(lambda tx: Counts(tx).describe(staff.institution_ids))
        nameless = [source["name"] for source in graph.read("sources/without_names")]
    whose = ", ".join(each["name"] for each in institutions)
    console.print(f"Imported {counted(len(posts), 'row')} as the staff list {staff.id} of {whose}.")
    for earlier in replaced:
        console.print(
            f"It replaces a list of that name, with {counted(len(earlier.posts), 'row')}."
        )
    print_outcomes(staff.id, rows)
    if nameless:
        log.warning(
            "No authors' names are stored for %s. If a file has them, ingest it again to add them.",
            ", ".join(nameless),
        )
