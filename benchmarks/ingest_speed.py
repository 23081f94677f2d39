"""Times `affilgraph ingest` on a corpus and on parts of it, each into an empty local graph.

    AFFILGRAPH_ROR=ror.zip python benchmarks/ingest_speed.py CORPUS_FOLDER

The corpus is gzipped JSON Lines of publications. A thousand are held back at random and added
afterwards. An ingest includes starting Neo4j, but not fetching it or compiling the name index.
"""

import gzip
import json
import os
import random
import subprocess
import sys
import time
from contextlib import suppress
from pathlib import Path
from tempfile import TemporaryDirectory

import click
import psutil
from link_speed import BASELINE_STRINGS, brute_force_rate, memory

from affilgraph.graph.server.server import LocalServer
from affilgraph.link.opening import open_linker
from affilgraph.settings import Settings

HELD_BACK = 1_000
SAMPLE_SECONDS = 5
"""Measuring the memory of Neo4j takes a tenth of a second."""


@click.command(help=__doc__)
@click.argument("corpus", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--share", "shares", type=float, multiple=True, default=(0, 0.1, 1))
@click.option("--keep", type=click.Path(path_type=Path), help="Keep the homes in this folder.")
def main(corpus: Path, shares: tuple[float, ...], keep: Path | None) -> None:
    linker = open_linker(Settings.from_environment())
    if linker is None:
        raise click.ClickException("Set AFFILGRAPH_ROR to a ROR dump.")
    lines = publications(corpus)
    order = random.Random(1).sample(range(len(lines)), len(lines))
    strings = [text for n in order[:HELD_BACK] for text in json.loads(lines[n])["affiliations"]]

    seconds = {}
    with TemporaryDirectory() as scratch:
        later = write(Path(scratch, "later.jsonl"), lines, order[:HELD_BACK])
        for share in shares:
            chosen = order[HELD_BACK:][: max(1, round(share * len(lines)))]
            first = write(Path(scratch, "first.jsonl"), lines, chosen)
            home = Path(keep or scratch, f"{share:g}")
            baseline = brute_force_rate(linker, strings[:BASELINE_STRINGS])
            click.echo(f"{len(chosen):,} publications. Brute force: {baseline:.1f} a CPU second.")
            seconds[share] = build(home, first, later if share == max(shares) else None)
    if {0, 0.1, 1} <= seconds.keys():
        ratio = (seconds[1] - seconds[0]) / (seconds[0.1] - seconds[0])
        click.echo(f"The whole against a tenth, less the time for one publication: {ratio:.1f}")


def build(home: Path, first: Path, later: Path | None) -> float:
    """The seconds that the first file took."""
    environment = os.environ | {"AFFILGRAPH_HOME": str(home)}
    server = LocalServer(Settings.from_environment(environment))
    try:
        seconds = timed("ingest", ["ingest", str(first)], environment)
        if later:
            timed(f"adding {HELD_BACK:,}", ["ingest", str(later)], environment)
            timed("removing them", ["sources", "remove", later.name], environment)
            server.stop()
            timed("adding them, with Neo4j stopped", ["ingest", str(later)], environment)
    finally:
        server.stop()
    size = sum(path.stat().st_size for path in home.rglob("*") if path.is_file())
    click.echo(f"  on disk: {size / 1e9:.2f} GB")
    return seconds


def publications(corpus: Path) -> list[bytes]:
    paths = sorted(corpus.glob("*.jsonl.gz"))
    return [line for path in paths for line in gzip.decompress(path.read_bytes()).splitlines()]


def write(path: Path, lines: list[bytes], numbers: list[int]) -> Path:
    path.write_bytes(b"".join(lines[number] + b"\n" for number in sorted(numbers)))
    return path


def timed(step: str, arguments: list[str], environment: dict[str, str]) -> float:
    """Prints the time, and the peak memory of the command, its workers and Neo4j together."""
    server = LocalServer(Settings.from_environment(environment))
    start, peak = time.perf_counter(), 0
    with psutil.Popen([sys.executable, "-m", "affilgraph", *arguments], env=environment) as command:
        while command.poll() is None:
            with suppress(subprocess.TimeoutExpired, psutil.TimeoutExpired):
                command.wait(SAMPLE_SECONDS)
            peak = max(peak, memory(command) + memory_apart(server, command))
    if command.returncode:
        raise click.ClickException(f"`affilgraph {' '.join(arguments)}` failed.")
    seconds = time.perf_counter() - start
    click.echo(f"  {step}: {seconds:.0f} s, {peak / 1e9:.1f} GB")
    return seconds


def memory_apart(server: LocalServer, command: psutil.Process) -> int:
    """Neo4j's memory, unless it counts among the command's children already."""
    with suppress(psutil.Error):
        if (running := server.running()) and running.process.parent() != command:
            return memory(running.process)
    return 0


if __name__ == "__main__":
    main()
