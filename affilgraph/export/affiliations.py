"""Every distinct input string, with its place in the hierarchy."""

from collections import Counter
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any

from affilgraph.graph.client import Graph
from affilgraph.graph.state import undisturbed
from affilgraph.ror.organization import ROR_URL

COLUMNS = {
    "affiliation": str,
    "ror_ids": list,
    "unit_ids": list,
    "ancestor_ids": list,
    "top_level_ids": list,
    "unit_names": list,
    "top_level_names": list,
    "publications": int,
}


def rows(graph: Graph) -> Iterator[dict[str, Any]]:
    """Yield a row for each string, in the order of their ids, so equal graphs give equal files."""
    with undisturbed(graph):
        units = _units(graph)
        ancestors = _ancestors(units)
        for row in graph.stream("export/affiliations"):
            above = frozenset[str]().union(*map(ancestors, row["unit_ids"]))
            specific = sorted(set(row["unit_ids"]) - above)
            top_levels = _top_levels(units, specific)
            yield {
                "affiliation": row["affiliation"],
                "ror_ids": [ROR_URL + id for id in row["ror_ids"]],
                "unit_ids": specific,
                "ancestor_ids": sorted(above),
                "top_level_ids": top_levels,
                "unit_names": [units[id]["name"] for id in specific],
                "top_level_names": [units[id]["name"] for id in top_levels],
                "publications": row["publications"],
            }


def institutions_by_label(graph: Graph) -> Iterator[tuple[str, str | None]]:
    """What VOSviewer calls an organisation, with its institution if there is exactly one.

    That is the whole address, but for Web of Science the part before the first comma.
    """
    with undisturbed(graph):
        units = _units(graph)
        names = _distinct_names([unit for id, unit in units.items() if id in unit["top_level_ids"]])
        for row in graph.stream("export/thesaurus"):
            top_levels = _top_levels(units, row["unit_ids"])
            name = names.get(top_levels[0]) if len(top_levels) == 1 else None
            if row["from_others"]:
                yield row["affiliation"], name
            if row["from_wos"] and name:
                yield row["affiliation"].partition(",")[0], name


def _units(graph: Graph) -> dict[str, dict[str, Any]]:
    return {unit["id"]: unit for unit in graph.stream("export/units")}


def _ancestors(units: dict[str, dict[str, Any]]) -> Callable[[str], frozenset[str]]:
    @cache
    def above(id: str) -> frozenset[str]:
        parents = units[id]["parent_ids"]
        return frozenset(parents).union(*map(above, parents))

    return above


def _top_levels(units: dict[str, dict[str, Any]], ids: list[str]) -> list[str]:
    """Return the institutions of some units.

    An umbrella that is named alone stands in for a top level in the graph, but is none.
    """
    tops = {top for id in ids for top in units[id]["top_level_ids"]}
    return sorted(top for top in tops if not units[top]["umbrella"])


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
