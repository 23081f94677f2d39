"""The checks of `doctor` and `db status`. None starts, downloads or changes anything."""

import os
import platform
import shutil
from collections.abc import Callable, Iterable, Iterator
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from typing import Literal, NamedTuple

import click
import psutil

from affilgraph.cli.console import counted
from affilgraph.errors import AffilgraphError, UpdatingError
from affilgraph.graph.connect import Login, connect, find_login, local_login
from affilgraph.graph.migrations import check_usable, server_version
from affilgraph.graph.server import distribution
from affilgraph.graph.server.java import find_java
from affilgraph.graph.server.ports import is_listening
from affilgraph.graph.server.server import LocalServer
from affilgraph.graph.server.troubles import MINIMUM_FREE_BYTES
from affilgraph.graph.state import read_consistent
from affilgraph.settings import Settings

GIGABYTE = 2**30
COLOURS = {"ok": "green", "note": "yellow", "problem": "red"}
EXTRAS = {"dask": "distributed", "pandas": "pandas", "parquet": "pyarrow", "py2neo": "py2neo"}
"""Each optional extra, and a module that it brings."""


class Finding(NamedTuple):
    verdict: Literal["ok", "note", "problem"]
    subject: str
    text: str


def print_findings(findings: Iterable[Finding]) -> None:
    """Print each finding as it comes, and fail at the end if one was a problem."""
    verdicts = set()
    for verdict, subject, text in findings:
        click.echo(f"{click.style(f'{verdict:<8}', fg=COLOURS[verdict])}{subject:<12}{text}")
        verdicts.add(verdict)
    if "problem" in verdicts:
        raise click.exceptions.Exit(1)


def check_everything(settings: Settings) -> Iterator[Finding]:
    memory = psutil.virtual_memory().total / GIGABYTE
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, {memory:.0f} GB"
    python = f"Python {platform.python_version()}"
    yield Finding("ok", "affilgraph", f"{version('affilgraph')} on {python}, {machine}")
    yield _check_folder("home", settings.home, "AFFILGRAPH_HOME")
    yield _check_folder("cache", settings.cache, "AFFILGRAPH_CACHE")
    if not settings.neo4j_uri:
        yield _check_java()
        yield _check_jars("Neo4j jars", distribution.server_bundle(settings.cache))
        yield _check_jars("Browser jar", distribution.browser_bundle(settings.cache))
    yield from check_server(settings)
    yield _check_registry(settings)
    yield _check_extras()


def check_server(settings: Settings) -> Iterator[Finding]:
    server = LocalServer(settings)
    if settings.neo4j_uri:
        yield from _check_graph(lambda: find_login(settings), "named by NEO4J_URI")
    elif not (running := server.running()):
        yield Finding("note", "Neo4j", "not running. It starts when a command needs it.")
    elif not is_listening(running.ports.http):
        yield Finding("note", "Neo4j", f"starting or stopping. Its log is {server.log}.")
    elif not server.password_file.exists():
        yield Finding("note", "Neo4j", "has lost its password. The next command sets a new one.")
    else:
        where = f"process {running.process.pid}, in {server.folder}"
        yield from _check_graph(lambda: local_login(server, running), where)


def _check_graph(get_login: Callable[[], Login], where: str) -> Iterator[Finding]:
    try:
        login = get_login()
        with connect(login) as graph:
            yield Finding(
                "ok", "Neo4j", f"{server_version(graph)} running at {login.uri} ({where})"
            )
            check_usable(graph)
            sources = graph.read("state/read") and read_consistent(
                graph, lambda transaction: transaction.run("sources/all")
            )
    except UpdatingError as error:
        yield Finding("note", "graph", str(error))
    except AffilgraphError as error:
        yield Finding("problem", "Neo4j", str(error))
    else:
        records = sum(source["records"] for source in sources)
        held = f"ready, with {counted(records, 'record')} of {counted(len(sources), 'file')}"
        yield Finding("ok", "graph", held if sources else "empty. `affilgraph ingest` adds files.")


def _check_java() -> Finding:
    try:
        java = find_java()
    except AffilgraphError as error:
        return Finding("problem", "Java", str(error))
    return Finding("ok", "Java", f"{java.version} at {java.executable}")


def _check_folder(subject: str, folder: Path, variable: str) -> Finding:
    existing = next(filter(os.path.exists, (folder, *folder.parents)), folder)
    if not existing.is_dir() or not os.access(existing, os.W_OK):
        return Finding("problem", subject, f"{folder} cannot be written. Set {variable}.")
    free = shutil.disk_usage(existing).free
    if free < MINIMUM_FREE_BYTES:
        return Finding("problem", subject, f"{folder} has no room. Make some, or set {variable}.")
    return Finding("ok", subject, f"{folder} ({free / GIGABYTE:.1f} GB free)")


def _check_jars(subject: str, bundle: distribution.Bundle) -> Finding:
    if damaged := bundle.damaged():
        return Finding("problem", subject, f"{damaged[0]} is damaged. Delete it to fetch it again.")
    if bundle.missing():
        return Finding("note", subject, "not fetched yet. `affilgraph db start` needs the network.")
    return Finding("ok", subject, f"verified in {bundle.folder}")


def _check_registry(settings: Settings) -> Finding:
    from affilgraph.ror.records import read_organizations
    from affilgraph.ror.source import local_registry_file

    try:
        if file := local_registry_file(settings):
            next(read_organizations(file), None)
            return Finding("ok", "registry", click.format_filename(file))
    except AffilgraphError as error:
        return Finding("problem", "registry", click.format_filename(str(error)))
    advice = "`affilgraph registry update` downloads ROR. Offline, set AFFILGRAPH_ROR to a dump."
    return Finding("note", "registry", f"none yet. {advice}")


def _check_extras() -> Finding:
    if absent := [extra for extra, module in EXTRAS.items() if find_spec(module) is None]:
        how = f'In the source folder, `pip install ".[{",".join(absent)}]"` adds them.'
        return Finding("note", "extras", f"optional and not installed: {', '.join(absent)}. {how}")
    return Finding("ok", "extras", ", ".join(EXTRAS))
