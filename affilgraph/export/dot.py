"""Graphviz's DOT language."""

from typing import BinaryIO

from affilgraph.export.network import Edge, Network, Node, printable


def write_dot(network: Network, stream: BinaryIO) -> None:
    kind, arrow = ("digraph", "->") if network.directed else ("graph", "--")
    lines = [
        f"{kind} {{",
        f"  graph [rankdir=RL, labelloc=t, label={_quoted(network.title)}];",
        '  node [shape=box, style=rounded, fontname="Helvetica"];',
        *map(_node, network.nodes),
        *(_edge(edge, arrow) for edge in network.edges),
        "}\n",
    ]
    stream.write("\n".join(lines).encode())


def _node(node: Node) -> str:
    count = node.attributes.get("publications")
    label = node.label if count is None else f"{node.label}\n{count:,}"
    style = ', style="rounded,dashed"' if node.attributes.get("inferred") else ""
    return f"  {_quoted(node.id)} [label={_quoted(label)}{style}];"


def _edge(edge: Edge, arrow: str) -> str:
    weight = edge.attributes.get("weight")
    about = f" [label={weight}, weight={weight}]" if weight else ""
    if probability := edge.attributes.get("probability"):
        about = f' [label="likely, {probability:.0%}", style=dashed]'
    return f"  {_quoted(edge.source)} {arrow} {_quoted(edge.target)}{about};"


def _quoted(text: str) -> str:
    escaped = printable(text).replace("\\", "\\\\").replace('"', '\\"').replace("\n", "\\n")
    return '"' + escaped.replace("&", "&amp;") + '"'  # Graphviz reads entities in any label
