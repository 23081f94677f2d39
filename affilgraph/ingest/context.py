"""What a stage needs in order to work, in a form that can be sent to another process."""

from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path
from typing import Self

from affilgraph.decisions.merged_records import AmendedLinker, Merges
from affilgraph.errors import SetupError
from affilgraph.hierarchy.method import Method, method_named
from affilgraph.link.linker import Linker
from affilgraph.link.opening import check_options, compiled, linker_for
from affilgraph.progress import Progress, unwatched
from affilgraph.ror.registry import Registry


@dataclass(frozen=True)
class LinkerRecipe:
    """Paths and options, and no secret. Each process opens the linker that they stand for once."""

    file: Path
    cache: Path
    fingerprint: str
    method: str
    threshold: float | None

    @classmethod
    def prepare(
        cls,
        file: Path,
        cache: Path,
        *,
        method: str = "default",
        threshold: float | None = None,
        progress: Progress = unwatched,
    ) -> Self:
        """Compiles the registry's index if need be, so that no worker has to."""
        check_options(method, threshold)
        registry, _ = compiled(file, cache, method, progress)
        return cls(file, cache, registry.fingerprint, method, threshold)


@dataclass(frozen=True)
class Context:
    recipe: LinkerRecipe | None
    """None where institutions are discovered from the strings alone."""
    method_name: str = "default"
    merges: Merges = ()
    likely: bool = True
    """Whether floating units are put beneath their likely faculties."""

    @property
    def linker(self) -> Linker | None:
        if self.recipe and self.merges:
            return _amended_linker(self.recipe, self.merges)
        return _linker(self.recipe) if self.recipe else None

    @property
    def registry(self) -> Registry | None:
        return linker.registry if (linker := self.linker) else None

    @property
    def method(self) -> Method:
        return method_named(self.method_name)


@lru_cache(maxsize=2)
def _amended_linker(recipe: LinkerRecipe, merges: Merges) -> Linker:
    return AmendedLinker(_linker(recipe), merges)


@lru_cache(maxsize=2)
def _linker(recipe: LinkerRecipe) -> Linker:
    linker = linker_for(recipe.file, recipe.cache, method=recipe.method, threshold=recipe.threshold)
    if linker.registry.fingerprint != recipe.fingerprint:
        raise SetupError(
            f"{recipe.file} is not the registry that this job began with. Every worker needs "
            "the same file at that path, unchanged while the job runs."
        )
    return linker
