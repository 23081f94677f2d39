"""The options of every command that lets the user choose how strings are linked."""

from collections.abc import Callable

import click

from affilgraph.errors import InputError
from affilgraph.link.linker import DEFAULT_METHOD, METHODS, THRESHOLDS, least_score


def linker_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add the options `--method` and `--threshold` to a command."""
    method = click.option(
        "--method",
        type=click.Choice(METHODS),
        default=DEFAULT_METHOD,
        help=f"The default is {DEFAULT_METHOD}. The others link as published papers do.",
    )
    named = ", ".join(f"{name} ({score})" for name, score in THRESHOLDS.items())
    threshold = click.option(
        "--threshold",
        metavar="SCORE",
        callback=_threshold,
        help=f"The least score of a link: a number up to 1, or one of {named}. Higher gives fewer "
        "wrong links and more missing ones. The default is balanced.",
    )
    return method(threshold(command))


def _threshold(context: click.Context, option: click.Parameter, value: str | None) -> float | None:
    try:
        return least_score(value)
    except InputError as error:
        raise click.BadParameter(str(error)) from None
