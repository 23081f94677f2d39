"""From affiliation strings to institutions, faculties and departments, on Neo4j.

with affilgraph.connect() as graph:
    graph.ranking(parent="University of Trier", from_year=2015, to_year=2020).to_frame()
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from affilgraph.errors import AffilgraphError
    from affilgraph.query.affiliation_graph import AffiliationGraph, connect
    from affilgraph.query.matching import link_strings

__all__ = ["AffilgraphError", "AffiliationGraph", "connect", "link_strings"]

_MODULES = {
    "AffilgraphError": "errors",
    "AffiliationGraph": "query.affiliation_graph",
    "connect": "query.affiliation_graph",
    "link_strings": "query.matching",
}


def __getattr__(name: str) -> Any:
    """Imports a name when it is first used, since every command imports this module."""
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)


def __dir__() -> list[str]:
    return __all__
