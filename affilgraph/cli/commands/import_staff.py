"""`affilgraph import-staff`"""

import logging
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import click

from affilgraph.cli.console import console, counted
from affilgraph.cli.office import import_draft, office_options, read_draft
from affilgraph.cli.pipeline import open_pipeline
from affilgraph.cli.staff import print_outcomes
from affilgraph.settings import Settings

log = logging.getLogger(__name__)


@click.command()
@click.option(
    "--institution",
    metavar="NAME_OR_ID",
    help="Whose staff it is. By default, the institution that has the most of its units.",
)
@office_options
@click.pass_obj
def command(
    settings: Settings,
    /,
    file: Path,
    name: str | None,
    institution: str | None,
    columns: Sequence[str],
    encoding: str | None,
    replace: bool | None,
    dry_run: bool,
    **options: Any,
) -> None:
    """Add a list of who works in which unit, to count with --basis people.

    FILE is a CSV, spreadsheet or JSON Lines table with the columns name and unit. Optional columns
    are orcid, email, first_year, last_year and institution.

    \b
    Examples:
      affilgraph import-staff staff.xlsx
      affilgraph import-staff staff-2025.csv --name staff --institution "Aldermoor University"
      affilgraph import-staff hr.xlsx --column name=Who --column unit="Works in" --dry-run
    """
    from affilgraph.people.staff_lists import read_staff_lists, the_staff_list
    from affilgraph.people.staff_report import report

    said = {"institution": institution, "encoding": encoding, "stored_as": name}
    draft = read_draft(file, columns, kind="staff", **said)
    with open_pipeline(settings, **options) as pipeline:
        graph = pipeline.graph
        if not dry_run:
            pipeline.catch_up()  # The institution is sought among the units as they will be.
        if not (added := import_draft(pipeline, draft, may_replace=replace, dry_run=dry_run)):
            return
        staff = added.edition
        rows = graph.reading(lambda tx: report(tx, the_staff_list(read_staff_lists(tx), staff.id)))
        nameless = [source["name"] for source in graph.read("sources/without_names")]
    whose = ", ".join(staff.institutions.values())
    console.print(f"Imported {counted(staff.size, 'row')} as the staff list {staff.id} of {whose}.")
    if earlier := added.replaced:
        console.print(f"It replaces a list of that name, with {counted(earlier.size, 'row')}.")
    print_outcomes(staff.id, rows)
    if nameless:
        log.warning(
            "No authors' names are stored for %s. If a file has them, ingest it again to add them.",
            ", ".join(nameless),
        )
