"""Commands, routes and Python take the same options."""

import subprocess
import sys
from typing import Annotated, Literal, Unpack

import click
import pytest
from click.testing import CliRunner
from fastapi import FastAPI
from pydantic import Field

from affilgraph.api.parameters import Options, parameters_of
from affilgraph.cli.main import main
from affilgraph.cli.options import flags_of
from affilgraph.query.arguments import checked
from affilgraph.query.options import Filters
from tests.api.servers import served


class MoreFilters(Filters, total=False):
    colour: Annotated[Literal["red", "blue"], Field(default="red", description="Which colour.")]
    tag: Annotated[list[str] | None, Field(default=None, description="Repeat it.")]
    shaded: Annotated[bool, Field(default=True, description="With shade.")]


@checked
def query(*, size: Annotated[int, Field(le=9)] = 3, **filters: Unpack[MoreFilters]):
    return {"size": size} | {name: value for name, value in filters.items() if value is not None}


@click.command()
@flags_of(query)
def command(**options):
    return query(**options)


@pytest.fixture(scope="module")
def api():
    app = FastAPI()

    @app.get("/")
    def route(options: Annotated[Options, parameters_of(query)]):
        return query(**options)

    with served(app) as client:
        yield client


@pytest.mark.parametrize(
    ("options", "flags"),
    [
        ({}, ""),
        ({"size": 9, "from_year": 2015}, "--size 9 --from-year 2015"),
        ({"colour": "blue", "shaded": False}, "--colour blue --no-shaded"),
        ({"tag": ["a", "b"]}, "--tag a --tag b"),
    ],
)
def test_one_definition_serves_all_three(api, options, flags):
    by_command = command.main(flags.split(), standalone_mode=False)
    assert by_command == api.get("/", params=options).json() == query(**options)
    assert by_command.items() >= options.items()


@pytest.mark.parametrize(("name", "value"), [("size", "10"), ("colour", "green")])
def test_a_limit_holds_for_the_command_and_the_route(api, name, value):
    assert CliRunner().invoke(command, [f"--{name}", value]).exit_code == 2
    assert api.get("/", params={name: value}).status_code == 422


def test_help_reaches_the_command_and_the_schema(api):
    assert "Which colour." in CliRunner().invoke(command, ["--help"]).output
    assert "Which colour." in api.get("/openapi.json").text


@pytest.mark.parametrize("line", ["decisions -o d.json export", "review --within X search-web"])
def test_an_option_before_a_subcommand_is_not_ignored(line):
    assert "has no effect before" in CliRunner().invoke(main, line.split()).output


def test_the_list_of_commands_imports_none_of_them():
    line = [sys.executable, "-X", "importtime", "-m", "affilgraph", "--help"]
    result = subprocess.run(line, capture_output=True, text=True, check=True)
    assert "Rank a unit's children" in result.stdout
    assert "neo4j" not in result.stderr
