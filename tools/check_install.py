"""Installs the last commit as a user would, twice, and runs it away from the checkout."""

import os
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import chdir
from pathlib import Path
from urllib.error import URLError
from urllib.request import urlopen

CHECKOUT = Path(__file__).resolve().parent.parent
SCRIPTS = "Scripts" if os.name == "nt" else "bin"
SERVE_SECONDS = 120


def run(*command: str | Path) -> str:
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, encoding="utf-8").stdout


def new_environment(folder: Path) -> Path:
    run(sys.executable, "-m", "venv", folder)
    return folder / SCRIPTS


def expect(text: str, within: str) -> None:
    if text not in within:
        sys.exit(f"Expected {text!r} in:\n{within}")


def try_out(scripts: Path) -> None:
    affilgraph = scripts / "affilgraph"
    os.environ["AFFILGRAPH_HOME"] = str(scripts.parent / "home")
    try:
        expect("Examples", run(affilgraph, "--help"))
        run(affilgraph, "ingest", "examples/publications.jsonl")
        expect("Faculty of Science", run(affilgraph, "tree", "Aldermoor University"))
        try_serving(affilgraph)
        print(run(affilgraph, "doctor"))
    finally:
        run(affilgraph, "db", "stop")


def try_serving(affilgraph: Path) -> None:
    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with subprocess.Popen([affilgraph, "serve", "--port", str(port)]) as server:
        try:
            expect("<html", get(port, "/"))
            expect("d3js.org", get(port, "/static/vendor/d3/d3.min.js"))
            expect("0zadmr112", get(port, "/api/match?affiliation=Aldermoor+Univ,+Leeds"))
        finally:
            server.terminate()


def get(port: int, path: str) -> str:
    for _ in range(SERVE_SECONDS):
        try:
            with urlopen(f"http://127.0.0.1:{port}{path}") as response:
                return str(response.read().decode())
        except URLError as error:
            if not isinstance(error.reason, ConnectionRefusedError):
                raise
            time.sleep(1)
    sys.exit("`affilgraph serve` did not answer.")


def main() -> None:
    for name in "PYTHONPATH", "NEO4J_URI":
        os.environ.pop(name, None)
    os.environ |= {"AFFILGRAPH_ROR": "examples/registry.json", "PYTHONUTF8": "1"}
    source = f"git+{CHECKOUT.as_uri()}@{run('git', '-C', CHECKOUT, 'rev-parse', 'HEAD').strip()}"
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        shutil.copytree(CHECKOUT / "examples", "examples")
        from_git = new_environment(Path(folder, "from-git"))
        run(from_git / "pip", "install", source)
        try_out(from_git)

        run(from_git / "pip", "wheel", "--no-deps", "--wheel-dir", "dist", source)
        from_wheel = new_environment(Path(folder, "from-wheel"))
        run(from_wheel / "pip", "install", *Path("dist").glob("*.whl"))
        try_out(from_wheel)
    print("Both installs work.")


if __name__ == "__main__":
    main()
