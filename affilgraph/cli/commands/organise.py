"""`affilgraph organise`"""

from typing import TYPE_CHECKING, Any

import click

from affilgraph.cli import curation
from affilgraph.cli.console import counted
from affilgraph.cli.options import flags_of, limit_option
from affilgraph.cli.printing import print_line, print_row_count, print_table
from affilgraph.curation.organise import Acceptance, organisation
from affilgraph.query.window import Window
from affilgraph.settings import Settings

if TYPE_CHECKING:
    from affilgraph.curation.results import LooseUnit, Organisation


@click.command()
@click.argument("institution", metavar="NAME_OR_ID")
@flags_of(organisation)
@click.option("--accept", is_flag=True, help="Accept those best suggestions, as one batch.")
@limit_option(25)
@curation.json_option
@curation.curator_options
@click.pass_obj
def command(
    settings: Settings,
    /,
    institution: str,
    min_confidence: float | None,
    accept: bool,
    limit: int | None,
    as_json: bool,
    **signature: Any,
) -> None:
    """Show an institution's faculties, and suggestions for its floating and likely units.

    A * marks the faculty that a unit counts for meanwhile. To decide otherwise, use
    `affilgraph curate`.

    \b
    Examples:
      affilgraph organise "University of Trier"
      affilgraph organise "University of Trier" --min-confidence 0.8 --accept
    """
    if accept:
        if min_confidence is None:
            raise click.UsageError("--accept needs --min-confidence.")
        fields = {"min_confidence": min_confidence, **signature}
        acceptance = curation.validate_fields(Acceptance, fields)
        with curation.open_curator(settings) as curator:
            batch = curator.accept_suggestions(institution, acceptance)
        print_line(batch.model_dump_json()) if as_json else curation.print_batch(batch)
        return
    found = curation.read_graph(
        settings,
        lambda tx, context: organisation(
            tx, context, settings, institution, Window(limit), min_confidence=min_confidence
        ),
    )
    print_line(found.model_dump_json()) if as_json else _print(found)


def _print(found: "Organisation") -> None:
    faculties = ([each.publications, each.likely, each.id, each.name] for each in found.faculties)
    print_table(["Publications", "Likely", "Id", "Faculty"], faculties)
    print_line()
    units = ([each.publications, each.id, each.name, _best(each)] for each in found.items)
    print_table(["Publications", "Id", "Floating or likely unit", "Best suggestion"], units)
    print_row_count(len(found.items), found.total)
    print_line(
        f"\nOf the {counted(found.publications, 'publication')} of {found.institution.name}, "
        f"{found.in_faculties:,} reach a faculty or its like, "
        f"{found.in_faculties - found.surely_in_faculties:,} of them only through a likely unit."
    )


def _best(unit: "LooseUnit") -> str | None:
    firsts = [("beneath", each) for each in unit.moves[:1]]
    firsts += [("merge into", each) for each in unit.merges[:1]]
    if not firsts:
        return None
    how, best = max(firsts, key=lambda first: first[1].score)
    mark = "*" if best.linked else ""
    return f"{best.score:.2f} {how} {best.name}{mark}: {curation.describe_effect(best.effect)}"
