"""The hierarchy as it would be without likely parents."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Protocol, TypeVar

from affilgraph.graph.counts.lineage import LIKELY


class Upward(Protocol):
    @property
    def parent(self) -> str: ...
    @property
    def source(self) -> str | None: ...


E = TypeVar("E", bound=Upward)


def bypass_likely_parents(
    edges: Mapping[str, Sequence[E]], new_edge: Callable[[str, str], E]
) -> dict[str, list[E]]:
    """Replace each edge to a likely parent by edges to that parent's own, for each child."""

    def sure_parents(child: str) -> Iterator[str]:
        for edge in edges.get(child, ()):
            yield from sure_parents(edge.parent) if edge.source == LIKELY else [edge.parent]

    def sure_edges(child: str) -> list[E]:
        kept = {edge.parent: edge for edge in edges[child] if edge.source != LIKELY}
        return [kept.get(id) or new_edge(child, id) for id in dict.fromkeys(sure_parents(child))]

    return {child: sure_edges(child) for child in edges}
