"""The network formats by name, and the media type of every format."""

from typing import BinaryIO

from affilgraph.export import dot, graphml, svg, vosviewer
from affilgraph.export.network import Network

MEDIA_TYPES = {
    "jsonl": "application/jsonl",
    "json": "application/json",
    "csv": "text/csv; charset=utf-8",
    "tsv": "text/tab-separated-values; charset=utf-8",
    "xlsx": "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    "parquet": "application/vnd.apache.parquet",
    "graphml": "application/graphml+xml",
    "vosviewer": "application/json",
    "dot": "text/vnd.graphviz; charset=utf-8",
    "svg": "image/svg+xml",
}
NETWORK_WRITERS = {
    "graphml": graphml.write_graphml,
    "vosviewer": vosviewer.write_network,
    "dot": dot.write_dot,
    "svg": svg.write_svg,
}


def write_network(network: Network, stream: BinaryIO, format: str) -> None:
    NETWORK_WRITERS[format](network, stream)
