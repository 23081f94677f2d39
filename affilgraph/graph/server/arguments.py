"""Tells Java where Neo4j's files are, whatever letters their paths have.

On Windows, Java reads its command line in the computer's code page, and loses any other letter.
"""

import os
from collections.abc import Sequence
from pathlib import Path
from urllib.parse import quote
from zipfile import ZipFile

CLASS_PATH_JAR = "class-path.jar"
MANIFEST_WIDTH = 70


def for_paths(main_class: str, class_path: Sequence[Path], configuration: Path) -> list[str]:
    """Gives the arguments, all in ASCII, for a process that runs in the configuration's parent."""
    home = configuration.parent
    if _are_ascii(home, *class_path):
        folders = f"--home-dir={home}", f"--config-dir={configuration}"
        return [*for_class_path(class_path, home), main_class, *folders]
    # An empty path is the working folder. Neo4j rejects a dot.
    folders = "--home-dir=", f"--config-dir={configuration.name}"
    return [_home_property(home), *for_class_path(class_path, home), main_class, *folders]


def for_class_path(class_path: Sequence[Path], working_folder: Path) -> list[str]:
    if _are_ascii(*class_path):
        return ["-cp", os.pathsep.join(map(str, class_path))]
    _write_class_path(working_folder / CLASS_PATH_JAR, class_path)
    return ["-cp", CLASS_PATH_JAR]


def home_marks(home: Path) -> set[str]:
    """Lists the arguments by which a process is known as this home's."""
    return {f"--home-dir={home}", _home_property(home)}


def _are_ascii(*paths: Path) -> bool:
    return all(str(path).isascii() for path in paths)


def _home_property(home: Path) -> str:
    return f"-Daffilgraph.home={quote(os.fsencode(home))}"


def _write_class_path(jar: Path, class_path: Sequence[Path]) -> None:
    """Writes a jar that only names the others. Its manifest has them as URLs, which are ASCII."""
    entries = (
        e for p in class_path for e in (sorted(p.parent.glob("*.jar")) if p.name == "*" else [p])
    )
    field = "Class-Path: " + " ".join(entry.as_uri() + "/" * entry.is_dir() for entry in entries)
    lines = (
        field[start : start + MANIFEST_WIDTH] for start in range(0, len(field), MANIFEST_WIDTH)
    )
    with ZipFile(jar, "w") as archive:
        archive.writestr(
            "META-INF/MANIFEST.MF", "Manifest-Version: 1.0\n" + "\n ".join(lines) + "\n"
        )
