"""Scores a linking method on the `test` rows of every labelled set in a folder.

    AFFILGRAPH_ROR=ror.zip python benchmarks/link_accuracy.py LABELLED_FOLDER

A set without splits is scored whole. Calibration is measured on the sets that list every
organisation that a string names.
"""

import json
import tomllib
from pathlib import Path
from statistics import mean

import click

from affilgraph.evaluate.labelled import Labelled
from affilgraph.evaluate.links import Judged, judge, measure
from affilgraph.link.linker import METHODS, THRESHOLDS
from affilgraph.link.opening import open_linker
from affilgraph.ror.organization import ROR_URL
from affilgraph.settings import Settings

SETS = Path(__file__).parents[1] / "training" / "sets.toml"
BANDS = ((0.05, 0.25), (0.25, 0.5), (0.5, 0.75), (0.75, 0.95), (0.95, 1.001))


@click.command(help=__doc__)
@click.argument("folder", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--method", type=click.Choice(METHODS), default="default")
@click.option("--setting", type=click.Choice(list(THRESHOLDS)), help="Of the default method.")
@click.option("--sets", default="*", help="A pattern for the sets' names, such as 'springer*'.")
def main(folder: Path, method: str, setting: str | None, sets: str) -> None:
    threshold = THRESHOLDS[setting] if setting else None
    linker = open_linker(Settings.from_environment(), method=method, threshold=threshold)
    if linker is None:
        raise click.ClickException("Set AFFILGRAPH_ROR to a ROR dump.")
    results = {p.stem: judge(linker, test_rows(p)) for p in sorted(folder.glob(f"{sets}.jsonl"))}

    click.echo("| set | strings | precision | recall | F1 | per-string F1 | exact |")
    click.echo("|---|--:|--:|--:|--:|--:|--:|")
    for name, judged in results.items():
        m = measure(judged)
        rates = (m.precision, m.recall, m.f1, m.per_string_f1, m.exact)
        click.echo(f"| {name} | {m.strings:,} | {' | '.join(f'{r:.3f}' for r in rates)} |")
    if affilgood := [measure(results[name]) for name in results if name.startswith("affilgood")]:
        click.echo(
            f"\nAffilGood, mean per-string F1: {mean(m.per_string_f1 for m in affilgood):.3f}"
        )

    uses = tomllib.loads(SETS.read_text(encoding="utf-8"))
    complete = [name for name in results if uses.get(name, {}).get("complete")]
    report_calibration([one for name in complete for one in results[name]])


def test_rows(path: Path) -> list[Labelled]:
    with path.open(encoding="utf-8") as lines:
        return [
            Labelled(
                row["affiliation"], frozenset(id.removeprefix(ROR_URL) for id in row["ror_ids"])
            )
            for row in map(json.loads, lines)
            if row.get("split", "test") == "test"
        ]


def report_calibration(judged: list[Judged]) -> None:
    outcomes = [
        (match.score, match.id in one.row.ids)
        for one in judged
        for match in (*one.links.chosen, *one.links.runners_up)
    ]
    click.echo("\n| score | matches | mean score | share right |\n|---|--:|--:|--:|")
    for low, high in BANDS:
        if band := [(score, right) for score, right in outcomes if low <= score < high]:
            score, right = (mean(column) for column in zip(*band, strict=True))
            click.echo(f"| {low:.2f} to {high:.2f} | {len(band):,} | {score:.2f} | {right:.2f} |")


if __name__ == "__main__":
    main()
