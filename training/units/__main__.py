"""Fits both models, and replaces the shipped ones.

    AFFILGRAPH_ROR=ror.zip python -m training.units WORK_FOLDER --chart FILE... CORPUS_FILE...

It is seeded. WORK_FOLDER keeps the slow early steps: empty it after a change to the parser.
"""

import gc
import math
import pickle
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from random import Random
from typing import TypeVar

import click
import numpy as np

from affilgraph.hierarchy.consensus.families import FACULTIES
from affilgraph.hierarchy.consensus.models import Models, save_models
from affilgraph.hierarchy.consensus.vectors import Lexicon
from affilgraph.link.boosted_trees.trees import Forest
from affilgraph.link.opening import open_linker
from affilgraph.settings import Settings
from training.units import corpus, trees
from training.units.attested import Attested, attest
from training.units.examples import Lesson
from training.units.fitting import Examples
from training.units.hiding import hide_edges
from training.units.homes import fit_homes
from training.units.meanings import count_institutions, distil
from training.units.simulation import Simulation
from training.units.structures import Structures
from training.units.trees import Tree
from training.units.variants import Variants

T = TypeVar("T")
A_FILE = click.Path(exists=True, dir_okay=False, path_type=Path)
_TREES = 200
_FROM_CHARTS = 0.4
_SMALLEST, _LARGEST = 15, 6_000
"""Publications of a simulated institution."""


@click.command(help=__doc__)
@click.argument("work", type=click.Path(file_okay=False, path_type=Path))
@click.argument("files", nargs=-1, required=True, type=A_FILE)
@click.option("--chart", "charts", multiple=True, required=True, type=A_FILE)
@click.option("--institutions", "simulated", default=1_500, show_default=True, help="To simulate.")
def main(work: Path, files: Sequence[Path], charts: Sequence[Path], simulated: int) -> None:
    def kept(name: str, make: Callable[[], T]) -> T:
        if not (file := work / f"{name}.pickle").exists():
            click.echo(f"Making the {name}", err=True)
            work.mkdir(parents=True, exist_ok=True)
            file.write_bytes(pickle.dumps(make()))
        return pickle.loads(file.read_bytes())

    def sources() -> tuple[list[list[Tree]], list[Attested], Lexicon]:
        if not (linker := open_linker(Settings.from_environment())):
            raise click.ClickException("Set AFFILGRAPH_ROR to a ROR dump.")
        paths = kept("paths", lambda: corpus.read_paths(files, linker))
        written = list(corpus.institutions(paths, linker.registry))
        real = [list(trees.chart_trees(file)) for file in charts]
        real.append(list(trees.registry_trees(linker.registry)))
        names = [{name.text for s in each.statements for name in s.names} for each in written]
        names += [{n for unit in tree for n in unit.names} for own in real for tree in own]
        institutions = count_institutions(names)
        meanings = kept("meanings", lambda: distil(sorted(set().union(*names)), institutions))
        attested = list(filter(None, (attest(each, meanings) for each in written)))
        real = list(filter(None, (list(trees.academic(own, institutions)) for own in real)))
        return real, attested, Lexicon(meanings, meanings, meanings, institutions)

    gc.disable()
    real, attested, lexicon = kept("trees", sources)
    every = [each.tree for each in attested] + [tree for own in real for tree in own[:60]]
    # A tree's examples are judged by word statistics from the other half, as a new one's will be.
    halves = {id(tree): number % 2 for number, tree in enumerate(every)}
    *of_halves, lexicon = kept(
        "homes", lambda: [_with_homes(lexicon, own) for own in (every[1::2], every[::2], every)]
    )
    simulations = list(_simulate(real, attested, lexicon, simulated))
    same_unit = _fit("same unit", (lesson.of_sameness(lexicon) for _, lesson in simulations))
    models = [Models(each, Forest(**same_unit), Forest(**same_unit)) for each in of_halves]
    random = Random(2)
    hidden = [
        (each.tree, Lesson(hide_edges(each, random)))
        for each in attested
        if _has_faculties(each.tree) and random.random() < 0.5
    ]
    lessons = (each.of_parents(models[halves.get(id(t), 0)]) for t, each in simulations + hidden)
    save_models(lexicon, same_unit, _fit("parent", lessons))


def _with_homes(lexicon: Lexicon, fitted_on: Sequence[Tree]) -> Lexicon:
    as_unit, as_parent = fit_homes(fitted_on, lexicon.meanings, np.random.default_rng(1))
    return lexicon._replace(as_unit=as_unit, as_parent=as_parent)


def _has_faculties(tree: Tree) -> bool:
    return len({u.parent for u in tree if u.parent and u.parent.family in FACULTIES}) > 1


def _simulate(
    charts: Sequence[Sequence[Tree]], attested: Sequence[Attested], lexicon: Lexicon, count: int
) -> Iterator[tuple[Tree, Lesson]]:
    """Draw each file of charts alike, and the corpus's trees by how much of them is attested."""
    random, written = Random(1), [each.tree for each in attested]
    structures, variants = Structures(written, random), Variants(lexicon, random)
    weights = [sum(bool(unit.parent) for unit in tree) for tree in written]
    for _ in range(count):
        if is_chart := random.random() < _FROM_CHARTS:
            own = random.choice(charts)
            [real] = random.choices(own, [len(tree) for tree in own])
        else:
            [real] = random.choices(written, weights)
        if tree := structures.reshape(real, is_chart=is_chart):
            size = math.exp(random.triangular(math.log(_SMALLEST), *[math.log(_LARGEST)] * 2))
            yield real, Lesson(Simulation(tree, structures, variants, random).run(int(size)))


def _fit(name: str, cases: Iterator) -> dict:
    examples = Examples(cases)
    forest, calibration = examples.fit(_TREES)
    click.echo("\n".join([f"{name}: {len(examples.truth):,} examples", *calibration, ""]))
    return forest


if __name__ == "__main__":
    main()
