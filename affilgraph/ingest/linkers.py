"""Opens a linker on the user's registry, compiling its index the first time."""

import gc
import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from importlib.resources import files
from pathlib import Path

from affilgraph.errors import InputError
from affilgraph.ingest.ror.records import read_organizations
from affilgraph.ingest.ror.source import registry_file
from affilgraph.link.arrays import Arrays
from affilgraph.link.baselines.affro import AffroLinker
from affilgraph.link.baselines.catalogue import compile_catalogue
from affilgraph.link.baselines.three_steps import ThreeStepsLinker
from affilgraph.link.cache import cached_arrays
from affilgraph.link.default.compiler import compile_index
from affilgraph.link.default.linker import DefaultLinker
from affilgraph.link.linker import METHODS, THRESHOLDS, Linker
from affilgraph.link.registry import Registry
from affilgraph.parse import lexicon
from affilgraph.progress import Progress, unwatched
from affilgraph.settings import Settings

_BASELINES = {linker.method: linker for linker in (ThreeStepsLinker, AffroLinker)}

# What is stored depends on these files, so a release that changes one compiles afresh.
_REGISTRY_RULES = ("registry.py", "organization.py", "levels.py", "data/levels.toml")
_CATALOGUE_RULES = ("baselines/catalogue.py",)
_INDEX_RULES = tuple(
    f"default/{name}.py"
    for name in ("compiler", "names", "contexts", "tokens", "identifiers", "geography")
)


def open_linker(
    settings: Settings,
    *,
    method: str = "default",
    threshold: float | None = None,
    progress: Progress = unwatched,
) -> Linker | None:
    """The linker for the user's registry, or None if there is no registry."""
    check_options(method, threshold)
    file = registry_file(settings, progress)
    if file is None:
        return None
    return linker_for(file, settings.cache, method=method, threshold=threshold, progress=progress)


def linker_for(
    file: Path,
    cache: Path,
    *,
    method: str = "default",
    threshold: float | None = None,
    progress: Progress = unwatched,
) -> Linker:
    """`threshold` is the least score of a chosen match."""
    check_options(method, threshold)
    registry, names = compiled(file, cache, method, progress)
    if baseline := _BASELINES.get(method):
        return baseline(registry, names)
    return DefaultLinker(registry, names, threshold or THRESHOLDS["balanced"])


def compiled(file: Path, cache: Path, method: str, progress: Progress) -> tuple[Registry, Arrays]:
    """The registry, and its names in the form that a method searches."""
    registry = registry_in(file, cache, progress)
    names_of = _catalogue_of if method in _BASELINES else index_of
    return registry, names_of(registry, cache, progress)


def open_registry(settings: Settings, progress: Progress = unwatched) -> Registry | None:
    file = registry_file(settings, progress)
    return registry_in(file, settings.cache, progress) if file else None


def registry_in(file: Path, cache: Path, progress: Progress = unwatched) -> Registry:
    def read() -> Arrays:
        with progress("Reading the registry", None) as advance, _no_garbage_collection():
            records = []
            for record in read_organizations(file):
                records.append(record)
                advance(1)
            return Registry.of(records).arrays

    key = _key(_digest(file), rules=_REGISTRY_RULES)
    return Registry(cached_arrays(cache / "index" / f"registry-{key}", read))


def index_of(registry: Registry, cache: Path, progress: Progress = unwatched) -> Arrays:
    """The default method's index of names."""

    def compile() -> Arrays:
        with progress("Indexing its names", len(registry)) as advance, _no_garbage_collection():
            return compile_index(registry, advance)

    key = _key(registry.fingerprint, lexicon.fingerprint(), rules=_REGISTRY_RULES + _INDEX_RULES)
    return cached_arrays(cache / "index" / f"names-{key}", compile)


def _catalogue_of(registry: Registry, cache: Path, progress: Progress) -> Arrays:
    """The papers' methods' list of names."""

    def compile() -> Arrays:
        with progress("Listing its names", None), _no_garbage_collection():
            return compile_catalogue(registry)

    key = _key(registry.fingerprint, lexicon.fingerprint(), rules=_CATALOGUE_RULES)
    return cached_arrays(cache / "index" / f"catalogue-{key}", compile)


def check_options(method: str, threshold: float | None) -> None:
    if method not in METHODS:
        raise InputError(f"There is no linking method {method!r}. Use one of {', '.join(METHODS)}.")
    if threshold is not None and method in _BASELINES:
        raise InputError(f"The {method} method keeps its paper's thresholds and takes no other.")
    if threshold is not None and not 0 < threshold <= 1:
        raise InputError(f"The threshold must be above 0 and at most 1, not {threshold}.")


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
