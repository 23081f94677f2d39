"""The `affilgraph` command."""

import ast
import logging
import pkgutil
from importlib import import_module
from importlib.resources import files
from typing import Any

import click

from affilgraph.cli import commands
from affilgraph.cli.console import ConsoleHandler, write_utf8
from affilgraph.cli.text import require_utf8
from affilgraph.errors import AffilgraphError
from affilgraph.settings import Settings


class Commands(click.Group):
    """The group of all commands. It imports each only when it is called, for a quick start."""

    def main(self, *arguments: Any, **options: Any) -> Any:
        write_utf8()
        return super().main(*arguments, **options)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return sorted(m.name.replace("_", "-") for m in pkgutil.iter_modules(commands.__path__))

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in self.list_commands(ctx):
            return None
        module = import_module(f"{commands.__name__}.{cmd_name.replace('-', '_')}")
        return require_utf8(module.command)

    def format_commands(self, ctx: click.Context, formatter: click.HelpFormatter) -> None:
        """List the commands by their docstrings alone, as importing them all takes seconds."""
        listed = [click.Command(name, help=_docstring(name)) for name in self.list_commands(ctx)]
        click.Group(commands=listed).format_commands(ctx, formatter)

    def invoke(self, ctx: click.Context) -> Any:
        try:
            return super().invoke(ctx)
        except AffilgraphError as error:
            raise click.ClickException(str(error)) from error


def _docstring(name: str) -> str | None:
    source = files(commands).joinpath(f"{name.replace('-', '_')}.py").read_text(encoding="utf-8")
    functions = (each for each in ast.parse(source).body if isinstance(each, ast.FunctionDef))
    return next(ast.get_docstring(each) for each in functions if each.name == "command")


@click.group(cls=Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="affilgraph")
@click.pass_context
def main(ctx: click.Context) -> None:
    """From affiliation strings to institutions, faculties and departments.

    \b
    Examples:
      affilgraph ingest savedrecs.txt scopus.csv
      affilgraph tree "University of Trier" --from-year 2015 --to-year 2020
      affilgraph serve
    """
    logger = logging.getLogger("affilgraph")
    logger.setLevel(logging.INFO)
    logger.handlers = [ConsoleHandler()]
    ctx.obj = Settings.from_environment()
