"""The settings of the local server: ours, sized for this machine, and then the user's."""

from dataclasses import dataclass
from importlib.resources import files
from pathlib import Path
from typing import NamedTuple, Self

import psutil

HOST = "127.0.0.1"
JVM_OPTION = "server.jvm.additional"
HEAP = "server.memory.heap.max_size"
PAGE_CACHE = "server.memory.pagecache.size"


class Ports(NamedTuple):
    bolt: int
    http: int


@dataclass(frozen=True)
class Configuration:
    values: dict[str, str]
    jvm_options: list[str]

    @classmethod
    def assemble(cls, ports: Ports, overrides: Path) -> Self:
        configuration = cls(memory_for(psutil.virtual_memory().total), [])
        configuration._read(files(__package__).joinpath("neo4j.conf").read_text(encoding="utf-8"))
        if overrides.is_file():
            configuration._read(overrides.read_text(encoding="utf-8-sig", errors="replace"))
        for connector, port in ports._asdict().items():
            configuration.values[f"server.{connector}.listen_address"] = f"{HOST}:{port}"
            configuration.values[f"server.{connector}.advertised_address"] = f"{HOST}:{port}"
        configuration.jvm_options.append(f"-Xmx{configuration.values[HEAP]}")
        return configuration

    def _read(self, text: str) -> None:
        for line in text.splitlines():
            name, _, value = (part.strip() for part in line.partition("="))
            if name == JVM_OPTION:
                self.jvm_options.append(value)
            elif name and not name.startswith("#"):
                self.values[name] = value

    def text(self) -> str:
        header = "# Rewritten at every start. Put your own settings in ../overrides.conf.\n"
        return header + "".join(f"{name}={value}\n" for name, value in self.values.items())


def memory_for(total_bytes: int) -> dict[str, str]:
    """Three eighths of the machine, up to what a graph of millions of nodes can use."""
    megabytes = total_bytes // 2**20
    return {
        HEAP: f"{min(max(megabytes // 4, 512), 2048)}m",
        PAGE_CACHE: f"{min(max(megabytes // 8, 128), 1792)}m",
    }
