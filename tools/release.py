"""The released code, taken from git's history, to be run beside this checkout's."""

import io
import subprocess
import zipfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent


def unpack_release(folder: Path, commit: str, version: str) -> None:
    command = ["git", "archive", "--format=zip", commit, "affilgraph", "examples"]
    zipfile.ZipFile(io.BytesIO(subprocess.check_output(command, cwd=CHECKOUT))).extractall(folder)
    # Without this it would find the installed version, and stamp the graph with that.
    metadata = folder / f"affilgraph-{version}.dist-info" / "METADATA"
    metadata.parent.mkdir()
    metadata.write_text(f"Name: affilgraph\nVersion: {version}\n", encoding="utf-8")
