"""Cross-validates the n-gram method, and measures what it adds to the linker and the hierarchy.

    AFFILGRAPH_ROR=ror.zip python benchmarks/verified_strings.py LABELLED.jsonl...

A row has `affiliation`, and `ror_ids` or a `path` of units. Rows whose `split` is not train are
left out, and so are those without a label. Each fifth of the strings is answered in turn, with
the other four taken as verified. No database is needed.

Without n-grams, a string's organisations are the linker's, and its unit has the label of most
verified strings that the hierarchy method puts in the same unit.
"""

import json
import random
from collections import Counter, defaultdict
from pathlib import Path
from typing import NamedTuple

import click

from affilgraph.curation.lessons import LEAST_SCORE, MOST_PROPOSALS
from affilgraph.curation.ngrams import NgramModel
from affilgraph.hierarchy.consensus.sameness import PROBABLE
from affilgraph.hierarchy.model import Observed
from affilgraph.ingest.analysis import Analysis, analyse
from affilgraph.ingest.context import Context, LinkerRecipe
from affilgraph.ror.organization import ROR_URL
from affilgraph.settings import Settings

FOLDS = 5
COLUMNS = (
    "set | strings | n-grams: precision | recall | F1 | right without | "
    "right if they fill gaps | among the candidates without | with"
)


class Outcome(NamedTuple):
    truth: set[str]
    answer: list[str]
    """Without n-grams, best first."""
    others: list[str]
    proposals: list[str]


@click.command(help=__doc__)
@click.argument("files", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path))
@click.option("--rows", default=5_000, show_default=True, help="The most strings of one file.")
def main(files: tuple[Path, ...], rows: int) -> None:
    settings = Settings.from_environment()
    if settings.ror_file is None:
        raise click.ClickException("Set AFFILGRAPH_ROR to a ROR dump.")
    context = Context(LinkerRecipe.prepare(settings.ror_file, settings.cache))
    click.echo(f"| {COLUMNS} |\n|---|{'--:|' * COLUMNS.count('|')}")
    for file in files:
        truths, of_units = read_labels(file, rows)
        outcomes = cross_validate(context, truths, of_units)
        figures = " | ".join(f"{figure:.3f}" for figure in measures(outcomes))
        click.echo(f"| {file.stem} | {len(outcomes):,} | {figures} |")


def read_labels(file: Path, most: int) -> tuple[dict[str, set[str]], bool]:
    """In a seeded random order."""
    rows = [json.loads(line) for line in file.read_text(encoding="utf-8").split("\n") if line]
    random.Random(0).shuffle(rows)
    of_units = "path" in rows[0]
    truths = {}
    for row in rows:
        labels = ["/".join(row["path"])] if of_units else row["ror_ids"]
        if labels and row.get("split", "train") == "train" and len(truths) < most:
            truths[row["affiliation"]] = {label.removeprefix(ROR_URL) for label in labels}
    return truths, of_units


def cross_validate(context: Context, truths: dict[str, set[str]], of_units: bool) -> list[Outcome]:
    texts = list(truths)
    analyses = dict(zip(texts, analyse(context, texts), strict=True))
    units = units_of(context, analyses) if of_units else {}
    outcomes = []
    for fold in range(FOLDS):
        verified = [text for number, text in enumerate(texts) if number % FOLDS != fold]
        model = NgramModel((text, label) for text in verified for label in sorted(truths[text]))
        labels: dict[str, Counter[str]] = defaultdict(Counter)
        for text in verified:
            for key in units.get(text, ()):
                labels[key].update(truths[text])
        for text in texts[fold::FOLDS]:
            if of_units:
                answer, others = by_unit([labels[key] for key in units[text]])
            else:
                links = analyses[text].links
                answer, others = [m.id for m in links.chosen], [m.id for m in links.runners_up]
            best = model.propose(text)[:MOST_PROPOSALS]
            proposals = [each.label for each in best if each.score >= LEAST_SCORE]
            outcomes.append(Outcome(truths[text], answer, others, proposals))
    return outcomes


def units_of(context: Context, analyses: dict[str, Analysis]) -> dict[str, list[str]]:
    """The keys of each string's units, with one publication for each string."""
    blocks: dict[str, dict[tuple[str, str], set[int]]] = defaultdict(lambda: defaultdict(set))
    for number, analysis in enumerate(analyses.values()):
        for id, written in analysis.written.items():
            blocks[written.block][id, written.path].add(number)
    keys = defaultdict(list)
    for block, uses in blocks.items():
        observed = [Observed(*written, frozenset(uses[written])) for written in sorted(uses)]
        resolved, placements = context.method.weigh(block, observed, context.registry, [])
        usual = {r.key: s.key for r in resolved for s in r.same_as[:1] if s.score >= PROBABLE}
        for id, placement in placements.items():
            keys[id] += [usual.get(key, key) for key in placement.reasons]
    return {text: [key for id in a.written for key in keys[id]] for text, a in analyses.items()}


def by_unit(tallies: list[Counter[str]]) -> tuple[list[str], list[str]]:
    """The label with the largest share of the string's units, and the one after it."""
    shares: dict[str, float] = defaultdict(float)
    for tally in tallies:
        for label, count in tally.items():
            shares[label] += count / tally.total()
    ranked = sorted(shares, key=lambda label: (-shares[label], label))
    return ranked[:1], ranked[1:2]


def measures(outcomes: list[Outcome]) -> tuple[float, ...]:
    def share(answers: list[list[str]]) -> float:
        hits = (bool(each.truth & set(one)) for each, one in zip(outcomes, answers, strict=True))
        return sum(hits) / len(outcomes)

    recall = share([each.proposals[:1] for each in outcomes])
    precision = recall * len(outcomes) / max(1, sum(bool(each.proposals) for each in outcomes))
    return (
        precision,
        recall,
        2 * precision * recall / (precision + recall or 1),
        share([each.answer for each in outcomes]),
        share([each.answer or each.proposals[:1] for each in outcomes]),
        share([each.answer + each.others for each in outcomes]),
        share([each.answer + each.others + each.proposals for each in outcomes]),
    )


if __name__ == "__main__":
    main()
