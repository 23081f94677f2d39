"""Every publication, with the units that it counts for."""

from collections import Counter
from collections.abc import Iterator

from affilgraph.export import units
from affilgraph.export.units import AllUnits
from affilgraph.graph.client import Graph, Row
from affilgraph.graph.state import undisturbed
from affilgraph.readers import identity
from affilgraph.readers.publication import Publication, loads

DESCRIPTION = {"source_id": str, "doi": str, "year": int, "title": str, "document_type": str}
COLUMNS = {"id": str, **DESCRIPTION, **units.COLUMNS}


def rows(graph: Graph) -> Iterator[Row]:
    """Yield a row for each publication, in an order that makes equal graphs give equal files."""
    with undisturbed(graph):
        all_units = AllUnits(graph)
        uses = Counter(_merged(row).given_id for row in graph.stream("export/given_ids"))
        for row in graph.stream("export/publications"):
            publication = _merged(row)
            yield {
                "id": publication.given_id if uses[publication.given_id] == 1 else publication.id,
                **{name: getattr(publication, name) for name in DESCRIPTION},
                **all_units.columns(row["unit_ids"]),
            }


def _merged(row: Row) -> Publication:
    return identity.merge([loads(record) for record in row["records"]])
