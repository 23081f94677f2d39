"""Command-line options, built from the options of the function that answers a command."""

from collections.abc import Callable, Collection
from typing import Any

import click
from click.core import ParameterSource
from pydantic import TypeAdapter

from affilgraph.cli.output import Decorator
from affilgraph.query.options import Option, options_of


def flags_of(function: Callable[..., object], *, without: Collection[str] = ()) -> Decorator:
    """Give a command a flag for each option of `function`, but for those it handles itself."""

    def decorate(command: Any) -> Any:
        for option in reversed(options_of(function)):
            if option.name not in without:
                command = _flag(option)(command)
        return command

    return decorate


def paged_flags_of(
    function: Callable[..., object], *, rows: int = 25, without: Collection[str] = ()
) -> Decorator:
    """Give a command the flags of a function that returns a list, of which it prints `rows`."""
    flags = flags_of(function, without={"limit", "offset", *without})
    return lambda command: flags(limit_option(rows)(command))


def limit_option(rows: int) -> Decorator:
    """Build `--limit` for a command that prints some rows, and writes all of them to a file."""

    def chosen(context: click.Context, _: click.Parameter, limit: int | None) -> int | None:
        if limit is None and not context.params.get("output"):
            return rows
        return limit or None

    return click.option(
        "--limit",
        type=click.IntRange(0),
        metavar="N",
        callback=chosen,
        help=f"Show this many; 0 is all. By default {rows}, and all with --output.",
    )


def refuse_options_before_subcommand(context: click.Context) -> None:
    """Refuse a group's own options when a subcommand follows, which would never see them."""
    for option in context.command.params:
        if context.get_parameter_source(option.name or "") is ParameterSource.COMMANDLINE:
            raise click.UsageError(
                f"{option.opts[0]} has no effect before {context.invoked_subcommand}. "
                "Put a subcommand's options after its name."
            )


def _flag(option: Option) -> Decorator:
    name = option.name.replace("_", "-")
    schema = TypeAdapter(option.type).json_schema()
    schema = schema.get("anyOf", [schema])[0]  # The other alternative is None.
    if schema["type"] == "boolean":
        flag = f"--{name}/--no-{name}" if option.default else f"--{name}"
        return click.option(flag, is_flag=True, default=option.default, help=option.help)
    repeated = schema["type"] == "array"
    return click.option(
        f"--{name}",
        type=_value_type(schema["items"] if repeated else schema),
        multiple=repeated,
        callback=(lambda _, __, values: list(values) or option.default) if repeated else None,
        default=option.default,
        show_default=True,
        metavar=option.placeholder,
        help=option.help,
    )


def _value_type(schema: dict[str, Any]) -> Any:
    if "enum" in schema:
        return click.Choice(schema["enum"])
    number = {"integer": click.IntRange, "number": click.FloatRange}.get(schema["type"])
    return number(schema.get("minimum"), schema.get("maximum")) if number else click.STRING
