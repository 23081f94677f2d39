"""Opens a linker on the user's registry, compiling its index the first time."""

from pathlib import Path

from affilgraph.aside import aside, has_second_core
from affilgraph.errors import InputError
from affilgraph.link.baselines.affro import AffroLinker
from affilgraph.link.baselines.catalogue import compile_catalogue
from affilgraph.link.baselines.three_steps import ThreeStepsLinker
from affilgraph.link.boosted_trees.compiler import compile_index
from affilgraph.link.boosted_trees.linker import BoostedTreesLinker
from affilgraph.link.linker import METHODS, THRESHOLDS, Linker, least_score
from affilgraph.parse import gazetteer, lexicon, places
from affilgraph.progress import Progress, unwatched
from affilgraph.ror.arrays import Arrays
from affilgraph.ror.cache import cached_arrays
from affilgraph.ror.compiled import REGISTRY_RULES, cache_key, no_garbage_collection, registry_in
from affilgraph.ror.registry import Registry
from affilgraph.ror.source import registry_file
from affilgraph.settings import Settings

_BASELINES = {linker.method: linker for linker in (ThreeStepsLinker, AffroLinker)}

# What is stored depends on these files, so a release that changes one compiles afresh.
_CATALOGUE_RULES = ("link/baselines/catalogue.py",)
_INDEX_MODULES = (
    "compiler",
    "shares",
    "names",
    "variants",
    "official_names",
    "contexts",
    "tokens",
    "identifiers",
    "geography",
    "lookup",
)
_INDEX_RULES = (
    *(f"link/boosted_trees/{name}.py" for name in _INDEX_MODULES),
    "link/boosted_trees/data/variants.txt",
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
    return BoostedTreesLinker(registry, names, threshold or THRESHOLDS["balanced"])


def compiled(file: Path, cache: Path, method: str, progress: Progress) -> tuple[Registry, Arrays]:
    """The registry, and its names in the form that a method searches."""
    if gazetteer.is_ready() or not has_second_core():
        registry = registry_in(file, cache, progress)
    else:
        with aside(places.countries) as wait:  # whose first call compiles the places
            registry = registry_in(file, cache, progress)
            with progress("Listing places", None):
                wait()
    names_of = _catalogue_of if method in _BASELINES else index_of
    return registry, names_of(registry, cache, progress)


def index_of(registry: Registry, cache: Path, progress: Progress = unwatched) -> Arrays:
    """The default method's index of names."""

    def compile() -> Arrays:
        with progress("Indexing its names", len(registry)) as advance, no_garbage_collection():
            return compile_index(registry, advance)

    key = cache_key(
        registry.fingerprint, lexicon.fingerprint(), rules=REGISTRY_RULES + _INDEX_RULES
    )
    return cached_arrays(cache / "index" / f"names-{key}", compile)


def _catalogue_of(registry: Registry, cache: Path, progress: Progress) -> Arrays:
    """The papers' methods' list of names."""

    def compile() -> Arrays:
        with progress("Listing its names", None), no_garbage_collection():
            return compile_catalogue(registry)

    key = cache_key(registry.fingerprint, lexicon.fingerprint(), rules=_CATALOGUE_RULES)
    return cached_arrays(cache / "index" / f"catalogue-{key}", compile)


def check_options(method: str, threshold: float | None) -> None:
    if method not in METHODS:
        raise InputError(f"There is no linking method {method!r}. Use one of {', '.join(METHODS)}.")
    if threshold is not None and method in _BASELINES:
        raise InputError(f"The {method} method keeps its paper's thresholds and takes no other.")
    least_score(threshold)
