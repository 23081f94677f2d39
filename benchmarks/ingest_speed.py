"""Times `affilgraph ingest` on a corpus and on a part of it, each into an empty local graph.

    AFFILGRAPH_ROR=ror.zip python benchmarks/ingest_speed.py CORPUS_FOLDER

The corpus is gzipped JSON Lines of publications. A thousand are held back at random and added
afterwards. Times include starting Neo4j, but not fetching it or compiling the registry's index.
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

from affilgraph.graph.local.server import LocalServer
from affilgraph.ingest.linkers import open_linker
from affilgraph.settings import Settings

HELD_BACK = 1_000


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
    baseline = brute_force_rate(linker, strings[:BASELINE_STRINGS])
    click.echo(f"brute force: {baseline:.1f} strings a CPU second")

    with TemporaryDirectory() as scratch:
        later = write(Path(scratch, "later.jsonl"), lines, order[:HELD_BACK])
        for share in shares:
            chosen = order[HELD_BACK:][: max(1, round(share * len(lines)))]
            first = write(Path(scratch, "first.jsonl"), lines, chosen)
            environment = os.environ | {"AFFILGRAPH_HOME": str(Path(keep or scratch, f"{share:g}"))}
            settings = Settings.from_environment(environment)
            try:
                click.echo(f"{len(chosen):,} publications: {ingest(first, environment)}")
                click.echo(f"  adding {HELD_BACK:,}: {ingest(later, environment)}")
            finally:
                LocalServer(settings).stop()
            size = sum(path.stat().st_size for path in settings.home.rglob("*") if path.is_file())
            click.echo(f"  on disk: {size / 1e9:.2f} GB")


def publications(corpus: Path) -> list[bytes]:
    paths = sorted(corpus.glob("*.jsonl.gz"))
    return [line for path in paths for line in gzip.decompress(path.read_bytes()).splitlines()]


def write(path: Path, lines: list[bytes], numbers: list[int]) -> Path:
    path.write_bytes(b"".join(lines[number] + b"\n" for number in sorted(numbers)))
    return path


def ingest(path: Path, environment: dict[str, str]) -> str:
    """The time, and the peak memory of the command, its workers and Neo4j together."""
    server = LocalServer(Settings.from_environment(environment))
    start, peak = time.perf_counter(), 0
    arguments = [sys.executable, "-m", "affilgraph", "ingest", str(path)]
    with psutil.Popen(arguments, env=environment) as command:
        while command.poll() is None:
            with suppress(subprocess.TimeoutExpired, psutil.TimeoutExpired):
                command.wait(1)
            peak = max(peak, memory(command) + memory_apart(server, command))
    if command.returncode:
        raise click.ClickException("The ingest failed.")
    return f"{time.perf_counter() - start:.0f} s, {peak / 1e9:.1f} GB"


def memory_apart(server: LocalServer, command: psutil.Process) -> int:
    """Neo4j's memory, unless it counts among the command's children already."""
    with suppress(psutil.Error):
        if (running := server.running()) and running.process.parent() != command:
            return memory(running.process)
    return 0


if __name__ == "__main__":
    main()
