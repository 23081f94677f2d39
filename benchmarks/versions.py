"""A version of affilgraph with its own home and cache, and the time that its commands take."""

import os
import shutil
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import click
import psutil
from link_speed import memory

from affilgraph.graph.server import distribution
from affilgraph.graph.server.server import LocalServer
from affilgraph.settings import Settings
from tools.release import CHECKOUT, unpack_release

RELEASE, RELEASE_VERSION = "a8921b6", "0.2.0"
SAMPLE_SECONDS = 5
"""Measuring the memory of Neo4j takes a tenth of a second."""
TOKEN = "a token for one benchmark"


class Cost(NamedTuple):
    seconds: float
    peak_bytes: int
    """Of the command, its workers and Neo4j together."""


@dataclass
class Version:
    name: str
    code: Path
    folder: Path
    home: str = "home"

    @property
    def environment(self) -> dict[str, str]:
        """Bytecode is kept, as in any installation."""
        ignored = "NEO4J_URI", "PYTHONDONTWRITEBYTECODE"
        return {name: value for name, value in os.environ.items() if name not in ignored} | {
            "PYTHONPATH": str(self.code),
            "PYTHONPYCACHEPREFIX": str(self.folder.parent / "bytecode"),
            "AFFILGRAPH_HOME": str(self.folder / self.home),
            "AFFILGRAPH_CACHE": str(self.folder / "cache"),
            "AFFILGRAPH_TOKEN": TOKEN,
        }

    @property
    def server(self) -> LocalServer:
        return LocalServer(Settings.from_environment(self.environment))

    def empty_home(self) -> None:
        self.server.stop()
        shutil.rmtree(self.folder / self.home, ignore_errors=True)

    def keep_only_downloads(self) -> None:
        cache = Settings.from_environment().cache
        distribution.fetch_browser(cache)
        downloads = distribution.fetch_server(cache).parent
        shutil.rmtree(self.folder / "cache", ignore_errors=True)
        shutil.copytree(downloads, self.folder / "cache" / downloads.name)

    def run(self, *arguments: str | Path) -> Cost:
        command = [sys.executable, "-P", "-m", "affilgraph", *map(str, arguments)]
        log = self.folder / "commands.log"
        start, peak = time.perf_counter(), 0
        with (
            log.open("ab") as output,
            psutil.Popen(command, env=self.environment, stdout=output, stderr=output) as process,
        ):
            while process.poll() is None:
                with suppress(subprocess.TimeoutExpired, psutil.TimeoutExpired):
                    process.wait(SAMPLE_SECONDS)
                end = time.perf_counter()
                peak = max(peak, memory(process) + self._memory_apart(process))
        if process.returncode:
            said = log.read_text(encoding="utf-8", errors="replace")[-1000:]
            raise click.ClickException(f"`{arguments[0]}` failed in {self.name}:\n{said}")
        return Cost(end - start, peak)

    def _memory_apart(self, command: psutil.Process) -> int:
        """Neo4j's memory, unless it counts among the command's children already."""
        with suppress(psutil.Error):
            if (running := self.server.running()) and running.process.parent() != command:
                return memory(running.process)
        return 0


def release_and_today(folder: Path) -> list[Version]:
    release = Version(RELEASE, folder / "release" / "code", folder / "release")
    today = Version("today", CHECKOUT, folder / "today")
    if not release.code.exists():
        unpack_release(release.code, RELEASE, RELEASE_VERSION)
    for version in release, today:
        if not (version.folder / "cache").exists():
            version.keep_only_downloads()
    return [release, today]
