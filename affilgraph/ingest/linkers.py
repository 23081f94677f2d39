"""Opens a linker on the user's registry, compiling its index the first time."""

import gc
import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path

from affilgraph.errors import InputError
from affilgraph.ingest.progress import Progress, unwatched
from affilgraph.ingest.ror.records import read_organizations
from affilgraph.ingest.ror.source import registry_file
from affilgraph.link.arrays import Arrays
from affilgraph.link.cache import cached_arrays
from affilgraph.link.default.compiler import compile_index
from affilgraph.link.default.linker import DefaultLinker
from affilgraph.link.linker import METHODS, THRESHOLDS, Linker
from affilgraph.link.registry import Registry
from affilgraph.parse import lexicon
from affilgraph.settings import Settings

# What is stored depends on these files, so a release that changes one compiles afresh.
_REGISTRY_RULES = ("registry.py", "organization.py", "levels.py", "data/levels.toml")
_INDEX_RULES = tuple(
    f"default/{name}.py" for name in ("compiler", "names", "tokens", "identifiers", "geography")
)


def open_linker(
    settings: Settings,
    *,
    method: str = "default",
    threshold: float | None = None,
    progress: Progress = unwatched,
) -> Linker | None:
    """None if there is no registry. `threshold` is the least score of a chosen match."""
    if method not in METHODS:
        raise InputError(
            f"There is no linking method {method!r}. Choose from {', '.join(METHODS)}."
        )
    if threshold is not None and not 0 < threshold <= 1:
        raise InputError(f"The threshold must be above 0 and at most 1, not {threshold}.")
    registry = open_registry(settings, progress)
    if registry is None:
        return None
    index = open_index(registry, settings, progress)
    return DefaultLinker(registry, index, threshold or THRESHOLDS["balanced"])


def open_registry(settings: Settings, progress: Progress = unwatched) -> Registry | None:
    path = registry_file(settings, progress)
    if path is None:
        return None

    def read() -> Arrays:
        with progress("Reading the registry", None) as advance, _no_garbage_collection():
            records = []
            for record in read_organizations(path):
                records.append(record)
                advance(1)
            return Registry.of(records).arrays

    key = _key(_digest(path), rules=_REGISTRY_RULES)
    return Registry(cached_arrays(settings.cache / "index" / f"registry-{key}", read))


def open_index(registry: Registry, settings: Settings, progress: Progress = unwatched) -> Arrays:
    """The default method's index of names."""

    def compile() -> Arrays:
        with progress("Indexing its names", len(registry)) as advance, _no_garbage_collection():
            return compile_index(registry, advance)

    key = _key(registry.fingerprint, lexicon.fingerprint(), rules=_REGISTRY_RULES + _INDEX_RULES)
    return cached_arrays(settings.cache / "index" / f"names-{key}", compile)


def _digest(path: Path) -> str:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError as error:
        raise InputError(f"The registry {path} cannot be read: {error.strerror}.") from error


def _key(*contents: str, rules: tuple[str, ...]) -> str:
    sources = ((files("affilgraph.link") / name).read_bytes() for name in rules)
    return hashlib.sha256(b"".join([*map(str.encode, contents), *sources])).hexdigest()[:16]


@contextmanager
def _no_garbage_collection() -> Iterator[None]:
    """Millions of objects are made and none is garbage; looking for some doubles the time."""
    was_enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if was_enabled:
            gc.enable()
