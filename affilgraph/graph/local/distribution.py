"""Neo4j's jars: fetched once into the cache, each checked against the SHA-256 in `jars.txt`."""

import hashlib
import logging
import shutil
import subprocess
from collections.abc import Iterable, Mapping
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from importlib.resources import files
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

from filelock import FileLock

from affilgraph.errors import SetupError

logger = logging.getLogger(__name__)

DEPENDENCY_PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1"
PARALLEL_DOWNLOADS = 4
TIMEOUT_SECONDS = 60


class Jar(NamedTuple):
    group: str
    artifact: str
    version: str
    classifier: str = ""

    def __str__(self) -> str:
        return ":".join(filter(None, self))

    @property
    def filename(self) -> str:
        return "-".join(filter(None, (self.artifact, self.version, self.classifier))) + ".jar"


Pins = Mapping[Jar, str]
"""The SHA-256 that each jar must have."""


@cache
def pinned() -> Pins:
    lines = files(__package__).joinpath("jars.txt").read_text(encoding="utf-8").splitlines()
    rows = (line.split() for line in lines if not line.startswith("#"))
    return {Jar(*coordinates.split(":")): digest for digest, coordinates in rows}


def version() -> str:
    return next(jar.version for jar in pinned() if jar.artifact == "neo4j")


def library(cache: Path) -> Path:
    """The folder that holds the jars once they are fetched."""
    return cache / f"neo4j-{version()}" / "lib"


def missing(folder: Path, pins: Pins) -> Pins:
    return {jar: digest for jar, digest in pins.items() if not (folder / jar.filename).is_file()}


def class_path(cache: Path) -> list[Path]:
    """Every jar of the server, fetched if this is the first use."""
    folder = library(cache)
    if missing(folder, pinned()):
        logger.info("Fetching Neo4j Community %s (140 MB, once) into %s.", version(), folder)
        fetch(folder, pinned())
    return [folder / jar.filename for jar in pinned()]


def fetch(folder: Path, pins: Pins, repository: str | None = None) -> None:
    """Complete `folder`. A jar gets there only once verified, so a broken fetch is resumed."""
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(folder.parent / "fetch.lock"), TemporaryDirectory(dir=folder.parent) as scratch:
        maven = shutil.which("mvn")
        if maven and missing(folder, pins):
            _copy_with_maven(maven, missing(folder, pins), folder, Path(scratch))
        with ThreadPoolExecutor(PARALLEL_DOWNLOADS) as pool:

            def download(jar: Jar) -> None:
                _admit(_download(jar, Path(scratch), repository), pins[jar], folder)

            list(pool.map(download, missing(folder, pins)))


def _copy_with_maven(maven: str, pins: Pins, folder: Path, scratch: Path) -> None:
    """Maven goes first, as it knows the mirrors and proxies of an institution's network."""
    (scratch / "pom.xml").write_text(maven_project(pins, transitive=False), encoding="utf-8")
    goal = f"{DEPENDENCY_PLUGIN}:copy-dependencies"
    command = [maven, "--batch-mode", "--quiet", goal, "-DoutputDirectory=copied"]
    result = subprocess.run(command, cwd=scratch, stdin=subprocess.DEVNULL, capture_output=True)
    if result.returncode != 0:
        logger.info("Maven could not fetch Neo4j. Trying without it.")
    for jar, digest in pins.items():
        copied = scratch / "copied" / jar.filename
        if copied.is_file() and sha256(copied) == digest:
            copied.replace(folder / jar.filename)


def _download(jar: Jar, scratch: Path, repository: str | None) -> Path:
    from jgo.maven import MavenContext, PythonResolver

    context = MavenContext(
        resolver=PythonResolver(),
        repo_cache=scratch,
        remote_repos={"chosen": repository} if repository else None,
        timeout=TIMEOUT_SECONDS,
    )
    component = context.project(jar.group, jar.artifact).at_version(jar.version)
    try:
        return Path(component.artifact(classifier=jar.classifier).resolve())
    except (OSError, RuntimeError) as error:
        raise SetupError(
            f"Neo4j could not be fetched: {jar.filename} failed ({error}). Check the network "
            "(behind a proxy, set HTTPS_PROXY) and the free disk space, then run the command "
            "again: it goes on where it stopped. Or set NEO4J_URI to use a server of your own."
        ) from error


def _admit(file: Path, digest: str, folder: Path) -> None:
    if sha256(file) != digest:
        raise SetupError(
            f"The download of {file.name} was cut short or altered, and has been discarded. "
            "Run the command again: it goes on where it stopped."
        )
    file.replace(folder / file.name)


def damaged(folder: Path, pins: Pins) -> list[Path]:
    """The jars in `folder` that no longer have their checksum."""
    present = ((folder / jar.filename, digest) for jar, digest in pins.items())
    return [file for file, digest in present if file.is_file() and sha256(file) != digest]


def sha256(file: Path) -> str:
    with file.open("rb") as stream:
        return hashlib.file_digest(stream, "sha256").hexdigest()


def maven_project(jars: Iterable[Jar], *, transitive: bool) -> str:
    """A pom.xml that depends on `jars`."""
    nothing_else = _xml(exclusions=_xml(exclusion=_xml(groupId="*", artifactId="*")))
    dependencies = "".join(
        _xml(
            dependency=_xml(groupId=group, artifactId=artifact, version=release, classifier=kind)
            + ("" if transitive else nothing_else)
        )
        for group, artifact, release, kind in jars
    )
    identity = _xml(modelVersion="4.0.0", groupId="affilgraph", artifactId="server", version="1")
    return _xml(project=identity + _xml(dependencies=dependencies))


def _xml(**elements: str) -> str:
    return "".join(f"<{tag}>{text}</{tag}>" for tag, text in elements.items() if text)
