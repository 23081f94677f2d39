"""Finds values in an API's reply by one path, whether it came as JSON or as XML.

Such JSON is made from the XML, so it has a list only where an element happens to be repeated.
"""

import re
from functools import cache, lru_cache
from typing import Any

from affilgraph.readers.syntax import xml

TEXT_KEYS = ("$", "content", "#text")
STEP = re.compile(r"([^/\[]+)(?:\[(\w+)=(\w+)\])?")


def of_element(element: xml.Element) -> dict[str, Any]:
    """Gives an element as its JSON would be, with attributes, children and text side by side."""
    node: dict[str, Any] = {str(name): [value] for name, value in element.attrib.items()}
    for child in element:
        if name := xml.name(child):
            node.setdefault(name, []).append(of_element(child))
    # Text with <i> or <sup> in it belongs together. Other elements' text is their children's.
    if (element.text or "").strip() or any((child.tail or "").strip() for child in element):
        node["$"] = xml.text(element)
    return node


def every(node: Any, path: str) -> list[Any]:
    """Lists all that lies at a path such as `authors/author`, ignoring prefixes such as `dc:`.

    A step such as `id[type=doi]` takes only what has that value, in any case, for an attribute.
    """
    found = [node]
    for step, attribute, value in _steps(path):
        children = (
            child
            for parent in found
            if isinstance(parent, dict)
            for name, child in parent.items()
            if _bare(name) == step
        )
        found = [item for c in children for item in (c if isinstance(c, list) else [c])]
        if attribute:
            found = [item for item in found if first(item, attribute).lower() == value]
    return found


def texts(node: Any, path: str) -> list[str]:
    return [written for value in every(node, path) if (written := text(value))]


def first(node: Any, *paths: str) -> str:
    """Gives the first text at any of these paths, or an empty one."""
    return next((written for path in paths for written in texts(node, path)), "")


def text(value: Any) -> str:
    if isinstance(value, dict):
        value = next((value[name] for name in TEXT_KEYS if name in value), None)
    return "" if value is None else " ".join(str(value).split())


@cache
def _steps(path: str) -> list[tuple[str, str, str]]:
    return STEP.findall(path)


@lru_cache(maxsize=4096)
def _bare(name: str) -> str:
    return name.rpartition("}")[2].rpartition(":")[2].removeprefix("@")
