"""The hierarchy as an org chart to correct, and the units that an imported chart lacks."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import pairwise

from affilgraph.charts.entries import plain
from affilgraph.graph.client import Transaction
from affilgraph.query.counts import Counts
from affilgraph.query.results.charts import ChartLine, OrgChart
from affilgraph.query.results.units import Node, Subtree, UnitName
from affilgraph.query.subtree import subtree
from affilgraph.query.units import Ancestry
from affilgraph.query.window import Window
from affilgraph.ror.organization import ROR_URL

_HAS_SEPARATOR = re.compile("[;|>]").search


def chart(transaction: Transaction, id: str, min_publications: int) -> OrgChart:
    """A unit, those beneath it, and the way up to its institution, which an import needs."""
    below = subtree(Counts(transaction), id, Window(), min_publications=0)
    parents = _way_down(transaction, id) | _parents_within(below, min_publications)
    units = {unit["id"]: unit for unit in Counts(transaction).describe(parents)}
    [found] = transaction.run("units/names", ids=list(parents))
    about = {unit["id"]: unit for unit in found["units"]}
    bearers = Counter(plain(unit["name"]) for unit in units.values())

    likely = {edge.child: edge.probability for edge in below.edges if edge.probability}

    def reference(parent: str) -> str:
        name: str = units[parent]["name"]
        return name if bearers[plain(name)] == 1 and not _HAS_SEPARATOR(name) else parent

    lines = [
        ChartLine(
            id=each,
            name=units[each]["name"],
            parents=[*map(reference, parents[each])],
            depth=depth,
            publications=units[each]["publications"],
            other_names=about[each]["names"],
            ror_id=ROR_URL + each if about[each]["registered"] else None,
            country=None if depth else units[each]["country"],
            probability=likely.get(each),
        )
        for each, depth in depth_first(parents)
    ]
    return OrgChart(items=lines)


def left_out(institution: Subtree, charted: Collection[str]) -> list[tuple[Node, Node]]:
    """The highest units that a chart lacks, each with the unit that it was put beneath."""
    nodes = {node.id: node for node in institution.nodes}
    beneath: dict[str, str] = {}
    for edge in institution.edges:
        if edge.child not in charted and edge.parent in charted:
            beneath.setdefault(edge.child, edge.parent)
    return [(nodes[child], nodes[parent]) for child, parent in beneath.items()]


def _way_down(transaction: Transaction, id: str) -> dict[str, list[str]]:
    """The parent of each unit from the institution to this one, by the best supported edges."""
    [best, *_] = Ancestry(transaction, [id]).paths(UnitName(id=id, name=""))
    above = Counts(transaction).describe([unit.id for unit in best[:-1]], with_context=False)
    line = [*(unit["id"] for unit in above if not unit["umbrella"]), id]
    return {line[0]: []} | {child: [parent] for parent, child in pairwise(line)}


def _parents_within(below: Subtree, min_publications: int) -> dict[str, list[str]]:
    """What a chart or a curator put there stays, however small."""
    sizes = {node.id: node.publications for node in below.nodes}
    wanted = {
        edge.child
        for edge in below.edges
        if sizes[edge.child] >= min_publications or edge.source in ("chart", "curator")
    }
    for edge in reversed(below.edges):
        if edge.child in wanted:
            wanted.add(edge.parent)
    parents = defaultdict(list)
    for edge in below.edges:
        if edge.child in wanted:
            parents[edge.child].append(edge.parent)
    return parents


def depth_first(parents: Mapping[str, Sequence[str]]) -> Iterator[tuple[str, int]]:
    """Each unit with its depth, beneath its first parent."""
    children = defaultdict(list)
    for child, above in parents.items():
        children[above[0] if above else None].append(child)
    waiting = [(top, 0) for top in reversed(children[None])]
    while waiting:
        id, depth = waiting.pop()
        yield id, depth
        waiting += ((child, depth + 1) for child in reversed(children[id]))
