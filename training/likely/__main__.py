"""Fits the model of likely parents on a corpus, by hiding edges that its authors wrote.

    AFFILGRAPH_ROR=ror.zip python -m training.likely CORPUS_FILE...

It reports how well the probabilities hold on institutions that the trees have not seen.
"""

import pickle
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise
from pathlib import Path

import click
import numpy as np

from affilgraph.hierarchy.likely.features import Statistics
from affilgraph.hierarchy.likely.institution import Institution, Unit
from affilgraph.hierarchy.likely.model import save_model
from affilgraph.hierarchy.likely.subjects import Vectors
from affilgraph.link.boosted_trees.trees import Forest
from affilgraph.link.opening import open_linker
from affilgraph.settings import Settings
from training.likely.corpus import institutions, read_paths
from training.likely.forest import Examples, fit_forest
from training.likely.hiding import hide_edges, without_namesakes
from training.likely.homes import fit_homes
from training.likely.kinds import fit_shares
from training.likely.meanings import distil

Corpus = Mapping[str, Sequence[Unit]]
"""The units of each institution."""

_SEED = 1
_FOLDS = 3
_ANOTHER_PUZZLE_FROM = (0, 40, 120, 120, 400, 400)
"""An institution with more units gives more puzzles, as it is more like a user's own."""


@click.command(help=__doc__)
@click.argument("files", nargs=-1, type=click.Path(exists=True, path_type=Path))
@click.option("--cache", type=Path, help="Keep the linked strings here, or take them from here.")
def main(files: tuple[Path, ...], cache: Path | None) -> None:
    corpus = _read(files, cache)
    random = np.random.default_rng(_SEED)
    meanings = distil({root: {n for u in own for n in u.names} for root, own in corpus.items()})
    shares = fit_shares(Institution.of(*each) for each in corpus.items())
    corpus = {root: without_namesakes(units) for root, units in corpus.items()}

    folds = [Examples.joined(_examples(corpus, fold, meanings, random)) for fold in range(_FOLDS)]
    _report(folds[0], Forest(**fit_forest(Examples.joined(folds[1:]))))
    click.echo(f"In a faculty, and if named for one: {shares}")
    forest = fit_forest(Examples.joined(folds))
    save_model(_statistics(corpus, meanings, random), forest, shares)


def _read(files: Sequence[Path], cache: Path | None) -> Corpus:
    linker = open_linker(Settings.from_environment())
    if linker is None:
        raise click.ClickException("Training needs the whole registry. Set AFFILGRAPH_ROR.")
    if cache and cache.exists():
        paths = pickle.loads(cache.read_bytes())
    else:
        paths = read_paths(files, linker)
        if cache:
            cache.write_bytes(pickle.dumps(paths))
    if not (corpus := dict(institutions(paths, linker.registry))):
        raise click.ClickException("The files name no faculty of a registered institution.")
    return corpus


def _statistics(corpus: Corpus, meanings: Vectors, random: np.random.Generator) -> Statistics:
    known = [Institution.of(root, units) for root, units in corpus.items()]
    return Statistics(meanings, *fit_homes(known, meanings, random))


def _examples(
    corpus: Corpus, fold: int, meanings: Vectors, random: np.random.Generator
) -> Iterator[Examples]:
    """Make one fold's puzzles, with word statistics that come from the other institutions."""
    own = dict(list(corpus.items())[fold::_FOLDS])
    others = {root: units for root, units in corpus.items() if root not in own}
    statistics = _statistics(others, meanings, random)
    for root, units in own.items():
        for least in _ANOTHER_PUZZLE_FROM:
            if len(units) > least and (
                examples := Examples.of(hide_edges(root, units, random), statistics)
            ):
                yield examples


def _report(examples: Examples, forest: Forest) -> None:
    features = {name: values.ravel() for name, values in examples.features.items()}
    chances = examples.chances(forest.log_odds(features))
    best = chances.max(axis=1)
    is_right = examples.right[np.arange(len(best)), chances.argmax(axis=1)] > 0
    click.echo("| probability | hidden edges | mean probability | right |")
    click.echo("|---|--:|--:|--:|")
    for low, high in pairwise((0, 0.2, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1)):
        rows = (low < best) & (best <= high)
        click.echo(
            f"| {low} to {high} | {rows.sum():,} "
            f"| {best[rows].mean():.2f} | {is_right[rows].mean():.2f} |"
        )


if __name__ == "__main__":
    main()
