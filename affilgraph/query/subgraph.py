"""A subtree for notebooks that were written with py2neo. The official driver does the reading."""

from typing import Any

from affilgraph.errors import SetupError
from affilgraph.query.results.units import Subtree


def as_subgraph(subtree: Subtree) -> Any:
    try:
        from py2neo import Node, Relationship, Subgraph
    except ImportError as error:
        raise SetupError("This needs an extra: pip install 'affilgraph[py2neo]'.") from error
    nodes = {node.id: Node("Unit", **node.model_dump()) for node in subtree.nodes}
    relationships = [
        Relationship(
            nodes[edge.child],
            "PART_OF",
            nodes[edge.parent],
            **edge.model_dump(exclude={"child", "parent"}),
        )
        for edge in subtree.edges
    ]
    return Subgraph(nodes.values(), relationships)
