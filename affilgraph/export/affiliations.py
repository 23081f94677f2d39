"""Every distinct input string, with its place in the hierarchy."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from affilgraph.export import units
from affilgraph.export.units import AllUnits
from affilgraph.graph.client import Graph
from affilgraph.graph.state import undisturbed
from affilgraph.ror.organization import ROR_URL

COLUMNS = {
    "affiliation": str,
    "ror_ids": list,
    **units.COLUMNS,
    "publications": int,
    "likely_ids": list,
}


def rows(graph: Graph) -> Iterator[dict[str, Any]]:
    """Yield a row for each string, in the order of their ids, so equal graphs give equal files."""
    with undisturbed(graph):
        all_units = AllUnits(graph)
        lineage = all_units.lineage
        for row in graph.stream("export/affiliations"):
            likely = lineage.reached(row["unit_ids"]) - lineage.surely_reached(row["unit_ids"])
            yield {
                "affiliation": row["affiliation"],
                "ror_ids": [ROR_URL + id for id in row["ror_ids"]],
                **all_units.columns(row["unit_ids"]),
                "publications": row["publications"],
                "likely_ids": sorted(likely),
            }


def institutions_by_label(graph: Graph) -> Iterator[tuple[str, str | None]]:
    """What VOSviewer calls an organisation, with its institution if there is exactly one.

    That is the whole address, but for Web of Science the part before the first comma.
    """
    with undisturbed(graph):
        all_units = AllUnits(graph)
        names = _distinct_names(
            [unit for id, unit in all_units.by_id.items() if id in unit["top_level_ids"]]
        )
        for row in graph.stream("export/thesaurus"):
            top_levels = all_units.top_levels(row["unit_ids"])
            name = names.get(top_levels[0]) if len(top_levels) == 1 else None
            if row["from_others"]:
                yield row["affiliation"], name
            if row["from_wos"] and name:
                yield row["affiliation"].partition(",")[0], name


def _distinct_names(institutions: list[dict[str, Any]]) -> dict[str, str]:
    """Give each institution a name of its own, or VOSviewer would merge namesakes.

    Namesakes get their place, and failing that their id.
    """
    names = {unit["id"]: unit["name"] for unit in institutions if unit["publications"]}
    places = {unit["id"]: unit["city"] or unit["country"] for unit in institutions}
    for addition in (places, {}):
        uses = Counter(name.lower() for name in names.values())
        for id, name in names.items():
            if uses[name.lower()] > 1:
                names[id] = f"{name} ({addition.get(id) or id})"
    return names
