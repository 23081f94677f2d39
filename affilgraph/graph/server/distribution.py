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
from affilgraph.graph.server.java import utf8_environment

logger = logging.getLogger(__name__)

DEPENDENCY_PLUGIN = "org.apache.maven.plugins:maven-dependency-plugin:3.8.1"
BROWSER = "neo4j-browser"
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


class Bundle(NamedTuple):
    """Jars that are fetched together, and where they are kept."""

    folder: Path
    pins: Pins

    def missing(self) -> Pins:
        return {jar: pin for jar, pin in self.pins.items() if not self.file(jar).is_file()}

    def damaged(self) -> list[Path]:
        present = (jar for jar in self.pins if self.file(jar).is_file())
        return [self.file(jar) for jar in present if sha256(self.file(jar)) != self.pins[jar]]

    def file(self, jar: Jar) -> Path:
        return self.folder / jar.filename


def server_bundle(cache: Path) -> Bundle:
    pins = {jar: pin for jar, pin in pinned().items() if jar.artifact != BROWSER}
    return Bundle(cache / f"neo4j-{version()}" / "lib", pins)


def browser_bundle(cache: Path) -> Bundle:
    pins = {jar: pin for jar, pin in pinned().items() if jar.artifact == BROWSER}
    return Bundle(cache / f"neo4j-{version()}" / "browser", pins)


def fetch_server(cache: Path) -> Path:
    """The folder with the server's jars, fetched if this is the first use."""
    bundle = server_bundle(cache)
    if bundle.missing():
        logger.info("Fetching Neo4j Community %s (140 MB, once) into %s.", version(), cache)
        fetch(bundle)
    return bundle.folder


def fetch_browser(cache: Path) -> Path | None:
    """Neo4j Browser's jar, or None if it cannot be had: the server runs without it."""
    bundle = browser_bundle(cache)
    try:
        if bundle.missing():
            fetch(bundle)
    except SetupError:
        logger.warning("Neo4j Browser could not be fetched. Everything else works without it.")
        return None
    [jar] = bundle.pins
    return bundle.file(jar)


def discard_damaged(cache: Path) -> bool:
    """Delete the jars that have lost their checksum, so that the next start fetches them."""
    damaged = server_bundle(cache).damaged() + browser_bundle(cache).damaged()
    for file in damaged:
        file.unlink()
    return bool(damaged)


def fetch(bundle: Bundle, repository: str | None = None) -> None:
    """A jar gets into the bundle's folder only once verified, so a broken fetch is resumed."""
    bundle.folder.mkdir(parents=True, exist_ok=True)
    parent = bundle.folder.parent
    with FileLock(parent / "fetch.lock"), TemporaryDirectory(dir=parent) as scratch:
        if (maven := shutil.which("mvn")) and bundle.missing():
            _copy_with_maven(maven, bundle, Path(scratch))

        def download(jar: Jar) -> None:
            if not _admit(_download(jar, Path(scratch), repository), jar, bundle):
                raise SetupError(
                    f"The download of {jar.filename} was cut short or altered, and has been "
                    "discarded. Run the command again: it goes on where it stopped."
                )

        with ThreadPoolExecutor(PARALLEL_DOWNLOADS) as pool:
            list(pool.map(download, bundle.missing()))


def _copy_with_maven(maven: str, bundle: Bundle, scratch: Path) -> None:
    """Maven goes first, as it knows the mirrors and proxies of an institution's network."""
    jars = bundle.missing()
    (scratch / "pom.xml").write_text(maven_project(jars, transitive=False), encoding="utf-8")
    goal = f"{DEPENDENCY_PLUGIN}:copy-dependencies"
    command = [maven, "--batch-mode", "--quiet", goal, "-DoutputDirectory=copied"]
    result = subprocess.run(
        command, cwd=scratch, stdin=subprocess.DEVNULL, capture_output=True, env=utf8_environment()
    )
    if result.returncode != 0:
        logger.info("Maven could not fetch Neo4j. Trying without it.")
    for jar in jars:
        _admit(scratch / "copied" / jar.filename, jar, bundle)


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
            "Neo4j could not be fetched. Check the network (behind a proxy, set HTTPS_PROXY) and "
            "the free disk space, then run the command again: it goes on where it stopped. Or set "
            f"NEO4J_URI to use a server of your own.\n{jar.filename}: {error}"
        ) from error


def _admit(file: Path, jar: Jar, bundle: Bundle) -> bool:
    genuine = file.is_file() and sha256(file) == bundle.pins[jar]
    if genuine:
        file.replace(bundle.file(jar))
    return genuine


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
