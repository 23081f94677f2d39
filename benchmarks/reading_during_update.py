"""Lets many clients read while a file is added to the graph in AFFILGRAPH_HOME, and checks them.

    python benchmarks/reading_during_update.py FILE

Each answer must be the one from before the addition, or the one from after it. The file stays.
"""

import subprocess
import sys
import time
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from itertools import cycle, islice
from pathlib import Path
from threading import Event

import click
import httpx
from api_latency import Request, Workload, server

REQUESTS_OF_EACH_KIND = 5


@click.command(help=__doc__)
@click.argument("file", type=click.Path(exists=True, path_type=Path))
@click.option("--clients", default=32, show_default=True)
@click.option("--pause", default=1.0, show_default=True, help="Seconds between a client's reads.")
def main(file: Path, clients: int, pause: float) -> None:
    with server() as url, httpx.Client(base_url=url, timeout=300, trust_env=False) as client:
        workload = Workload(client)
        kinds = [kind for kind in workload.kinds if not kind.startswith("health")]
        requests = [workload.next(kind) for _ in range(REQUESTS_OF_EACH_KIND) for kind in kinds]
        before = [answer(client, request) for request in requests]
        is_added = Event()

        def keep_reading(first: int) -> list[tuple[int, str | None, float]]:
            reads = []
            for number in islice(cycle(range(len(requests))), first, None):
                start = time.perf_counter()
                reads.append(
                    (number, answer(client, requests[number]), time.perf_counter() - start)
                )
                if is_added.wait(pause):
                    break
            return reads

        with ThreadPoolExecutor(clients) as pool:
            readers = pool.map(keep_reading, range(clients))
            try:
                subprocess.run([sys.executable, "-m", "affilgraph", "ingest", file], check=True)
            finally:
                is_added.set()
        after = [answer(client, request) for request in requests]

    reads = [read for each in readers for read in each]
    outcomes = Counter(outcome(text, before[number], after[number]) for number, text, _ in reads)
    longest = max(seconds for *_, seconds in reads)
    click.echo(
        f"{clients} clients, {len(reads):,} reads, the longest {longest:.1f} s: {dict(outcomes)}"
    )
    sys.exit(bool(outcomes["error"] or outcomes["neither"]))


def answer(client: httpx.Client, request: Request) -> str | None:
    path, parameters = request
    try:
        return client.get(path, params=parameters).raise_for_status().text
    except httpx.HTTPError:
        return None


def outcome(text: str | None, before: str | None, after: str | None) -> str:
    if text is None:
        return "error"
    if before == after == text:
        return "unchanged"
    return "as before" if text == before else "as after" if text == after else "neither"


if __name__ == "__main__":
    main()
