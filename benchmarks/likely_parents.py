"""Hides half of the edges from faculties to their units in org charts, and counts those restored.

    python benchmarks/likely_parents.py CHART.csv...

A chart has `id`, `name` and `parent_id`, and one institution. Its faculties are its first-level
units that are named as a faculty, school or college. Only names are used, and no graph.
"""

import csv
import random
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import click

from affilgraph.hierarchy.likely.institution import FACULTY_KINDS, MOVABLE_KINDS, Unit
from affilgraph.hierarchy.likely.suggest import THRESHOLD, suggest_faculties
from affilgraph.parse.model import Label
from affilgraph.parse.parts import read_part

PRECISION = 0.9
FREE = ("centre", "institute")
"""They often lie in no faculty, so their probabilities are lowered."""


class Guess(NamedTuple):
    """The best suggestion for a unit whose edge was hidden."""

    probability: float
    is_right: bool
    kind: str


@click.command(help=__doc__)
@click.argument("charts", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
@click.option("--rounds", default=5, show_default=True, help="How many halves to draw.")
def main(charts: tuple[Path, ...], rounds: int) -> None:
    guesses = {
        chart.name: [guess for seed in range(rounds) for guess in guess_hidden(read(chart), seed)]
        for chart in charts
    }
    guesses["all"] = [guess for own in guesses.values() for guess in own]
    guesses["all but centres and institutes"] = [g for g in guesses["all"] if g.kind not in FREE]
    guesses["those named Department"] = [g for g in guesses["all"] if g.kind == "department"]
    click.echo(f"| chart | hidden | restored at precision {PRECISION} | as shipped | precision |")
    click.echo("|---|--:|--:|--:|--:|")
    for name, own in guesses.items():
        placed = [guess.is_right for guess in own if guess.probability >= THRESHOLD]
        click.echo(
            f"| {name} | {len(own) // rounds} | {restored(own):.0%} "
            f"| {sum(placed) / max(1, len(own)):.0%} | {sum(placed) / max(1, len(placed)):.2f} |"
        )


def read(chart: Path) -> list[Unit]:
    """The institution first. Each unit has one publication, as if one address named it."""
    with chart.open(encoding="utf-8", newline="") as lines:
        rows = sorted(csv.DictReader(lines), key=lambda row: bool(row["parent_id"]))
    return [
        Unit(row["id"], (row["name"],), kind(row["name"]), (row["parent_id"],), frozenset({number}))
        for number, row in enumerate(rows)
    ]


def kind(name: str) -> str:
    label = read_part(name).label
    return "unit" if label is Label.UNKNOWN else str(label)


def guess_hidden(units: Sequence[Unit], seed: int) -> Iterator[Guess]:
    root = (units[0].key,)
    faculties = {(u.key,) for u in units if u.parents == root and u.kind in FACULTY_KINDS}
    children = [unit for unit in units if unit.parents in faculties and unit.kind in MOVABLE_KINDS]
    hidden = random.Random(seed).sample(children, len(children) // 2)
    shown = [unit._replace(parents=root) if unit in hidden else unit for unit in units]
    suggestions = suggest_faculties(root[0], shown)
    for unit in hidden:
        if own := suggestions.get(unit.key):
            yield Guess(own[0].probability, (own[0].faculty,) == unit.parents, unit.kind)
        else:
            yield Guess(0, False, unit.kind)


def restored(guesses: Sequence[Guess]) -> float:
    """The largest share that any threshold restores while enough of its guesses are right."""
    shares = [0.0]
    for threshold in {guess.probability for guess in guesses}:
        taken = [guess.is_right for guess in guesses if guess.probability >= threshold]
        if sum(taken) >= PRECISION * len(taken):
            shares.append(sum(taken) / len(guesses))
    return max(shares)


if __name__ == "__main__":
    main()
