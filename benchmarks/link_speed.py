"""Times `affilgraph link` on distinct strings from a corpus, beside a brute-force baseline.

    AFFILGRAPH_ROR=ror.zip python benchmarks/link_speed.py CORPUS_FOLDER

The corpus is gzipped JSON Lines with a list of `affiliations` in each row. Every figure but the
baseline's and the latency is taken from the command itself, run as a user runs it.
"""

import gzip
import json
import os
import random
import subprocess
import sys
import time
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from statistics import median, quantiles
from tempfile import TemporaryDirectory

import click
import psutil
from rapidfuzz import fuzz, process

from affilgraph.link.linker import Linker
from affilgraph.link.opening import open_linker
from affilgraph.parse.parser import parse
from affilgraph.settings import Settings

LINKED_STRINGS = 50_000
BASELINE_STRINGS = 100
LATENCY_STRINGS = 1000


@dataclass(frozen=True)
class Run:
    seconds: float
    cpu_seconds: float
    megabytes: float
    """At the peak, over all its processes. Shared pages count once where the system can tell."""


@click.command(help=__doc__)
@click.argument("corpus", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.option("--strings", "size", default=LINKED_STRINGS, show_default=True)
@click.option("--rounds", default=1, show_default=True, help="Report the median of so many runs.")
@click.option("--compile", "with_compile", is_flag=True, help="Also time compiling the index.")
def main(corpus: Path, size: int, rounds: int, with_compile: bool) -> None:
    linker = open_linker(Settings.from_environment())
    if linker is None:
        raise click.ClickException("Set AFFILGRAPH_ROR to a ROR dump.")
    strings = sample(corpus, size)
    baseline = brute_force_rate(linker, strings[:BASELINE_STRINGS])
    click.echo(f"brute force: {baseline:.1f} strings a CPU second")
    times = latencies(linker, strings[:LATENCY_STRINGS])
    p95 = quantiles(times, n=20)[-1]
    click.echo(f"one string at a time: median {median(times):.1f} ms, p95 {p95:.1f} ms")

    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        start_up = min((link(strings[:1], 1, folder) for _ in range(3)), key=lambda r: r.seconds)
        click.echo(f"start-up: {start_up.seconds:.2f} s ({start_up.cpu_seconds:.2f} s of CPU)")
        # By turns, since a machine's speed drifts.
        runs = [(workers, link(strings, workers, folder)) for workers in (1, 2) * rounds]
        for workers in (1, 2):
            own = sorted((run for n, run in runs if n == workers), key=lambda run: run.seconds)
            run = own[rounds // 2]
            rate = len(strings) / (run.seconds - start_up.seconds)
            cpu_rate = len(strings) / (run.cpu_seconds - start_up.cpu_seconds)
            click.echo(
                f"--workers {workers}: {rate:,.0f} strings a second; {cpu_rate:,.0f} a CPU second, "
                f"{cpu_rate / baseline:.0f} times the brute force; {run.megabytes:,.0f} MB"
            )
        if with_compile:
            run = link(strings[:1], 1, folder, {"AFFILGRAPH_CACHE": str(folder / "cache")})
            click.echo(
                f"compiling: {run.seconds:.0f} s ({run.cpu_seconds:.0f} s of CPU); "
                f"{run.megabytes:,.0f} MB"
            )


def sample(corpus: Path, size: int) -> list[str]:
    distinct: set[str] = set()
    for path in corpus.glob("*.jsonl.gz"):
        with gzip.open(path, "rt", encoding="utf-8") as lines:
            distinct.update(text for line in lines for text in json.loads(line)["affiliations"])
    return random.Random(1).sample(sorted(distinct), min(size, len(distinct)))


def write_strings(strings: list[str], folder: Path) -> Path:
    file = folder / "strings.jsonl"
    file.write_text("".join(json.dumps({"affiliation": s}) + "\n" for s in strings), "utf-8")
    return file


def brute_force_rate(linker: Linker, strings: list[str]) -> float:
    names = [name.value.lower() for record in linker.registry for name in record.names]
    start = time.process_time()
    for text in strings:
        for part in text.lower().split(","):
            process.extractOne(part.strip(), names, scorer=fuzz.ratio)
    return len(strings) / (time.process_time() - start)


def latencies(linker: Linker, strings: list[str]) -> list[float]:
    """In milliseconds of CPU, parsing included."""
    times = []
    for text in strings:
        start = time.process_time()
        linker.link(parse(text))
        times.append(1000 * (time.process_time() - start))
    return times


def link(
    strings: list[str], workers: int, folder: Path, environment: Mapping[str, str] | None = None
) -> Run:
    source = write_strings(strings, folder)
    arguments = ["link", str(source), "-o", str(folder / "links.jsonl"), "--workers", str(workers)]
    before, start, peak = os.times(), time.perf_counter(), 0
    with psutil.Popen(
        [sys.executable, "-m", "affilgraph", *arguments],
        env={**os.environ, **(environment or {})},
        stderr=subprocess.DEVNULL,
    ) as command:
        while True:
            try:
                status = command.wait(0.5)
                break
            except psutil.TimeoutExpired:
                peak = max(peak, memory(command))
    if status:
        raise click.ClickException(f"`affilgraph {' '.join(arguments)}` failed.")
    after = os.times()
    cpu = sum(after[2:4]) - sum(before[2:4])
    return Run(time.perf_counter() - start, cpu, peak / 1e6)


def memory(command: psutil.Process) -> int:
    total = 0
    with suppress(psutil.Error):
        for member in (command, *command.children(recursive=True)):
            usage = member.memory_full_info()
            total += getattr(usage, "pss", usage.rss)
    return total


if __name__ == "__main__":
    main()
