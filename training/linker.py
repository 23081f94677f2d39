"""Fits the default linker's model on the `train` rows of the sets in sets.toml.

    AFFILGRAPH_ROR=ror.zip python -m training.linker LABELLED_FOLDER

It also fits on strings that it makes from the registry. It reports cross-validated measures for
each set and each kind of those, and never reads a `test` row's label.
"""

import gzip
from pathlib import Path

import click
import orjson

from affilgraph.evaluate.links import Judged, errors, measure
from affilgraph.link.boosted_trees.choice import Chooser
from affilgraph.link.boosted_trees.index import Index
from affilgraph.link.boosted_trees.model import MODEL_FILE
from affilgraph.link.boosted_trees.query import QueryReader
from affilgraph.link.boosted_trees.ragged import Table
from affilgraph.link.boosted_trees.rules import ruled_log_odds
from affilgraph.link.boosted_trees.scoring import find_candidates, shortlist
from affilgraph.link.boosted_trees.trees import probability
from affilgraph.link.linker import THRESHOLDS
from affilgraph.link.opening import index_of
from affilgraph.parse.parser import parse
from affilgraph.ror.arrays import Arrays, Rows
from affilgraph.ror.compiled import open_registry
from affilgraph.settings import Settings
from training.boosting import Booster
from training.examples import Example, label, read_examples
from training.made_up import made_up_examples
from training.made_up.census import Census
from training.made_up.variants import Variants

_USUAL_FROM = 20
"""A term in fewer records than this is rare in any registry."""


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--errors", "errors_file", type=Path, help="Write cross-validation's errors here.")
@click.option("--dry-run", is_flag=True, help="Report, but leave the shipped model as it is.")
def main(folder: Path, errors_file: Path | None, dry_run: bool) -> None:
    settings = Settings.from_environment()
    registry = open_registry(settings)
    if registry is None:
        raise click.ClickException("Training needs the whole registry. Set AFFILGRAPH_ROR.")
    arrays = index_of(registry, settings.cache)
    index = Index(registry, arrays, {})
    census = Census(registry, Variants(registry, arrays))
    examples = [*read_examples(folder, registry), *made_up_examples(census)]
    strings = [parse(example.row.affiliation) for example in examples]
    query = QueryReader(index.vocabulary).read(strings)

    candidates, features = find_candidates(query, index)
    screen = Booster(features, label(candidates, examples, query, index), trees=150, rate=0.1)
    candidates.chance = probability(screen.held_out_log_odds())
    finalists, features = shortlist(candidates, features, query, index)
    judge = Booster(features, label(finalists, examples, query, index), trees=700, rate=0.035)
    finalists.log_odds = judge.held_out_log_odds()
    finalists.log_odds = ruled_log_odds(finalists, features, index)

    chooser = Chooser(registry, index, THRESHOLDS["balanced"])
    by_name = chooser.by_name(query, finalists)
    judged = [
        Judged(example.row, chooser.choose(chooser.with_identifiers(parsed, matches)))
        for example, parsed, matches in zip(examples, strings, by_name, strict=True)
    ]
    _report(examples, judged, candidates, index)
    if errors_file:
        rows = (
            orjson.dumps({"set": example.source, **error}) + b"\n"
            for example, one in zip(examples, judged, strict=True)
            for error in errors([one], registry)
        )
        errors_file.write_bytes(b"".join(rows))
    if not dry_run:
        model = {"screen": screen.forest(), "judge": judge.forest(), "usual_counts": _usual(arrays)}
        MODEL_FILE.write_bytes(gzip.compress(orjson.dumps(model), mtime=0))


def _report(examples: list[Example], judged: list[Judged], candidates: Table, index: Index) -> None:
    offered = set(
        zip(candidates.string.tolist(), index.ids[candidates.answer].tolist(), strict=True)
    )
    click.echo(f"{'set':<30}{'strings':>8}{'offered':>8}{'P':>7}{'R':>7}{'F1':>7}{'string F1':>10}")
    for source in dict.fromkeys(example.source for example in examples):
        rows = [row for row, example in enumerate(examples) if example.source == source]
        true = {(row, id) for row in rows for id in examples[row].row.ids}
        scores = measure([judged[row] for row in rows])
        click.echo(
            f"{source:<30}{len(rows):>8}{len(true & offered) / max(1, len(true)):>8.3f}"
            f"{scores.precision:>7.3f}{scores.recall:>7.3f}{scores.f1:>7.3f}"
            f"{scores.per_string_f1:>10.3f}"
        )


def _usual(arrays: Arrays) -> dict[str, int]:
    counts = zip(Rows(arrays, "vocabulary")[0], arrays["terms.count"].tolist(), strict=True)
    return {term: count for term, count in counts if count >= _USUAL_FROM}


if __name__ == "__main__":
    main()
