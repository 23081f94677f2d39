"""The released code, taken from git's history, to be run beside this checkout's."""

import io
import subprocess
import zipfile
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parent.parent
RELEASE, RELEASE_VERSION = "9ef9d2c", "0.1.0"


def unpack_release(folder: Path) -> None:
    command = ["git", "archive", "--format=zip", RELEASE, "affilgraph", "examples"]
    zipfile.ZipFile(io.BytesIO(subprocess.check_output(command, cwd=CHECKOUT))).extractall(folder)
    # Without this it would find the installed version, and stamp the graph with that.
    metadata = folder / f"affilgraph-{RELEASE_VERSION}.dist-info" / "METADATA"
    metadata.parent.mkdir()
    metadata.write_text(f"Name: affilgraph\nVersion: {RELEASE_VERSION}\n", encoding="utf-8")
