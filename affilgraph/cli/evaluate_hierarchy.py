"""`affilgraph evaluate hierarchy`"""

import json
import logging
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from affilgraph.settings import Settings

if TYPE_CHECKING:
    from affilgraph.evaluate.hierarchy import Evaluation

log = logging.getLogger(__name__)

RATES = ("precision", "recall", "f1")


@click.command("hierarchy")
@click.argument("file", type=click.Path(exists=True, dir_okay=False, path_type=Path))
@click.option("--json", "as_json", is_flag=True, help="Print JSON, with the counts of pairs.")
@click.pass_obj
def command(settings: Settings, file: Path, as_json: bool) -> None:
    """Score the graph's hierarchy against strings that you have labelled.

    FILE is a table or JSON Lines with the columns `affiliation` and `path`. A path names the
    string's true units from the top down, as a JSON list or with > between them. The strings must
    have been ingested; `ingest` takes the same file and ignores the paths.

    \b
    Example:
      affilgraph ingest labelled.csv
      affilgraph evaluate hierarchy labelled.csv
    """
    from affilgraph.evaluate.hierarchy import evaluate_hierarchy, read_paths
    from affilgraph.graph.connect import open_graph

    paths = read_paths(file)
    with open_graph(settings) as graph:
        result = evaluate_hierarchy(graph, paths)
    if result.missing:
        log.warning(
            "The graph lacks %d of the %d strings, which count as placed nowhere.",
            result.missing,
            result.strings,
        )
    click.echo(json.dumps(_as_json(result)) if as_json else _as_table(result))


def _as_json(result: "Evaluation") -> dict[str, Any]:
    return {
        "strings": result.strings,
        "missing": result.missing,
        **{
            name: {rate: round(getattr(score, rate), 3) for rate in RATES} | asdict(score)
            for name, score in result.pairs.items()
        },
        "subtree_f1": {depth: round(f1, 3) for depth, f1 in result.subtree_f1.items()},
    }


def _as_table(result: "Evaluation") -> str:
    lines = [f"{f'{result.strings:,} strings':<22}" + "".join(f"{rate:>10}" for rate in RATES)]
    for name, score in result.pairs.items():
        lines.append(f"{name:<22}" + "".join(f"{getattr(score, rate):>10.3f}" for rate in RATES))
    for depth, f1 in result.subtree_f1.items():
        lines.append(f"{f'subtree at depth {depth}':<42}{f1:>10.3f}")
    return "\n".join(lines)
