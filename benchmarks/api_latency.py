"""Times the API on the graph in AFFILGRAPH_HOME, through a server of its own on loopback.

    python benchmarks/api_latency.py

Two baselines come from the same run: /health, which is one empty trip to Neo4j and back, and
a count that walks the publications where the other routes read stored counts. Each kind of
request is warmed up first, with other searches and strings than those that are timed.
"""

import random
import re
import subprocess
import sys
import time
from collections import Counter
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from statistics import median, quantiles
from string import ascii_lowercase
from threading import Thread
from typing import Any

import click
import httpx

Request = tuple[str, dict[str, Any]]

TARGETS = {"subtree": 200, "filtered subtree": 1000, "metrics": 200, "search": 30, "match": 30}
"""Milliseconds at p95."""
SLOW = ("ranking", "walking count (baseline)", "collaborators")
SLOW_REQUESTS = 30
FILTERS = {"type": ["article", "unknown"], "max_addresses": 50, "basis": "people", "likely": False}


@click.command(help=__doc__)
@click.option("--requests", default=200, show_default=True, help="Timed, of each kind.")
@click.option("--clients", default=32, show_default=True)
@click.option("--seconds", default=60, show_default=True, help="Of concurrent load.")
def main(requests: int, clients: int, seconds: int) -> None:
    with server() as url, httpx.Client(base_url=url, timeout=300, trust_env=False) as client:
        workload = Workload(client)
        click.echo(workload.description)
        click.echo("\n| request | p50 ms | p95 ms | target |\n|---|--:|--:|--:|")
        for kind in workload.kinds:
            p50, p95 = latency(client, workload, kind, requests)
            click.echo(f"| {kind} | {p50:.1f} | {p95:.1f} | {TARGETS.get(kind, '')} |")
        if seconds:
            outcomes = under_load(url, workload, clients, seconds)
            errors = outcomes.total() - outcomes["200"]
            click.echo(
                f"\n{clients} clients for {seconds} s: {outcomes.total():,} requests, "
                f"{errors} errors {dict(outcomes) if errors else ''}"
            )


@contextmanager
def server(environment: Mapping[str, str] | None = None) -> Iterator[str]:
    command = [sys.executable, "-P", "-m", "affilgraph", "serve", "--port", "0"]
    with subprocess.Popen(
        command, env=environment, stderr=subprocess.PIPE, encoding="utf-8"
    ) as process:
        try:
            assert process.stderr
            for line in process.stderr:
                if url := re.match(r"Explorer: (\S+)", line):
                    Thread(target=sys.stderr.writelines, args=[process.stderr], daemon=True).start()
                    yield url[1]
                    return
                click.echo(line, err=True, nl=False)
            raise click.ClickException("The server did not start.")
        finally:
            process.terminate()


class Workload:
    """Seeded requests about the ten largest institutions."""

    kinds = ("health (baseline)", *TARGETS, "search with a typo", *SLOW)

    def __init__(self, client: httpx.Client) -> None:
        def get(path: str, **parameters: Any) -> Any:
            return client.get(path, params=parameters).raise_for_status().json()

        self._dice = random.Random(1)
        overview = get("/api/overview")
        largest = get("/api/rankings", limit=10)["items"]
        if not largest or overview["last_year"] is None:
            raise click.ClickException("Ingest some publications with years first.")
        self.largest = largest
        self._ids = [unit["id"] for unit in largest]
        self._last_year = overview["last_year"]
        subtrees = [get(f"/api/units/{id}/subtree", limit=300) for id in self._ids]
        self._names = [unit["name"] for unit in get("/api/rankings", limit=3000)["items"]]
        self._names += [node["name"] for subtree in subtrees for node in subtree["nodes"]]
        self._strings = [
            each["affiliation"]
            for id in self._ids
            for each in get(f"/api/units/{id}/strings", limit=2000)["items"]
        ]
        self.description = (
            f"{overview['publications']['total']:,} publications. The ten largest institutions "
            f"have {largest[-1]['publications']:,} to {largest[0]['publications']:,}, "
            f"and up to {max(subtree['total'] for subtree in subtrees):,} units."
        )

    def next(self, kind: str) -> Request:
        unit = f"/api/units/{self._dice.choice(self._ids)}"
        to_year = self._last_year - self._dice.randint(0, 4)
        years = {"from_year": to_year - self._dice.randint(4, 25), "to_year": to_year}
        requests: dict[str, Request] = {
            "health (baseline)": ("/health", {}),
            "search": ("/api/units", {"q": self._typed()}),
            "search with a typo": ("/api/units", {"q": self._mistyped()}),
            "match": ("/api/match", {"affiliation": self._string()}),
            "filtered subtree": (f"{unit}/subtree", years | FILTERS),
            "ranking": ("/api/rankings", years),
            "walking count (baseline)": (f"{unit}/publications", years | {"limit": 1}),
        }
        return requests.get(kind, (f"{unit}/{kind}", years))

    def _typed(self) -> str:
        """A name: whole, or as often cut off somewhere."""
        name = self._dice.choice(self._names)[:200]
        return name[: self._dice.choice([len(name), self._dice.randint(1, len(name))])]

    def _mistyped(self) -> str:
        name = self._dice.choice(self._names)[:200]
        cut = self._dice.randint(1, len(name))
        return name[:cut] + name[cut + 1 :]

    def _string(self) -> str:
        """Half of them name a lab that the graph has never seen."""
        donor = "".join(self._dice.choices(ascii_lowercase, k=8)).title()
        return self._dice.choice(["", f"{donor} Laboratory, "]) + self._dice.choice(self._strings)


def latency(
    client: httpx.Client, workload: Workload, kind: str, requests: int
) -> tuple[float, float]:
    """Return the median and the p95 in milliseconds, after as many requests to warm up."""
    number = min(SLOW_REQUESTS, requests) if kind in SLOW else requests
    times = [timed(client, workload.next(kind)) for _ in range(2 * number)][number:]
    return median(times), quantiles(times, n=20, method="inclusive")[-1]


def timed(client: httpx.Client, request: Request) -> float:
    path, parameters = request
    start = time.perf_counter()
    client.get(path, params=parameters).raise_for_status()
    return 1000 * (time.perf_counter() - start)


def under_load(url: str, workload: Workload, clients: int, seconds: int) -> Counter[str]:
    """Statuses and transport errors, by how often they occurred."""
    kinds = workload.kinds
    end = time.monotonic() + seconds

    def keep_asking(number: int) -> Counter[str]:
        outcomes: Counter[str] = Counter()
        with httpx.Client(base_url=url, timeout=120, trust_env=False) as client:
            while time.monotonic() < end:
                path, parameters = workload.next(kinds[(number + outcomes.total()) % len(kinds)])
                try:
                    outcomes[str(client.get(path, params=parameters).status_code)] += 1
                except httpx.TransportError as error:
                    outcomes[type(error).__name__] += 1
        return outcomes

    with ThreadPoolExecutor(clients) as pool:
        return sum(pool.map(keep_asking, range(clients)), Counter())


if __name__ == "__main__":
    main()
