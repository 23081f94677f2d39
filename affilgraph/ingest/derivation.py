"""The registry, method and settings that a graph is derived with. The graph remembers them."""

from dataclasses import asdict, dataclass, fields
from importlib.metadata import version
from pathlib import Path
from typing import Self

from affilgraph.decisions.merged_records import Merges
from affilgraph.errors import SetupError
from affilgraph.graph.client import Graph
from affilgraph.graph.state import change_values, get_value, get_values, set_values
from affilgraph.hierarchy.method import STORED_AS
from affilgraph.ingest.context import Context, LinkerRecipe
from affilgraph.progress import Progress, unwatched
from affilgraph.ror.source import local_registry_file, registry_file
from affilgraph.settings import Settings, is_utf8

REGISTRY_IS_GONE = (
    "This graph is linked to a ROR registry that is no longer here. Set AFFILGRAPH_ROR to it, "
    "or run `affilgraph registry update`, or `affilgraph rebuild --no-registry`."
)


@dataclass(frozen=True)
class Derivation:
    """When any of these changes, everything that is not the user's data is derived anew."""

    method: str | None
    registry: str | None
    """The registry's fingerprint."""
    release: str | None
    """Of affilgraph, as another release may parse and link differently."""
    likely: bool | None

    @classmethod
    def of(cls, context: Context) -> Self:
        registry = context.recipe.fingerprint if context.recipe else None
        return cls(context.method_name, registry, version("affilgraph"), context.likely)

    @classmethod
    def stored(cls, graph: Graph) -> Self:
        values = get_values(graph)
        return cls(*(values.get(field.name) for field in fields(cls)))


def remember(graph: Graph, context: Context) -> None:
    recipe = context.recipe
    # A download is replaced by the next, so only the user's own file is worth finding again.
    own_file = str(recipe.file) if recipe and not recipe.file.is_relative_to(recipe.cache) else None
    name = recipe.file.name if recipe and is_utf8(recipe.file.name) else None
    storable = own_file if own_file and is_utf8(own_file) else None
    values = asdict(Derivation.of(context)) | {"registry_file": storable, "registry_name": name}
    change_values(graph, **values)


def stored_merges(graph: Graph) -> Merges:
    """Read the merges of registry records that the graph's organisations reflect."""
    ids = get_value(graph, "merged_records") or []
    return tuple(zip(ids[::2], ids[1::2], strict=True))


def remember_merges(graph: Graph, merges: Merges) -> None:
    set_values(graph, merged_records=[id for pair in merges for id in pair] or None)


def forget_release(graph: Graph) -> None:
    """Make every update start over, until one gets far enough to `remember`."""
    set_values(graph, release=None)


def current_context(graph: Graph, settings: Settings) -> Context:
    """Return what the graph was derived with, for looking strings up and for changes to it."""
    stored = Derivation.stored(graph)
    method, likely = stored.method or "default", stored.likely is not False
    if stored.registry is None:
        return Context(None, method, likely=likely)
    for file in (_remembered_file(graph), local_registry_file(settings)):
        recipe = file and LinkerRecipe.prepare(file, settings.cache)
        if recipe and recipe.fingerprint == stored.registry:
            return Context(recipe, method, stored_merges(graph), likely)
    raise SetupError(REGISTRY_IS_GONE)


def first_context(
    graph: Graph, settings: Settings, progress: Progress = unwatched
) -> Context | None:
    """Return the context for a new graph's first change, if a registry is at hand for it.

    It downloads nothing, as the change may yet be refused.
    """
    if Derivation.stored(graph).method is None and local_registry_file(settings):
        return chosen_context(graph, settings, progress=progress)
    return None


def has_links_to_keep(graph: Graph) -> bool:
    """Tell whether the graph has a registry, or publications that were ingested without one."""
    return bool(Derivation.stored(graph).registry or graph.read("sources/all"))


def chosen_context(
    graph: Graph | None,
    settings: Settings,
    *,
    use_registry: bool = True,
    method: str | None = None,
    likely: bool | None = None,
    progress: Progress = unwatched,
) -> Context:
    """Return what the user asks for now, and otherwise what the graph was derived with."""
    stored = Derivation.stored(graph) if graph else Derivation(None, None, None, None)
    method = STORED_AS.get(method or "", method) or stored.method or "default"
    likely = stored.likely is not False if likely is None else likely
    if not use_registry:
        return Context(None, method, likely=likely)
    remembered = _remembered_file(graph) if graph and not settings.ror_file else None
    file = remembered or registry_file(settings, progress)
    if file:
        recipe = LinkerRecipe.prepare(file, settings.cache, progress=progress)
        return Context(recipe, method, likely=likely)
    if stored.registry:
        raise SetupError(REGISTRY_IS_GONE)
    return Context(None, method, likely=likely)


def _remembered_file(graph: Graph) -> Path | None:
    name = get_value(graph, "registry_file")
    return Path(name) if name and Path(name).is_file() else None
