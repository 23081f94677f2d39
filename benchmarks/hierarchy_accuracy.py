"""Scores the hierarchy methods on every labelled set in a folder, through the command line.

    AFFILGRAPH_ROR=ror.zip python benchmarks/hierarchy_accuracy.py LABELLED_FOLDER

A row of a set has an `affiliation` and its true `path`. Each set is ingested alone, exported and
removed again, in a temporary home with a Neo4j of its own.
"""

import json
import os
import subprocess
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from itertools import product
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from affilgraph.evaluate.hierarchy import Answer, pair_scores, read_paths, subtree_scores
from affilgraph.hierarchy.method import METHOD_NAMES

PAIR_MEASURES = ("same_top_level", "same_unit", "strictly_above")


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option(
    "--method",
    "methods",
    type=click.Choice(METHOD_NAMES),
    multiple=True,
    default=("default", "paper"),
    show_default=True,
)
@click.option("--no-registry", is_flag=True, help="Discover institutions from the strings alone.")
@click.option("--sets", default="*", help="A pattern for the sets' names, such as 'wos*'.")
@click.option(
    "--keep", type=click.Path(file_okay=False, path_type=Path), help="A folder for the exports."
)
def main(
    folder: Path, methods: tuple[str, ...], no_registry: bool, sets: str, keep: Path | None
) -> None:
    if not no_registry and "AFFILGRAPH_ROR" not in os.environ:
        raise click.ClickException("Set AFFILGRAPH_ROR to a ROR dump.")
    options = ["--no-registry"] if no_registry else []
    click.echo(f"| set | method | subtree F1 by depth | {' | '.join(PAIR_MEASURES)} |")
    click.echo("|---|---|---|--:|--:|--:|")
    with TemporaryDirectory() as scratch, empty_graph(Path(scratch) / "home") as affilgraph:
        exports = keep or Path(scratch)
        exports.mkdir(parents=True, exist_ok=True)
        previous = None
        for method, labelled in product(methods, sorted(folder.glob(f"{sets}.jsonl"))):
            if previous:
                affilgraph("sources", "remove", previous.name, "--workers", "1")
            affilgraph("ingest", labelled, "--method", method, "--workers", "1", *options)
            export = exports / f"{labelled.stem}.{method}.jsonl"
            affilgraph("export", "affiliations", "-o", export)
            click.echo(f"| {labelled.stem} | {method} | {' | '.join(score(labelled, export))} |")
            previous = labelled


@contextmanager
def empty_graph(home: Path) -> Iterator[Callable[..., None]]:
    """Runs commands in `home`, and never on a server that the environment names."""
    inherited = {name: value for name, value in os.environ.items() if not name.startswith("NEO4J_")}
    environment = inherited | {"AFFILGRAPH_HOME": str(home)}

    def affilgraph(*arguments: str | Path) -> None:
        command = [sys.executable, "-m", "affilgraph", *map(str, arguments)]
        done = subprocess.run(command, env=environment, capture_output=True, encoding="utf-8")
        if done.returncode:
            raise click.ClickException(f"affilgraph {arguments[0]} failed:\n{done.stderr}")

    try:
        yield affilgraph
    finally:
        affilgraph("db", "stop")


def score(labelled: Path, export: Path) -> list[str]:
    with export.open(encoding="utf-8") as lines:
        answers = {
            row["affiliation"]: Answer(
                frozenset(row["unit_ids"]),
                frozenset(row["ancestor_ids"]),
                frozenset(row["top_level_ids"]),
            )
            for row in map(json.loads, lines)
        }
    rows = [(path, answers.get(text, Answer())) for text, path in read_paths(labelled).items()]
    pairs = pair_scores(rows)
    return [
        " / ".join(f"{f1:.3f}" for f1 in subtree_scores(rows).values()),
        *(f"{pairs[name].f1:.3f}" if name in pairs else "" for name in PAIR_MEASURES),
    ]


if __name__ == "__main__":
    main()
