"""`affilgraph curate`"""

from pathlib import Path
from typing import Any

import click

from affilgraph.cli.curation import (
    curator_options,
    open_curator,
    print_batch,
    print_decision,
    validate_fields,
)
from affilgraph.settings import Settings

string = click.argument("affiliation", metavar="STRING")
unit = click.argument("unit_id", metavar="UNIT")
also = click.option(
    "--also", metavar="STRING", multiple=True, help="Decide the same for this one, in one batch."
)


@click.group()
def command() -> None:
    """Correct the graph. A decision outranks the algorithms, and outlasts every update.

    A UNIT is a name or an id. A STRING is an affiliation exactly as it was ingested, or the id
    that `affilgraph review` shows. `affilgraph decisions` lists and undoes decisions.

    \b
    Examples:
      affilgraph curate accept "Aldermoor Univ, Leeds" 0zadmr112
      affilgraph curate merge "Department of Chemisty" "Department of Chemistry"
      affilgraph curate move "Department of Mathematics" "Faculty of Science" --note "Since 2009"
    """


@command.command()
@string
@click.argument("ror_id")
@also
@curator_options
def accept(**fields: Any) -> None:
    """Confirm that a string names an organisation."""
    _decide("accept", fields)


@command.command()
@string
@click.argument("ror_id")
@also
@curator_options
def reject(**fields: Any) -> None:
    """Deny that a string names an organisation."""
    _decide("reject", fields)


@command.command()
@string
@click.argument("ror_ids", nargs=-1)
@also
@curator_options
def choose(**fields: Any) -> None:
    """Link a string to these organisations and no other, or to none."""
    _decide("choose", fields)


@command.command()
@string
@click.argument("unit_ids", metavar="[UNIT]...", nargs=-1)
@also
@curator_options
def place(**fields: Any) -> None:
    """Count a string for these units, or for none."""
    _decide("place", fields)


@command.command()
@unit
@click.argument("into_id", metavar="INTO")
@curator_options
def merge(**fields: Any) -> None:
    """Give a unit's strings and children to another."""
    _decide("merge", fields)


@command.command()
@unit
@click.argument("other_id", metavar="OTHER")
@curator_options
def separate(**fields: Any) -> None:
    """Record that two units are not the same."""
    _decide("separate", fields)


@command.command()
@unit
@click.argument("name")
@click.argument("affiliations", metavar="STRING...", nargs=-1, required=True)
@click.option(
    "--parent",
    "parent_ids",
    metavar="UNIT",
    multiple=True,
    help="Where the new unit lies. By default beside the old one.",
)
@curator_options
def split(parent_ids: tuple[str, ...], **fields: Any) -> None:
    """Make some of a unit's strings a new unit called NAME.

    `affilgraph strings UNIT --direct` lists them.
    """
    _decide("split", fields | {"parent_ids": parent_ids or None})


@command.command()
@unit
@click.argument("parent_ids", metavar="[PARENT]...", nargs=-1)
@click.option("--to-top", is_flag=True, help="Make it an institution, without a parent.")
@curator_options
def move(to_top: bool, **fields: Any) -> None:
    """Put a unit, with all beneath it, under other parents."""
    if to_top == bool(fields["parent_ids"]):
        raise click.UsageError("Give either the new parents or --to-top.")
    _decide("move", fields)


@command.command()
@unit
@click.argument("name")
@curator_options
def rename(**fields: Any) -> None:
    """Give a unit another name."""
    _decide("rename", fields)


@command.command()
@click.argument("name")
@click.argument("parent_ids", metavar="[PARENT]...", nargs=-1)
@click.option("--kind", help="Such as faculty. By default what the name says.")
@curator_options
def create(**fields: Any) -> None:
    """Add a unit that no string has founded. Without a parent, it is an institution."""
    _decide("create", fields)


@command.command()
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@curator_options
@click.pass_obj
def batch(settings: Settings, /, file: Path, **signature: Any) -> None:
    """Make the decisions of a JSON file in one update, or none if any is refused.

    \b
    FILE is a list of decisions as the API takes them, where `who` may be left out:
      [{"action": "move", "unit_id": "Dept Math", "parent_ids": ["Faculty of Science"]}]
    """
    from affilgraph.curation.exchange import read_requests

    _decide_all(settings, [signature | fields for fields in read_requests(file)])


def _decide(action: str, fields: dict[str, Any]) -> None:
    from affilgraph.decisions.requests import Request

    settings, others = click.get_current_context().obj, fields.pop("also", ())
    fields |= {"action": action}
    if others:
        _decide_all(settings, [fields, *(fields | {"affiliation": each} for each in others)])
        return
    request = validate_fields(Request, fields)
    with open_curator(settings) as curator:
        print_decision(curator.decide(request))


def _decide_all(settings: Settings, decisions: list[dict[str, Any]]) -> None:
    from affilgraph.decisions.requests import Batch

    requests = validate_fields(Batch, {"decisions": decisions}).decisions
    with open_curator(settings) as curator:
        print_batch(curator.decide_all(requests))
