"""GraphML, for Gephi, Cytoscape, igraph and NetworkX."""

from collections.abc import Iterable
from typing import BinaryIO
from xml.etree.ElementTree import Element, ElementTree, SubElement, indent

from affilgraph.export.network import Attributes, Network, printable

NAMESPACE = "http://graphml.graphdrawing.org/xmlns"
TYPES = {bool: "boolean", int: "long", float: "double", str: "string"}


def write_graphml(network: Network, stream: BinaryIO) -> None:
    root = Element("graphml", xmlns=NAMESPACE)
    labelled = [{"label": node.label, **node.attributes} for node in network.nodes]
    _declare(root, "node", labelled)
    _declare(root, "edge", (edge.attributes for edge in network.edges))
    graph = SubElement(root, "graph", edgedefault="directed" if network.directed else "undirected")
    if network.title:
        SubElement(graph, "desc").text = printable(network.title)
    for node, attributes in zip(network.nodes, labelled, strict=True):
        _fill(SubElement(graph, "node", id=node.id), attributes)
    for edge in network.edges:
        _fill(SubElement(graph, "edge", source=edge.source, target=edge.target), edge.attributes)
    indent(root)
    ElementTree(root).write(stream, encoding="utf-8", xml_declaration=True)
    stream.write(b"\n")


def _declare(root: Element, owner: str, every: Iterable[Attributes]) -> None:
    types: dict[str, set[str]] = {}
    for attributes in every:
        for name, value in attributes.items():
            if value is not None:
                types.setdefault(name, set()).add(TYPES.get(type(value), "string"))
    for name, seen in types.items():
        widest = next(kind for kind in reversed(TYPES.values()) if kind in seen)
        about = {"id": f"{owner}_{name}", "for": owner, "attr.name": name, "attr.type": widest}
        SubElement(root, "key", about)


def _fill(element: Element, attributes: Attributes) -> None:
    for name, value in attributes.items():
        if value is not None:
            text = str(value).lower() if isinstance(value, bool) else printable(str(value))
            SubElement(element, "data", key=f"{element.tag}_{name}").text = text
