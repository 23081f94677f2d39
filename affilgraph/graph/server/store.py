"""The files of a stopped server's graph: made by Neo4j's bulk importer, or copied."""

import shutil
import subprocess
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from affilgraph.errors import SetupError
from affilgraph.graph.server import arguments, distribution
from affilgraph.graph.server.java import find_java, utf8_environment

STORE = (Path("databases", "neo4j"), Path("transactions", "neo4j"))
"""The graph's folders within a server's data. The others hold its users."""

ADMIN_CLASS = "org.neo4j.cli.AdminTool"
LIST_SEPARATOR = "\x1f"
JVM_OPTIONS = (
    "-Xms1g",
    "-Xmx1g",
    "-XX:+UseSerialGC",
    "-XX:TieredStopAtLevel=1",
    "-XX:+UnlockDiagnosticVMOptions",
    "-XX:-BytecodeVerificationRemote",
    "-Dfile.encoding=UTF-8",
    "--add-opens=java.base/java.nio=ALL-UNNAMED",
    "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
)
IMPORT_OPTIONS = (
    "--array-delimiter=U+001F",
    "--multiline-fields=true",
    "--skip-bad-relationships=true",
    "--bad-tolerance=1000000",
    "--max-off-heap-memory=128m",
    "--high-parallel-io=off",
)


class Table(NamedTuple):
    """Nodes or relationships, with a header in the importer's notation."""

    header: Sequence[str]
    rows: Iterable[Iterable[Any]]


def bulk_import(
    folder: Path, cache: Path, nodes: Mapping[str, Table], relationships: Sequence[Table]
) -> None:
    """Make the graph of the server in `folder`. The keys of `nodes` are labels, joined by colons.

    A relationship to a node that is not given is left out.
    """
    java, library = find_java(), distribution.fetch_server(cache)
    (folder / "conf").mkdir(parents=True, exist_ok=True)
    with TemporaryDirectory(dir=folder) as scratch:
        options = [f"--nodes={labels}=" for labels in nodes]
        options += ["--relationships="] * len(relationships)
        for number, table in enumerate([*nodes.values(), *relationships]):
            file = Path(scratch, f"{number}.csv")
            _write(table, file)
            options[number] += file.relative_to(folder).as_posix()
        command = [
            *(str(java.executable), *JVM_OPTIONS),
            *arguments.for_class_path([library / "*"], folder),
            *(ADMIN_CLASS, "database", "import", "full", "neo4j", *IMPORT_OPTIONS, *options),
        ]
        environment = utf8_environment() | {
            "NEO4J_HOME": str(folder),
            "NEO4J_CONF": str(folder / "conf"),
        }
        result = subprocess.run(
            command, cwd=folder, env=environment, stdin=subprocess.DEVNULL, capture_output=True
        )
    if result.returncode:
        said = result.stderr.decode(errors="replace").strip().partition("\n")[0]
        raise SetupError(f"Neo4j's importer failed: {said}")


def copy_store(source: Path, target: Path) -> None:
    """Make a data folder with a copy of another's graph. It appears whole or not at all."""
    with TemporaryDirectory(dir=target.parent) as scratch:
        draft = Path(scratch, "data")
        for part in STORE:
            shutil.copytree(source / part, draft / part)
        draft.rename(target)


def _write(table: Table, file: Path) -> None:
    with file.open("w", encoding="utf-8", newline="") as lines:
        lines.write(",".join(table.header) + "\n")
        lines.writelines(",".join(map(_field, row)) + "\n" for row in table.rows)


def _field(value: Any) -> str:
    """Quote any text, as the importer tells an empty one from none by its quotes."""
    if value is None:
        return ""
    if isinstance(value, bool):
        return "true" if value else "false"
    text = LIST_SEPARATOR.join(value) if isinstance(value, list | tuple) else str(value)
    return '"' + text.replace('"', '""') + '"'
