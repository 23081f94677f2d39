"""Opens a registry file, and keeps its compiled form in the cache."""

import gc
import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path

from affilgraph.errors import InputError
from affilgraph.progress import Progress, unwatched
from affilgraph.ror.arrays import Arrays
from affilgraph.ror.cache import cached_arrays
from affilgraph.ror.records import read_organizations
from affilgraph.ror.registry import Registry
from affilgraph.ror.source import registry_file
from affilgraph.settings import Settings

REGISTRY_RULES = ("ror/registry.py", "ror/organization.py", "ror/levels.py", "ror/data/levels.toml")
"""What is stored depends on these files, so a release that changes one compiles afresh."""


def open_registry(settings: Settings, progress: Progress = unwatched) -> Registry | None:
    file = registry_file(settings, progress)
    return registry_in(file, settings.cache, progress) if file else None


def registry_in(file: Path, cache: Path, progress: Progress = unwatched) -> Registry:
    def read() -> Arrays:
        with progress("Reading the registry", None) as advance, no_garbage_collection():
            records = []
            for record in read_organizations(file):
                records.append(record)
                advance(1)
            return Registry.of(records).arrays

    key = cache_key(_digest(file), rules=REGISTRY_RULES)
    return Registry(cached_arrays(cache / "index" / f"registry-{key}", read))


def _digest(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise InputError(f"The registry {path} cannot be read: {error.strerror}.") from error


def cache_key(*contents: str, rules: tuple[str, ...]) -> str:
    """Name a cache entry after what it is made from, and the source files that make it."""
    sources = ((files("affilgraph") / name).read_bytes() for name in rules)
    return hashlib.sha256(b"".join([*map(str.encode, contents), *sources])).hexdigest()[:16]


@contextmanager
def no_garbage_collection() -> Iterator[None]:
    """Millions of objects are made and none is garbage; looking for some doubles the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
