"""The options of every command that lets the user choose how strings are linked."""

from collections.abc import Callable

import click

from affilgraph.link.linker import METHODS, THRESHOLDS


def linker_options(command: Callable[..., None]) -> Callable[..., None]:
    """Add the options `--method` and `--threshold` to a command."""
    method = click.option(
        "--method",
        type=click.Choice(METHODS),
        default="default",
        help="Link as a published paper does, for comparison.",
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
    if value is None:
        return None
    try:
        return THRESHOLDS.get(value.lower()) or float(value)
    except ValueError:
        raise click.BadParameter(f"give a number, or one of {', '.join(THRESHOLDS)}.") from None
