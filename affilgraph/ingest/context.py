"""What a stage needs in order to work, in a form that can be sent to another process."""

from dataclasses import dataclass
from functools import lru_cache

from affilgraph.hierarchy.method import Method, method_named
from affilgraph.ingest.linkers import open_linker
from affilgraph.link.linker import Linker
from affilgraph.link.registry import Registry
from affilgraph.settings import Settings


@dataclass(frozen=True)
class Context:
    """Holds only names and paths. Each process opens what they stand for once."""

    settings: Settings
    use_registry: bool = True
    method_name: str = "default"

    @property
    def linker(self) -> Linker | None:
        return _linker(self.settings) if self.use_registry else None

    @property
    def registry(self) -> Registry | None:
        return self.linker.registry if self.linker else None

    @property
    def method(self) -> Method:
        return method_named(self.method_name)


@lru_cache(maxsize=2)
def _linker(settings: Settings) -> Linker | None:
    return open_linker(settings)
