"""`affilgraph fetch`"""

from pathlib import Path

import click

from affilgraph.cli.console import console, counted, progress_bar
from affilgraph.errors import InputError
from affilgraph.settings import Settings

YEAR = click.IntRange(1, 9999)


@click.group()
def command() -> None:
    """Download publications from an open database, to ingest them."""


@command.command()
@click.argument("institution")
@click.option("--from-year", type=YEAR, metavar="Y", help="Inclusive.")
@click.option("--to-year", type=YEAR, metavar="Y", help="Inclusive.")
@click.option("--with-children", is_flag=True, help="Include the organisations beneath it.")
@click.option(
    "-o",
    "--output",
    type=click.Path(dir_okay=False, path_type=Path),
    help="A .jsonl file. By default it is named after the institution and the years.",
)
@click.pass_obj
def openalex(
    settings: Settings,
    institution: str,
    from_year: int | None,
    to_year: int | None,
    with_children: bool,
    output: Path | None,
) -> None:
    """Save an institution's works from OpenAlex, with their affiliation strings.

    INSTITUTION is a ROR id or a name. OpenAlex's key, which is free, is read from
    OPENALEX_API_KEY. A download that was interrupted goes on when you run the command again.

    \b
    Examples:
      affilgraph fetch openalex "University of Trier" --from-year 2015 --to-year 2020
      affilgraph fetch openalex 02778hg05 --with-children -o trier.jsonl
    """
    from affilgraph.fetch.download import fetch_works
    from affilgraph.fetch.institution import find_institution
    from affilgraph.fetch.openalex import Selection

    if output and output.suffix != ".jsonl":
        raise InputError(f"The works are saved as JSON Lines, so {output} must end in .jsonl.")
    if from_year and to_year and from_year > to_year:
        raise InputError(f"The years are reversed: from {from_year} to {to_year}. Swap them.")
    ror_id, name = find_institution(settings, institution, progress_bar)
    selection = Selection(ror_id, from_year, to_year, with_children)
    output = output or Path(selection.file_name)
    works = fetch_works(settings, selection, output, progress_bar)
    console.print(f"Saved {counted(works, 'work')} of {name}. Next: affilgraph ingest {output}")
