"""Rewrites affilgraph/graph/server/jars.txt for another release of Neo4j. Needs `mvn`.

python tools/pin_neo4j.py 5.26.30 5.24.0
"""

import argparse
import subprocess
import tempfile
from pathlib import Path

from affilgraph.graph.server import distribution
from affilgraph.graph.server.distribution import DEPENDENCY_PLUGIN, Jar, maven_project, sha256

HEADER = (
    "# Neo4j and all it needs: SHA-256, then Maven coordinates. Written by tools/pin_neo4j.py.\n"
)


def resolve(roots: list[Jar], folder: Path) -> list[Jar]:
    (folder / "pom.xml").write_text(maven_project(roots, transitive=True), encoding="utf-8")
    goals = [f"{DEPENDENCY_PLUGIN}:{goal}" for goal in ("list", "copy-dependencies")]
    options = ["-DincludeScope=runtime", "-DoutputFile=list.txt", "-DoutputDirectory=lib"]
    subprocess.run(["mvn", "-B", "-q", "-C", *goals, *options], cwd=folder, check=True)
    jars = []
    for line in (folder / "list.txt").read_text(encoding="utf-8").splitlines():
        if ":jar:" in line:
            group, artifact, _, *classifier, version, _ = line.split()[0].split(":")
            jars.append(Jar(group, artifact, version, *classifier))
    return sorted(jars)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("server_version")
    parser.add_argument("browser_version")
    arguments = parser.parse_args()
    server = Jar("org.neo4j", "neo4j", arguments.server_version)
    browser = Jar("org.neo4j.client", "neo4j-browser", arguments.browser_version)
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        jars = resolve([server, browser], folder)
        lines = [f"{sha256(folder / 'lib' / jar.filename)} {jar}\n" for jar in jars]
    pins = Path(distribution.__file__).with_name("jars.txt")
    pins.write_text(HEADER + "".join(lines), encoding="utf-8")


if __name__ == "__main__":
    main()
