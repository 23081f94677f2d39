"""Nodes and edges, ready for any of the network formats."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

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
    """`weight` gives its strength."""


@dataclass(frozen=True, slots=True)
class Network:
    nodes: Sequence[Node]
    edges: Sequence[Edge]
    directed: bool = False
    """In a hierarchy, an edge leads from a unit to the one that it is part of."""
    title: str = ""


def printable(text: str) -> str:
    return NOT_IN_XML.sub(" ", text)
