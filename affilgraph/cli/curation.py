"""The options, graph access and output that the curation commands share."""

import getpass
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any, TypeVar

import click

from affilgraph.cli.printing import print_line
from affilgraph.errors import InputError
from affilgraph.settings import Settings

if TYPE_CHECKING:
    from affilgraph.curation.curator import Curator
    from affilgraph.curation.results import LoggedBatch, LoggedDecision, Shift
    from affilgraph.graph.client import Transaction
    from affilgraph.ingest.context import Context

T = TypeVar("T")

json_option = click.option("--json", "as_json", is_flag=True, help="Print it as the API does.")


def curator_options(command: Any) -> Any:
    """Add the options `--who` and `--note` to a command."""
    command = click.option("--note", help="Why, for the log.")(command)
    return click.option(
        "--who", default=_login_name, help="The name in the log. By default your login name."
    )(command)


def validate_fields(kind: Any, fields: dict[str, Any]) -> Any:
    from pydantic import TypeAdapter, ValidationError

    from affilgraph.query.arguments import explain

    try:
        return TypeAdapter(kind).validate_python(fields)
    except ValidationError as error:
        raise InputError(explain(error.errors())) from None


@contextmanager
def open_curator(settings: Settings, *, in_bulk: bool = False) -> Iterator["Curator"]:
    """Open the graph for making decisions.

    Only `in_bulk` are there workers and progress bars, which a single decision would outrun.
    """
    from affilgraph.cli.pipeline import open_pipeline
    from affilgraph.curation.curator import Curator
    from affilgraph.progress import unwatched

    with open_pipeline(settings, workers=None if in_bulk else 1) as pipeline:
        if not in_bulk:
            pipeline.progress = unwatched
        yield Curator(pipeline)


def read_graph(settings: Settings, work: Callable[["Transaction", "Context"], T]) -> T:
    from affilgraph.graph.connect import open_graph
    from affilgraph.graph.state import read_consistent
    from affilgraph.ingest.derivation import current_context

    with open_graph(settings) as graph:
        context = current_context(graph, settings)
        return read_consistent(graph, lambda transaction: work(transaction, context))


def print_decision(decision: "LoggedDecision") -> None:
    print_line(f"{decision.id}  {decision.summary}")
    if decision.reason:
        print_line(f"It does not apply: {decision.reason}")
    elif decision.action in ("create", "split"):
        print_line(f"The new unit's id is {decision.unit_id}.")


def print_batch(batch: "LoggedBatch") -> None:
    for decision in batch.decisions:
        print_decision(decision)
    if batch.decisions[0].action != "undo":
        print_line(f"`affilgraph decisions undo {batch.id}` takes back the whole batch.")


def describe_effect(effect: Sequence["Shift"]) -> str:
    return ", ".join(f"{shift.by:+,} for {shift.name}" for shift in effect) or "no figure changes"


def _login_name() -> str:
    try:
        return getpass.getuser()
    except (KeyError, OSError):  # A container's user may have no name.
        return "unknown"
