"""Arrays that are built once, kept in a folder, and mapped into memory from then on."""

import os
import shutil
import time
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path

from filelock import FileLock

from affilgraph.errors import SetupError
from affilgraph.ror.arrays import Arrays, map_arrays, save_arrays

_CONTENTS = "contents.txt"
_KEPT_UNUSED_SECONDS = 30 * 24 * 3600


def cached_arrays(folder: Path, build: Callable[[], Arrays]) -> Arrays:
    """Of several processes one builds while the others wait. A damaged folder is built again."""
    if arrays := _open(folder):
        return arrays
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(folder.with_suffix(".lock")):
            if arrays := _open(folder):
                return arrays
            _save(build(), folder)
            _drop_unused(folder.parent)
            return map_arrays(folder)
    except OSError as error:
        raise SetupError(
            f"The registry index cannot be saved in {folder.parent}: {error}. "
            "Free some space, or set AFFILGRAPH_CACHE to a folder that you can write to."
        ) from error


def _open(folder: Path) -> Arrays | None:
    try:
        expected = (folder / _CONTENTS).read_text(encoding="utf-8").split()
        arrays = map_arrays(folder)
    except (OSError, ValueError, EOFError):
        return None
    with suppress(OSError):  # a read-only cache is still good to read
        os.utime(folder / _CONTENTS)
    return arrays if sorted(arrays) == expected else None


def _save(arrays: Arrays, folder: Path) -> None:
    draft = folder.with_suffix(".draft")
    for stale in (draft, folder):
        shutil.rmtree(stale, ignore_errors=True)
    draft.mkdir()
    save_arrays(arrays, draft)
    (draft / _CONTENTS).write_text("\n".join(sorted(arrays)), encoding="utf-8")
    draft.rename(folder)


def _drop_unused(parent: Path) -> None:
    for contents in parent.glob(f"*/{_CONTENTS}"):
        with suppress(OSError):
            if time.time() - contents.stat().st_mtime > _KEPT_UNUSED_SECONDS:
                shutil.rmtree(contents.parent)
