"""The Neo4j of one home: start it, find it again, stop it."""

import json
import logging
import os
import socket
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from typing import Any

import psutil
from filelock import FileLock

from affilgraph.errors import SetupError, UnavailableError
from affilgraph.graph.local import distribution, process
from affilgraph.graph.local.configuration import HOST, Configuration, Ports
from affilgraph.graph.local.java import find_java
from affilgraph.graph.local.password import create_password, write_private
from affilgraph.settings import Settings

logger = logging.getLogger(__name__)

MAIN_CLASS = "org.neo4j.server.CommunityEntryPoint"
START_SECONDS = 900  # Recovery after a crash replays the transaction log.
STOP_SECONDS = 120


@dataclass(frozen=True)
class Running:
    process: psutil.Process
    ports: Ports

    @property
    def uri(self) -> str:
        return f"bolt://{HOST}:{self.ports.bolt}"

    @property
    def browser_url(self) -> str:
        return f"http://{HOST}:{self.ports.http}/browser/"


class LocalServer:
    def __init__(self, settings: Settings) -> None:
        self._cache = settings.cache
        self.folder = settings.home.resolve() / "neo4j"
        self.data = self.folder / "data"
        self.log = self.folder / "logs" / "console.log"
        self.overrides = self.folder / "overrides.conf"
        self.password_file = self.folder / "password"
        self._record_file = self.folder / "server.json"
        self._home_argument = f"--home-dir={self.folder}"

    def password(self) -> str:
        return self.password_file.read_text(encoding="utf-8").strip()

    def running(self) -> Running | None:
        """The server, if its process lives. It may still be starting."""
        record = self._record()
        if not record or record["pid"] == 0:
            return None
        found = process.find(self._home_argument, record["pid"])
        return Running(found, Ports(*record["ports"])) if found else None

    def start(self) -> Running:
        """The server, ready for queries, whether or not it was running."""
        with self._exclusively():
            running = self.running() or self._launch()
            self._await_ready(running)
            return running

    def stop(self) -> bool:
        """Whether there was a server to stop."""
        if not self.folder.is_dir():
            return False
        with self._exclusively():
            running = self.running()
            if running:
                process.end(running.process, STOP_SECONDS)
                self._remember(running.ports, pid=0)
            return running is not None

    @contextmanager
    def _exclusively(self) -> Iterator[None]:
        try:
            self.folder.mkdir(mode=0o700, parents=True, exist_ok=True)
            with FileLock(self.folder / "server.lock"):
                yield
        except OSError as error:
            raise SetupError(
                f"Cannot write {error.filename or self.folder}: {error.strerror}. Make room or fix "
                "the permissions, or point AFFILGRAPH_HOME and AFFILGRAPH_CACHE at other folders."
            ) from error

    def _launch(self) -> Running:
        java = find_java()
        jars = distribution.class_path(self._cache)
        logger.info("Starting Neo4j in %s. It runs until `affilgraph db stop`.", self.folder)
        for name in "conf", "logs":
            (self.folder / name).mkdir(exist_ok=True)
        if not self.password_file.exists():
            create_password(self.password_file, self.data)
        ports = _free_ports(self._record().get("ports", (0, 0)))
        configuration = Configuration.assemble(ports, self.overrides)
        (self.folder / "conf" / "neo4j.conf").write_text(configuration.text(), encoding="utf-8")
        options = [*configuration.jvm_options, "-cp", os.pathsep.join(map(str, jars))]
        (self.folder / "conf" / "java.args").write_text(
            process.argument_file(options), encoding="utf-8"
        )
        command = [str(java.executable), "@conf/java.args", MAIN_CLASS, self._home_argument]
        command += [f"--config-dir={self.folder / 'conf'}", "--console-mode"]
        self._remember(ports, pid=None)
        started = process.spawn(command, self.folder, self.log)
        self._remember(ports, pid=started.pid)
        return Running(started, ports)

    def _await_ready(self, running: Running) -> None:
        def settled() -> bool:
            return process.has_ended(running.process) or b"Started." in self.log.read_bytes()

        if not process.wait_until(settled, START_SECONDS) or process.has_ended(running.process):
            raise UnavailableError(f"Neo4j did not start. See {self.log}.")

    def _record(self) -> dict[str, Any]:
        try:
            return dict(json.loads(self._record_file.read_bytes()))
        except (OSError, ValueError, TypeError):
            return {}

    def _remember(self, ports: Ports, pid: int | None) -> None:
        write_private(self._record_file, json.dumps({"pid": pid, "ports": ports}))


def _free_ports(preferred: tuple[int, int]) -> Ports:
    """The ports of last time where they are still free, so that bookmarks keep working."""
    with ExitStack() as held:
        ports = []
        for port in preferred:
            probe = held.enter_context(socket.socket())
            if os.name == "posix":  # As Java does, or a port just given up would seem taken.
                probe.setsockopt(socket.SOL_SOCKET, socket.SO_REUSEADDR, 1)
            try:
                probe.bind((HOST, port))
            except OSError:
                logger.info("Port %d is taken by another program, so Neo4j gets a new one.", port)
                probe.bind((HOST, 0))
            ports.append(probe.getsockname()[1])
        return Ports(*ports)
