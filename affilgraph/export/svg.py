"""A list of units with a bar each: indented for a hierarchy, joined by arcs for a collaboration."""

from dataclasses import dataclass
from typing import BinaryIO
from unicodedata import east_asian_width
from xml.etree.ElementTree import Element, ElementTree, SubElement, indent

from affilgraph.export.network import Network, Node, printable

MARGIN, ROW, INDENT, BAR, COUNT = 16, 22, 22, 200, 70
ARCS = 180
"""The width kept for the arcs."""
CHARACTER = 7.2
"""A generous mean width of a letter, since the viewer's font is not known."""
INK, FAINT, BLUE = "#1c2430", "#9aa5b1", "#3b75af"


@dataclass(frozen=True, slots=True)
class _Line:
    node: Node
    label: str
    depth: int
    parent: int | None
    """The number of the parent's line."""


def write_svg(network: Network, stream: BinaryIO) -> None:
    lines = _outline(network)
    text_width = max((line.depth * INDENT + _width(line.label) for line in lines), default=0)
    left = MARGIN + (4 if network.directed else ARCS)
    bars = left + INDENT + text_width + COUNT
    width = max(bars + BAR, _width(network.title) * 11 // 10) + 2 * MARGIN
    height = _y(len(lines)) + MARGIN // 2
    root = Element("svg", xmlns="http://www.w3.org/2000/svg", role="img")
    _set(root, width=width, height=height, viewBox=f"0 0 {width} {height}")
    _set(root, font_family="Helvetica, Arial, sans-serif", font_size=13, fill=INK)
    _add(root, "title", network.title)
    _add(root, "rect", width="100%", height="100%", fill="white")
    _add(root, "text", network.title, x=MARGIN, y=MARGIN + 12, font_weight="bold")
    if not network.directed:
        _add_arcs(root, network, lines, left)
    largest = max((_count(line.node) for line in lines), default=0) or 1
    for number, line in enumerate(lines):
        x, y = left + line.depth * INDENT, _y(number)
        if line.parent is not None:
            elbow = f"M{x - INDENT} {_y(line.parent) + 4}V{y}H{x - 4}"
            _add(root, "path", d=elbow, fill="none", stroke=FAINT)
        filled = "white" if line.node.attributes.get("inferred") else BLUE
        _add(root, "circle", cx=x, cy=y, r=3.5, fill=filled, stroke=BLUE)
        _add(root, "text", line.label, x=x + 10, y=y + 4.5)
        _add(root, "text", f"{_count(line.node):,}", x=bars - 8, y=y + 4.5, text_anchor="end")
        length = round(BAR * _count(line.node) / largest, 1)
        _add(root, "rect", x=bars, y=y - 6, width=length, height=12, fill=BLUE)
    indent(root)
    ElementTree(root).write(stream, encoding="utf-8", xml_declaration=True)
    stream.write(b"\n")


def _add_arcs(root: Element, network: Network, lines: list[_Line], x: int) -> None:
    heights = {line.node.id: _y(number) for number, line in enumerate(lines)}
    weights = [float(edge.attributes.get("weight") or 1) for edge in network.edges]
    strongest = max(weights, default=1)
    for edge, weight in zip(network.edges, weights, strict=True):
        top, bottom = sorted((heights[edge.source], heights[edge.target]))
        reach = round(ARCS * ((bottom - top) / (len(lines) * ROW)) ** 0.5)
        arc = f"M{x} {top}A{reach} {(bottom - top) // 2} 0 0 0 {x} {bottom}"
        thickness = round(0.5 + 5 * weight / strongest, 1)
        _add(root, "path", d=arc, fill="none", stroke=BLUE, stroke_width=thickness, opacity=0.4)


def _outline(network: Network) -> list[_Line]:
    """Lay the nodes out as lines, largest first.

    A unit with two parents stands under both, and is unfolded once.
    """
    nodes = {node.id: node for node in network.nodes}
    children: dict[str, list[Node]] = {}
    parent_edges = network.edges if network.directed else ()
    for edge in parent_edges:
        children.setdefault(edge.target, []).append(nodes[edge.source])
    likely = {edge.source for edge in parent_edges if edge.attributes.get("probability")}
    lines: list[_Line] = []
    shown: set[str] = set()

    def add(siblings: list[Node], depth: int, parent: int | None) -> None:
        for node in sorted(siblings, key=lambda node: (-_count(node), node.label, node.id)):
            again = node.id in shown
            shown.add(node.id)
            label = node.label + " (also above)" * again + " (likely here)" * (node.id in likely)
            lines.append(_Line(node, label, depth, parent))
            if not again:
                add(children.get(node.id, []), depth + 1, len(lines) - 1)

    beneath = {edge.source for edge in parent_edges}
    add([node for node in network.nodes if node.id not in beneath], 0, None)
    return lines


def _count(node: Node) -> int:
    return int(node.attributes.get("publications") or 0)


def _y(line: int) -> int:
    return MARGIN + (line + 2) * ROW


def _width(text: str) -> int:
    widths = (2 if east_asian_width(c) in "WF" else 1.25 if c.isupper() else 1 for c in text)
    return round(CHARACTER * sum(widths))


def _add(parent: Element, tag: str, text: str = "", **attributes: object) -> None:
    element = SubElement(parent, tag)
    element.text = printable(text)
    _set(element, **attributes)


def _set(element: Element, **attributes: object) -> None:
    for name, value in attributes.items():
        element.set(name.replace("_", "-"), str(value))
