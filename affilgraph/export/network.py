"""Nodes and edges, ready for any of the network formats."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

from affilgraph.query.results.figures import Collaboration
from affilgraph.query.results.units import Subtree

Attributes = Mapping[str, str | int | float | bool | None]

NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")


@dataclass(frozen=True, slots=True)
class Node:
    id: str
    label: str
    attributes: Attributes = field(default_factory=dict)
    """`publications` gives its size, and a true `inferred` a dashed outline."""


@dataclass(frozen=True, slots=True)
class Edge:
    source: str
    target: str
    attributes: Attributes = field(default_factory=dict)
    """`weight` gives its strength, and a `probability` a dashed line."""


@dataclass(frozen=True, slots=True)
class Network:
    nodes: Sequence[Node]
    edges: Sequence[Edge]
    directed: bool = False
    """In a hierarchy, an edge leads from a unit to the one that it is part of."""
    title: str = ""


def from_subtree(subtree: Subtree) -> Network:
    nodes = [
        Node(unit.id, unit.name, unit.model_dump(exclude={"id", "name"})) for unit in subtree.nodes
    ]
    shown = {node.id for node in nodes}
    edges = [
        Edge(edge.child, edge.parent, _about(edge.model_dump(exclude={"child", "parent"})))
        for edge in subtree.edges
        if edge.parent in shown  # it may stand on an earlier page
    ]
    title = _title("Publications", subtree)
    if len(nodes) < subtree.total:
        title += f"; {len(nodes):,} of {subtree.total:,} units"
    return Network(nodes, edges, directed=True, title=title)


def from_collaboration(collaboration: Collaboration) -> Network:
    nodes = [
        Node(member.id, member.name, member.model_dump(exclude={"id", "name"}))
        for member in collaboration.nodes
    ]
    edges = [
        Edge(tie.source, tie.target, {"weight": tie.joint_publications})
        for tie in collaboration.edges
    ]
    title = _title("Publications and joint publications", collaboration)
    return Network(nodes, edges, title=title)


def _about(edge: dict[str, Any]) -> Attributes:
    """Rename an edge's `source` to `basis`, since in a network it means the first node."""
    edge["reasons"] = edge["reasons"] and "; ".join(edge["reasons"])
    return {"basis" if name == "source" else name: value for name, value in edge.items()}


def _title(what: str, result: Subtree | Collaboration) -> str:
    from_year, to_year = result.from_year, result.to_year
    first = f" from {from_year}" if from_year is not None else ""
    last = f" {'to' if first else 'until'} {to_year}" if to_year is not None else ""
    filters = f"; {result.filters.summary()}" if result.filters else ""
    return f"{what}{first}{last}, whole counting{filters}"


def printable(text: str) -> str:
    return NOT_IN_XML.sub(" ", text)
