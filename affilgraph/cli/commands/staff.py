"""`affilgraph staff`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli import queries
from affilgraph.cli.console import console, counted
from affilgraph.cli.pipeline import open_pipeline, worker_options
from affilgraph.cli.printing import print_line, print_table
from affilgraph.settings import Settings


@click.group(invoke_without_command=True)
@click.pass_context
def command(ctx: click.Context) -> None:
    """List the imported staff lists, show who was found, or remove one.

    \b
    Examples:
      affilgraph staff
      affilgraph staff show staff -o outcomes.xlsx
      affilgraph staff remove staff
    """
    if ctx.invoked_subcommand:
        return
    from affilgraph.graph.connect import open_graph
    from affilgraph.people.staff_lists import read_staff_lists
    from affilgraph.query.counts import Counts

    with open_graph(ctx.obj) as graph:
        lists = graph.reading(read_staff_lists)
        ids = {id for staff in lists for id in staff.institution_ids}
        names = {u["id"]: u["name"] for u in graph.reading(lambda tx: Counts(tx).describe(ids))}
    if not lists:
        console.print("There are no staff lists. Add one with `affilgraph import-staff`.")
    for staff in lists:
        print_line(f"{staff.id}: {counted(len(staff.posts), 'row')}")
        for id in staff.institution_ids:
            print_line(f"  {id}  {names.get(id, '(no longer in the graph)')}")


@command.command()
@click.argument("name")
@queries.output_option()
@click.pass_obj
def show(settings: Settings, name: str, output: Path | None) -> None:
    """Show each row of a list: whether its person and unit were found, and its publications."""
    from affilgraph.export.tables import save_table
    from affilgraph.graph.connect import open_graph
    from affilgraph.graph.state import read_consistent
    from affilgraph.people.staff_lists import read_staff_lists, the_staff_list
    from affilgraph.people.staff_report import COLUMNS, report

    with open_graph(settings) as graph:
        rows = read_consistent(
            graph, lambda tx: report(tx, the_staff_list(read_staff_lists(tx), name))
        )
    if output:
        console.print(f"Wrote {counted(save_table(rows, COLUMNS, output), 'row')}.")
        return
    lines = (
        [
            row["publications"],
            row["outcome"],
            row["name"],
            " > ".join(row["unit_names"]) or row["unit"],
        ]
        for row in rows
    )
    print_table(["Publications", "Outcome", "Name", "Unit"], lines)


@command.command()
@click.argument("name")
@worker_options
@click.pass_obj
def remove(settings: Settings, /, name: str, **options: Any) -> None:
    """Take a staff list out of the graph, with all its names."""
    from affilgraph.intake.changes import Changes

    with open_pipeline(settings, **options) as pipeline:
        Changes(pipeline).remove("staff", name)
    console.print(f"Removed the staff list {name}.")
