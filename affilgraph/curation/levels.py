"""Sorts an institution's units into its first level, and those that are still loose."""

from typing import NamedTuple

from affilgraph.errors import InputError
from affilgraph.graph.client import Transaction
from affilgraph.graph.counts.lineage import LIKELY, OFFICIAL_SOURCES, Lineage


class Member(NamedTuple):
    id: str
    name: str
    publications: int
    has_suggestions: bool
    sources: list[str]
    """Those of its edges to its parents."""


class Levels(NamedTuple):
    """Both lists have the largest first."""

    institution: Member
    faculties: list[Member]
    loose: list[Member]
    """Directly beneath the institution for want of anything better, or in a likely faculty."""


def read_levels(transaction: Transaction, id: str) -> Levels:
    [row] = transaction.run("curation/beneath", id=id)
    members = {fields[0]: Member(*fields) for fields in row["units"]}
    lineage, institution = Lineage.load(transaction, members), members.pop(id)
    if id not in lineage.top_levels:
        raise InputError(f"{institution.name} is not an institution. Give the one that holds it.")

    levels = Levels(institution, [], [])
    holding_faculties = lineage.above(lineage.faculties)
    for unit in sorted(members.values(), key=lambda unit: (-unit.publications, unit.name)):
        if not unit.publications and OFFICIAL_SOURCES.isdisjoint(unit.sources):
            continue
        above = lineage.above([unit.id]) & members.keys()
        if unit.id in lineage.faculties:
            if above.isdisjoint(lineage.faculties):
                levels.faculties.append(unit)
        elif LIKELY in unit.sources or not (above or unit.id in holding_faculties):
            levels.loose.append(unit)
    return levels
