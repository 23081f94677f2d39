"""Builds a home with a release, and goes on using it with the code of this checkout.

Run it as `python -m tools.check_upgrade COMMIT`. It needs the development tools and git's history.
"""

import argparse
import json
import os
import shutil
import subprocess
import sys
import tempfile
from contextlib import chdir
from pathlib import Path
from typing import Any

import affilgraph
from tests.release import graph_checks, interface, program
from tests.release.releases import RELEASES, Release
from tools.release import CHECKOUT, unpack_release


def build_with_release(folder: Path, release: Release) -> dict[str, Any]:
    """Fill the home, stop its server, and return what the release answered."""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join([str(folder), str(CHECKOUT)])}
    for arguments in ["tests.release.record", release.commit], ["affilgraph", "db", "stop"]:
        subprocess.run([sys.executable, "-m", *arguments], env=environment, check=True)
    return json.loads((folder / "released.json").read_text(encoding="utf-8"))


def check_graph(released: dict[str, Any]) -> None:
    with affilgraph.connect() as graph:
        graph_checks.check_unit_ids(graph, released)
        graph_checks.check_figures(graph, released)
        graph_checks.check_decisions(graph)


def check_questions(release: Release, released: dict[str, Any]) -> None:
    answers = release.program.ask_python() | release.program.ask_commands()
    with program.serving() as api:
        answers |= release.program.ask_routes(api)
    for question, answer in answers.items():
        broken = interface.broken_fields(released["answers"][question], interface.fields_of(answer))
        assert not broken, (question, broken)


def check_decision() -> None:
    program.run(f"curate rename {graph_checks.INFORMATICS} 'Institute of Computing'")
    with affilgraph.connect() as graph:
        assert graph.unit(graph_checks.MATHEMATICS).name == "Institute of Computing"


def check_ingest(released: dict[str, Any]) -> None:
    def counts() -> list[int]:
        with affilgraph.connect() as graph:
            graph_checks.check_unit_ids(graph, released)
            return [graph.unit(id).publications for id in (program.UNIVERSITY, program.FACULTY)]

    before = counts()
    Path("new.txt").write_text(program.STRING, encoding="utf-8")
    program.run("ingest new.txt --workers 1")
    assert counts() == [count + 1 for count in before]
    program.run("sources remove new.txt --workers 1")


def check_upgrade(release: Release, released: dict[str, Any]) -> None:
    check_graph(released)
    check_questions(release, released)
    print("The release's home answers before any update.")
    check_decision()
    check_graph(released)
    print("It takes a decision.")
    check_ingest(released)
    check_graph(released)
    print(f"It takes an ingest. All {len(released['units'])} unit ids answer, and the counts hold.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--keep", type=Path, help="Copy the release's backup and answers here.")
    parser.add_argument("commit", choices=RELEASES)
    arguments = parser.parse_args()
    release, keep = RELEASES[arguments.commit], arguments.keep and arguments.keep.resolve()
    with tempfile.TemporaryDirectory() as name, chdir(name):
        folder = Path(name)
        os.environ.pop("NEO4J_URI", None)
        os.environ |= {
            "AFFILGRAPH_HOME": str(folder / "home"),
            "AFFILGRAPH_ROR": str(folder / "examples" / "registry.json"),
            "PYTHONPATH": str(CHECKOUT),
        }
        unpack_release(folder, release.commit, release.version)
        try:
            released = build_with_release(folder, release)
            for file in ("backup.zip", "released.json") if keep else ():
                shutil.copy(file, keep)
            check_upgrade(release, released)
        finally:
            program.run("db stop")


if __name__ == "__main__":
    main()
