"""VOSviewer's JSON networks and thesaurus files."""

import csv
import io
import logging
from collections.abc import Iterable
from typing import BinaryIO

import orjson

from affilgraph.export.network import Network

log = logging.getLogger(__name__)

FEWEST_ITEMS = 3
WEIGHTS = {"publications": "Documents", "citations": "Citations"}


def write_network(network: Network, stream: BinaryIO) -> None:
    """Write a network as VOSviewer JSON. VOSviewer works out the positions and clusters."""
    if len(network.nodes) < FEWEST_ITEMS or not network.edges:
        log.warning(
            "VOSviewer Online will not open this network: it needs at least %d items and a link, "
            "and this has %d and %d. Choose more units or more years.",
            *(FEWEST_ITEMS, len(network.nodes), len(network.edges)),
        )
    numbers = {node.id: number for number, node in enumerate(network.nodes, start=1)}
    # VOSviewer wants every item to have the same weights.
    known = [w for w in WEIGHTS if all(n.attributes.get(w) is not None for n in network.nodes)]
    items = [
        {
            "id": numbers[node.id],
            "label": node.label,
            "weights": {WEIGHTS[weight]: node.attributes[weight] for weight in known},
        }
        for node in network.nodes
    ]
    links = [
        {
            "source_id": numbers[edge.source],
            "target_id": numbers[edge.target],
            "strength": edge.attributes.get("weight", 1),
        }
        for edge in network.edges
    ]
    document = {"network": {"items": items, "links": links}, "info": {"title": network.title}}
    stream.write(orjson.dumps(document, option=orjson.OPT_INDENT_2 | orjson.OPT_APPEND_NEWLINE))


def write_thesaurus(replacements: Iterable[tuple[str, str | None]], stream: BinaryIO) -> int:
    """Write a thesaurus file, and return the number of entries.

    VOSviewer ignores case and allows a label once, so a label that has several replacements, or
    None among them, is left as it is.
    """
    thesaurus: dict[str, str | None] = {}
    for written, name in replacements:
        label, wanted = _label(written), name and _label(name)
        if thesaurus.setdefault(label, wanted) != wanted:
            thesaurus[label] = None
    names = set(thesaurus.values())
    entries = sorted((k, v) for k, v in thesaurus.items() if k and v and k not in names)
    text = io.StringIO()
    csv.writer(text, delimiter="\t").writerows([("label", "replace by"), *entries])
    stream.write(text.getvalue().encode())
    return len(entries)


def _label(text: str) -> str:
    return " ".join(text.lower().split())
