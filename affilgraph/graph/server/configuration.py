"""The settings of the local server: ours, sized for this machine, and then the user's."""

from dataclasses import dataclass, field
from importlib.resources import files
from pathlib import Path
from typing import Self

import psutil

from affilgraph.graph.server.browser import browser_settings
from affilgraph.graph.server.ports import HOST, Ports

JVM_OPTION = "server.jvm.additional"
HEAP = "server.memory.heap.max_size"
PAGE_CACHE = "server.memory.pagecache.size"


@dataclass(frozen=True)
class Configuration:
    values: dict[str, str] = field(default_factory=dict)
    jvm_options: list[str] = field(default_factory=list)

    @classmethod
    def assemble(cls, ports: Ports, overrides: Path) -> Self:
        configuration = cls(memory_for(psutil.virtual_memory().total) | browser_settings(ports))
        configuration._add(files(__package__).joinpath("neo4j.conf").read_text(encoding="utf-8"))
        configuration._add_file(overrides)
        # Last, so that no override can open the server to the network.
        for connector, port in ports._asdict().items():
            configuration.values[f"server.{connector}.listen_address"] = f"{HOST}:{port}"
            configuration.values[f"server.{connector}.advertised_address"] = f"{HOST}:{port}"
        configuration.jvm_options.append(f"-Xmx{configuration.values[HEAP]}")
        return configuration

    @classmethod
    def ports_in(cls, file: Path) -> Ports | None:
        """The ports of a configuration that was saved earlier."""
        saved = cls()
        saved._add_file(file)
        try:
            addresses = [saved.values[f"server.{name}.listen_address"] for name in Ports._fields]
            return Ports(*(int(address.rpartition(":")[2]) for address in addresses))
        except (KeyError, ValueError):
            return None

    def save(self, file: Path) -> None:
        header = "# Rewritten at every start. Put your own settings in ../overrides.conf.\n"
        lines = (f"{name}={value}\n" for name, value in self.values.items())
        file.write_text(header + "".join(lines), encoding="utf-8")

    def _add_file(self, file: Path) -> None:
        if file.is_file():
            self._add(file.read_text(encoding="utf-8-sig", errors="replace"))

    def _add(self, text: str) -> None:
        for line in text.splitlines():
            name, _, value = (part.strip() for part in line.partition("="))
            if name == JVM_OPTION:
                self.jvm_options.append(value)
            elif name and not name.startswith("#"):
                self.values[name] = value


def memory_for(total_bytes: int) -> dict[str, str]:
    """Three eighths of the machine, up to what a graph of millions of nodes can use."""
    megabytes = total_bytes // 2**20
    return {
        HEAP: f"{min(max(megabytes // 4, 512), 2048)}m",
        PAGE_CACHE: f"{min(max(megabytes // 8, 128), 1536)}m",
    }
