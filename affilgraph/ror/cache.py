"""Files that are built once and kept in the cache, such as arrays that are mapped into memory."""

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
    def fill(draft: Path) -> None:
        save_arrays(build(), draft)

    with suppress(ValueError, EOFError):
        return map_arrays(cached_folder(folder, fill))
    (folder / _CONTENTS).unlink(missing_ok=True)
    return map_arrays(cached_folder(folder, fill))


def cached_folder(folder: Path, fill: Callable[[Path], None]) -> Path:
    """Of several processes one builds while the others wait. A damaged folder is built again."""
    if is_cached(folder):
        return folder
    try:
        folder.parent.mkdir(parents=True, exist_ok=True)
        with FileLock(folder.with_suffix(".lock")):
            if not is_cached(folder):
                _build(folder, fill)
                _drop_unused(folder.parent)
        return folder
    except OSError as error:
        raise SetupError(
            f"The registry index cannot be saved in {folder.parent}: {error}. "
            "Free some space, or set AFFILGRAPH_CACHE to a folder that you can write to."
        ) from error


def is_cached(folder: Path) -> bool:
    try:
        is_whole = (folder / _CONTENTS).read_text(encoding="utf-8") == _listing(folder)
    except (OSError, ValueError):
        return False
    with suppress(OSError):  # a read-only cache is still good to read
        os.utime(folder / _CONTENTS)
    return is_whole


def _build(folder: Path, fill: Callable[[Path], None]) -> None:
    draft = folder.with_suffix(".draft")
    for stale in (draft, folder):
        shutil.rmtree(stale, ignore_errors=True)
    draft.mkdir()
    fill(draft)
    (draft / _CONTENTS).write_text(_listing(draft), encoding="utf-8")
    draft.rename(folder)


def _listing(folder: Path) -> str:
    files = (path for path in folder.rglob("*") if path.is_file() and path.name != _CONTENTS)
    return "\n".join(sorted(f"{path.relative_to(folder)} {path.stat().st_size}" for path in files))


def _drop_unused(parent: Path) -> None:
    for contents in parent.glob(f"*/{_CONTENTS}"):
        with suppress(OSError):
            if time.time() - contents.stat().st_mtime > _KEPT_UNUSED_SECONDS:
                shutil.rmtree(contents.parent)
