"""The hierarchy as it would be without likely parents."""

from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from typing import Protocol, TypeVar

from affilgraph.graph.counts.lineage import LIKELY


class Upward(Protocol):
    @property
    def parent(self) -> str: ...
    @property
    def source(self) -> str | None: ...


E = TypeVar("E", bound=Upward)


def bypass_likely_parents(
    edges: Mapping[str, Sequence[E]],
    institutions: Container[str],
    new_edge: Callable[[str, str], E],
) -> dict[str, list[E]]:
    """Replace each edge to a likely parent by edges to the institutions above that parent."""

    def institutions_at(id: str) -> Iterator[str]:
        if id in institutions:
            yield id
        else:
            yield from (top for edge in edges.get(id, ()) for top in institutions_at(edge.parent))

    def sure_edges(child: str) -> list[E]:
        kept = {edge.parent: edge for edge in edges[child] if edge.source != LIKELY}
        guessed = (edge.parent for edge in edges[child] if edge.source == LIKELY)
        parents = dict.fromkeys([*kept, *(top for id in guessed for top in institutions_at(id))])
        return [kept.get(id) or new_edge(child, id) for id in parents]

    return {child: sure_edges(child) for child in edges}
