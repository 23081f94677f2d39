"""The questions of the Cypher cookbook, in the forms that Neo4j Browser takes."""

from html import escape
from importlib.resources import files
from pathlib import Path
from string import Template
from typing import NamedTuple
from zipfile import ZipFile

from affilgraph import cypher

GUIDE = "affilgraph.html"
STYLE = "affilgraph.grass"
FAVOURITES = "affilgraph-favourites.zip"
SLIDE = '<slide><div style="padding: 0 18px">{}</div></slide>'


class Recipe(NamedTuple):
    name: str
    question: str
    statement: str


def recipe(name: str) -> Recipe:
    """Read a query of the cookbook. The first line of its file is the question."""
    question, *lines = cypher.text(name).splitlines()
    statement = "\n".join(line for line in lines if not line.startswith("//"))
    return Recipe(name.rpartition("/")[2], question.removeprefix("// "), statement)


def recipes() -> list[Recipe]:
    return [recipe(name) for name in cypher.names("cookbook")]


def set_parameters() -> str:
    """The Browser command that gives every parameter of the cookbook a value."""
    query = " ".join(recipe("browser/starting_values").statement.split())
    names = "unit, name, from_year, to_year, place, spelling, other_spelling"
    return f":param [{{{names}}}] => {{ {query} }}"


def guide() -> str:
    slides = (
        SLIDE.format(f"<h4>{escape(question)}</h4>{_runnable(statement)}")
        for _, question, statement in recipes()
    )
    page = Template(_resource(GUIDE))
    return page.substitute(set_parameters=_runnable(set_parameters()), slides="\n".join(slides))


def style() -> str:
    return _resource(STYLE)


def save_for_import(folder: Path) -> list[Path]:
    """Write the files that any Neo4j Browser accepts when they are dropped on its window."""
    with ZipFile(folder / FAVOURITES, "w") as archive:
        start = f"// 00 Start here: choose the largest institution\n{set_parameters()}"
        archive.writestr("affilgraph/00_start.cypher", start)
        for name, question, statement in recipes():
            title = f"// {name.partition('_')[0]} {question}"  # Browser sorts by title.
            archive.writestr(f"affilgraph/{name}.cypher", f"{title}\n{statement}")
    (folder / STYLE).write_text(style(), encoding="utf-8")
    return [folder / FAVOURITES, folder / STYLE]


def _runnable(text: str) -> str:
    return f'<pre class="pre-scrollable code runnable">{escape(text)}</pre>'


def _resource(name: str) -> str:
    return files(__package__).joinpath(name).read_text(encoding="utf-8")
