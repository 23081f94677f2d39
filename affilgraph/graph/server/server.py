"""The Neo4j of one home: start it, find it again, stop it."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import psutil
from filelock import FileLock

from affilgraph.errors import SetupError, UnavailableError
from affilgraph.graph.failures import Remedies
from affilgraph.graph.home import writing_to
from affilgraph.graph.server import arguments, distribution, process
from affilgraph.graph.server.browser import with_guide
from affilgraph.graph.server.configuration import Configuration
from affilgraph.graph.server.java import find_java, utf8_environment
from affilgraph.graph.server.password import reset_password
from affilgraph.graph.server.ports import Ports, free_ports, is_listening
from affilgraph.graph.server.store import copy_store
from affilgraph.graph.server.troubles import explain_failed_start, report_torn_logs, require_space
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
        return self.ports.bolt_uri


class LocalServer:
    def __init__(self, settings: Settings) -> None:
        self.cache = settings.cache
        self.folder = settings.home.resolve() / "neo4j"
        self.data = self.folder / "data"
        self.log = self.folder / "logs" / "console.log"
        self.overrides = self.folder / "overrides.conf"
        self.password_file = self.folder / "password"
        self.browser_pages = self.folder / "pages"
        self._configuration_file = self.folder / "conf" / "neo4j.conf"

    def password(self) -> str:
        return self.password_file.read_text(encoding="utf-8").strip()

    def remedies(self) -> Remedies:
        again = "run `affilgraph db stop`, then run the command again."
        return Remedies(
            login=f"Delete {self.password_file}, and the next command sets a new password.",
            connection="Run the command again, or `affilgraph db start`: nothing stored is lost.",
            memory=f"Raise server.memory.heap.max_size in {self.overrides}, {again}",
            disk=f"Make room on the disk that holds {self.folder}, {again}",
        )

    def running(self) -> Running | None:
        """The server, if its process lives. It may still be starting."""
        ports = Configuration.ports_in(self._configuration_file)
        found = self._find_process()
        return Running(found, ports) if found and ports else None

    def is_new(self) -> bool:
        """Tell whether the server has never been started, and has been given no graph."""
        return not (self.data.exists() or self.password_file.exists())

    def start_from(self, data: Path) -> None:
        """Give a new server a copy of the graph in a stopped server's `data` folder."""
        with self._exclusively():
            if self.is_new():
                copy_store(data, self.data)

    def start(self, *, quietly: bool = False) -> Running:
        """The server, ready for queries, whether or not it was running."""
        with self._exclusively():
            running = self._running_or_launched(quietly)
            self._await_ready(running)
            report_torn_logs(self.data, self.log.parent)
            return running

    def begin_start(self) -> None:
        """Launch the server, and leave it to `start` to wait for it."""
        with self._exclusively():
            self._running_or_launched(quietly=False)

    def stop(self) -> bool:
        """Whether there was a server to stop."""
        if not self.folder.is_dir():
            return self._end()
        with self._exclusively():
            return self._end()

    @contextmanager
    def _exclusively(self) -> Iterator[None]:
        with writing_to(self.folder), FileLock(self.folder / "server.lock"):
            yield

    def _find_process(self) -> psutil.Process | None:
        return process.find_java_with(MAIN_CLASS, any_of=arguments.home_marks(self.folder))

    def _end(self) -> bool:
        found = self._find_process()
        if found:
            try:
                process.end(found, STOP_SECONDS)
            except psutil.AccessDenied as error:
                raise SetupError(
                    f"Neo4j (process {found.pid}) was started by another user, who must stop it."
                ) from error
        return found is not None

    def _running_or_launched(self, quietly: bool) -> Running:
        if (running := self.running()) and self.password_file.exists():
            return running
        self._end()  # One may live on whose files were deleted under it.
        return self._launch(quietly)

    def _launch(self, quietly: bool) -> Running:
        java = find_java()
        require_space(self.folder)
        library = distribution.fetch_server(self.cache)
        if not quietly:
            logger.info("Starting Neo4j in %s. It runs until `affilgraph db stop`.", self.folder)
        for file in self._configuration_file, self.log:
            file.parent.mkdir(exist_ok=True)
        if not self.password_file.exists():
            reset_password(self.password_file, self.data)
        ports = free_ports(Configuration.ports_in(self._configuration_file) or Ports())
        configuration = Configuration.assemble(ports, self.overrides)
        configuration.save(self._configuration_file)
        class_path = [library / "*"]
        if browser := distribution.fetch_browser(self.cache):
            class_path.insert(0, with_guide(browser, self.browser_pages))
        command = [
            str(java.executable),
            *configuration.jvm_options,
            *arguments.for_paths(MAIN_CLASS, class_path, self._configuration_file.parent),
            "--console-mode",
        ]
        return Running(process.spawn(command, self.folder, self.log, utf8_environment()), ports)

    def _await_ready(self, running: Running) -> None:
        def settled() -> bool:
            # The web server is the last part of Neo4j to start.
            return process.has_ended(running.process) or is_listening(running.ports.http)

        if not process.wait_until(settled, START_SECONDS):
            raise UnavailableError(
                f"Neo4j is still starting after {START_SECONDS // 60} minutes. See {self.log}, "
                "and run the command again, or `affilgraph db stop` first."
            )
        if process.has_ended(running.process):
            raise SetupError(explain_failed_start(self.log, self.overrides, self.cache))
