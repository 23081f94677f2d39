"""Which registry file to use."""

import logging
from contextlib import suppress
from pathlib import Path

from filelock import FileLock

from affilgraph.errors import SetupError
from affilgraph.progress import Progress, unwatched
from affilgraph.settings import Settings

log = logging.getLogger(__name__)


def registry_file(settings: Settings, progress: Progress = unwatched) -> Path | None:
    """The user's own file, else the cached download, else a new download, else None."""
    if path := local_registry_file(settings):
        return path
    try:
        return update_registry(settings, progress)
    except SetupError as error:
        log.warning(
            "NO REGISTRY: affiliations will not be linked to ROR. %s Run `affilgraph registry "
            "update` when online, or set AFFILGRAPH_ROR to a dump from doi:10.5281/zenodo.6347574.",
            error,
        )
        return None


def local_registry_file(settings: Settings) -> Path | None:
    """The user's own file, else the cached download. Never touches the network."""
    if settings.ror_file is None:
        return max(_folder(settings).glob("*.zip"), key=lambda p: p.stat().st_mtime, default=None)
    if not settings.ror_file.is_file():
        raise SetupError(f"AFFILGRAPH_ROR names {settings.ror_file}, which is not a file.")
    return settings.ror_file


def update_registry(settings: Settings, progress: Progress = unwatched) -> Path:
    """Brings the cached download up to ROR's newest release, and returns it."""
    from affilgraph.ror import zenodo  # Importing its HTTP client would slow every start.

    folder = _folder(settings)
    try:
        folder.mkdir(parents=True, exist_ok=True)
        with FileLock(folder / "download.lock"):
            newest = zenodo.download_newest(folder, zenodo.NEWEST_RECORD, progress)
            for older in {*folder.glob("*.zip"), *folder.glob("*.part")} - {newest}:
                with suppress(PermissionError):  # on Windows, while another process reads it
                    older.unlink()
    except OSError as error:
        raise SetupError(f"The ROR dump cannot be saved in {folder}: {error}.") from error
    return newest


def _folder(settings: Settings) -> Path:
    return settings.cache / "ror"
