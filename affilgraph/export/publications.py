"""Every publication, with the units that it counts for."""

from collections import Counter
from collections.abc import Iterator

from affilgraph.export import units
from affilgraph.export.units import AllUnits
from affilgraph.graph.client import Graph, Row
from affilgraph.graph.counts.document_types import type_of
from affilgraph.graph.counts.selection import EVERYTHING, Selection
from affilgraph.graph.state import undisturbed
from affilgraph.readers import identity
from affilgraph.readers.publication import Publication, loads

DESCRIPTION = {"source_id": str, "doi": str, "year": int, "title": str, "document_type": str}
COLUMNS = {
    "id": str,
    **DESCRIPTION,
    "type": str,
    **units.COLUMNS,
    "likely_ids": list,
    "by_people_ids": list,
}


def rows(graph: Graph, selection: Selection = EVERYTHING) -> Iterator[Row]:
    """Yield a row for each publication, in an order that makes equal graphs give equal files."""
    with undisturbed(graph):
        all_units = AllUnits(graph, likely=selection.likely)
        lineage = all_units.lineage
        uses = Counter(_merged(row).given_id for row in graph.stream("export/given_ids"))
        for row in graph.stream("export/publications", **selection.parameters):
            publication = _merged(row)
            if selection.exclusion(publication.document_type, row["too_many"]):
                continue
            named = lineage.reached(row["named"])
            yield {
                "id": publication.given_id if uses[publication.given_id] == 1 else publication.id,
                **{name: getattr(publication, name) for name in DESCRIPTION},
                "type": type_of(publication.document_type),
                **all_units.columns(row["named"] + row["by_people"]),
                "likely_ids": sorted(named - lineage.surely_reached(row["named"])),
                "by_people_ids": sorted(lineage.reached(row["by_people"]) - named),
            }


def _merged(row: Row) -> Publication:
    return identity.merge([loads(record) for record in row["records"]])
