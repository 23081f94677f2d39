"""Times the release and today's code in turn, as the machine's own speed drifts.

    AFFILGRAPH_ROR=ror.zip python benchmarks/against_release.py WORK_FOLDER first EXPORT UNIT
    AFFILGRAPH_ROR=ror.zip python benchmarks/against_release.py WORK_FOLDER corpus CORPUS_FOLDER
    AFFILGRAPH_ROR=ror.zip python benchmarks/against_release.py WORK_FOLDER use
    AFFILGRAPH_ROR=ror.zip python benchmarks/against_release.py WORK_FOLDER link CORPUS_FOLDER

WORK_FOLDER gets the release's code, and each version's cache and graphs. It needs git's history.
To leave the release out, put --only-today before WORK_FOLDER.
"""

import gzip
import random
import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median
from typing import Any

import click
import httpx
from api_latency import Workload, latency, server
from link_speed import LINKED_STRINGS, sample, write_strings
from versions import TOKEN, Version, release_and_today

HELD_BACK = 1_000
PUBLICATIONS_OF_A_UNIVERSITY = 12_000
Figures = Iterator[tuple[str, float]]


@click.group(help=__doc__)
@click.argument("folder", type=click.Path(file_okay=False, resolve_path=True, path_type=Path))
@click.option("--only-today", is_flag=True, help="Leave the release out.")
@click.pass_context
def main(context: click.Context, folder: Path, only_today: bool) -> None:
    context.obj = release_and_today(folder)[only_today:]


@main.command()
@click.argument("export", type=click.Path(exists=True, path_type=Path))
@click.argument("unit")
@click.option("--turns", default=2, show_default=True, help="With the index compiled.")
@click.pass_obj
def first(versions: list[Version], export: Path, unit: str, turns: int) -> None:
    """From an empty home to the tree of UNIT."""

    def first_answer(version: Version) -> float:
        version.empty_home()
        return version.run("ingest", export).seconds + version.run("tree", unit).seconds

    def with_downloads(version: Version) -> Figures:
        version.keep_only_downloads()
        yield "first answer with only the downloads, s", first_answer(version)

    def with_index(version: Version) -> Figures:
        yield "first answer with the index compiled, s", first_answer(version)

    compare(versions, with_downloads, *[with_index] * turns)


@main.command()
@click.argument("corpus", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--share", "shares", type=float, multiple=True, default=(0.1, 1))
@click.pass_obj
def corpus(versions: list[Version], corpus: Path, shares: tuple[float, ...]) -> None:
    """Ingest gzipped JSON Lines, less a thousand publications that `use` adds."""
    lines = [
        line
        for path in sorted(corpus.glob("*.jsonl.gz"))
        for line in gzip.decompress(path.read_bytes()).splitlines(keepends=True)
    ]
    order = random.Random(1).sample(range(len(lines)), len(lines))
    folder = versions[0].folder.parent
    chosen = {f"{share:g}": order[HELD_BACK:][: round(share * len(lines))] for share in shares}
    for name, numbers in (chosen | {"later": order[:HELD_BACK]}).items():
        (folder / f"{name}.jsonl").write_bytes(b"".join(lines[n] for n in sorted(numbers)))

    def ingest(version: Version) -> Figures:
        version.home = "corpus"
        for share in chosen:
            version.empty_home()
            cost = version.run("ingest", folder / f"{share}.jsonl")
            yield f"{share} of the corpus, s", cost.seconds
            yield f"{share} of the corpus, GB", cost.peak_bytes / 1e9

    compare(versions, ingest)


@main.command()
@click.option("--requests", default=100, show_default=True, help="Timed, of each kind.")
@click.pass_obj
def use(versions: list[Version], requests: int) -> None:
    """Ask, decide and add, on the graphs that `corpus` has left."""

    def ask_decide_and_add(version: Version) -> Figures:
        version.home = "corpus"
        headers = {"Authorization": f"Bearer {TOKEN}"}
        with (
            server(version.environment) as url,
            httpx.Client(base_url=url, headers=headers, timeout=300, trust_env=False) as client,
        ):
            workload = Workload(client)
            for kind in workload.kinds:
                if kind != "filtered subtree":  # The release has no filters.
                    yield f"{kind}, p95 ms", latency(client, workload, kind, requests)[1]
            yield from decisions(client, workload.largest)
        later = version.folder.parent / "later.jsonl"
        yield f"adding {HELD_BACK:,}, s", version.run("ingest", later).seconds
        yield "removing them, s", version.run("sources", "remove", later.name).seconds

    compare(versions, ask_decide_and_add)


@main.command()
@click.argument("corpus", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--turns", default=3, show_default=True)
@click.pass_obj
def link(versions: list[Version], corpus: Path, turns: int) -> None:
    """Link distinct strings of gzipped JSON Lines on one core."""
    source = write_strings(sample(corpus, LINKED_STRINGS), versions[0].folder.parent)

    def on_one_core(version: Version) -> Figures:
        cost = version.run("link", source, "-o", version.folder / "links.jsonl", "--workers", "1")
        yield f"linking {LINKED_STRINGS:,} strings, s", cost.seconds

    compare(versions, *[on_one_core] * turns)


def decisions(client: httpx.Client, institutions: list[dict[str, Any]]) -> Figures:
    """Rename, move and merge a university's largest units, and undo each decision."""
    size = PUBLICATIONS_OF_A_UNIVERSITY
    university = min(institutions, key=lambda unit: abs(unit["publications"] - size))
    children = client.get(f"/api/units/{university['id']}/children").raise_for_status().json()
    first, second, *_ = (unit["id"] for unit in children["items"] if len(unit["id"]) > 9)
    for request in (
        {"action": "rename", "unit_id": first, "name": "Renamed"},
        {"action": "move", "unit_id": second, "parent_ids": [first]},
        {"action": "merge", "unit_id": second, "into_id": first},
    ):
        start = time.perf_counter()
        made = client.post("/api/decisions", json=request | {"who": "benchmark"})
        yield "one decision, s", time.perf_counter() - start
        undo = f"/api/decisions/{made.raise_for_status().json()['id']}/undo"
        client.post(undo, json={"who": "benchmark"}).raise_for_status()


def compare(versions: list[Version], *turns: Callable[[Version], Figures]) -> None:
    """Give each version each turn, and print the medians of the figures of one name."""
    figures: dict[str, dict[str, list[float]]] = defaultdict(lambda: defaultdict(list))
    for turn in turns:
        for version in versions:
            try:
                for name, figure in turn(version):
                    figures[name][version.name].append(figure)
                    click.echo(f"{version.name}: {name}: {figure:.1f}", err=True)
            finally:
                version.server.stop()
    click.echo(f"| work | {' | '.join(version.name for version in versions)} | ratio |")
    click.echo("|---|" + "--:|" * (len(versions) + 1))
    for name, by_version in figures.items():
        medians = [median(each) for each in by_version.values()]
        cells = [f"{figure:,.1f}" for figure in (*medians, medians[0] / medians[-1])]
        click.echo(f"| {name} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main()
