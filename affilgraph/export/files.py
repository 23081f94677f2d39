"""Any result as a file: a table, and for a subtree or a collaboration also a network."""

from pathlib import Path
from typing import BinaryIO

from affilgraph.export import network, tables
from affilgraph.export.formats import NETWORK_WRITERS, write_network
from affilgraph.export.output import format_of, open_output
from affilgraph.query.results.base import Table
from affilgraph.query.results.figures import Collaboration
from affilgraph.query.results.units import Subtree

NETWORK_SUFFIXES = {".graphml": "graphml", ".json": "vosviewer", ".dot": "dot", ".svg": "svg"}


def save(result: Table, path: Path) -> None:
    """Write a result to a file, in the format that its suffix names."""
    is_network = isinstance(result, Subtree | Collaboration)
    format = format_of(path, tables.SUFFIXES | (NETWORK_SUFFIXES if is_network else {}))
    with open_output(path) as stream:
        write(result, stream, format)


def write(result: Table, stream: BinaryIO, format: str) -> None:
    if format in NETWORK_WRITERS and isinstance(result, Subtree):
        write_network(network.from_subtree(result), stream, format)
    elif format in NETWORK_WRITERS and isinstance(result, Collaboration):
        write_network(network.from_collaboration(result), stream, format)
    else:
        tables.write_table(result.rows(), result.columns(), stream, format)
