"""Checks that a command's text arguments are UTF-8. A file's name may be in any encoding."""

from typing import Any

import click

from affilgraph.settings import is_utf8


class Utf8Text(click.types.StringParamType):
    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> str:
        text: str = super().convert(value, param, ctx)
        if not is_utf8(text):
            shown = text[:80].encode(errors="replace").decode()
            self.fail(f"{shown!r} is not UTF-8. Set your terminal or script to UTF-8.", param, ctx)
        return text


def require_utf8(command: click.Command) -> click.Command:
    """Make every text parameter of a command, and of its subcommands, refuse other encodings."""
    for parameter in command.params:
        if parameter.type is click.STRING:
            parameter.type = Utf8Text()
    for subcommand in command.commands.values() if isinstance(command, click.Group) else ():
        require_utf8(subcommand)
    return command
