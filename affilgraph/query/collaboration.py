"""Who publishes with whom. These walk publications, as pairs are too many to store."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from itertools import chain, combinations
from math import inf
from typing import NamedTuple

import numpy as np

from affilgraph.graph.client import Row
from affilgraph.parse import places
from affilgraph.query.counts import Counts
from affilgraph.query.coverage import coverage, ratio
from affilgraph.query.results.figures import (
    Collaboration,
    Collaborator,
    Collaborators,
    Member,
    Partner,
    Tie,
)
from affilgraph.query.results.filters import AppliedFilters
from affilgraph.query.results.units import FoundUnit
from affilgraph.query.units import find_by_ids
from affilgraph.query.window import Window


class Spread(NamedTuple):
    """How many publications have addresses in just these countries and institutions."""

    countries: list[str]
    institution_ids: list[str]
    publications: int


def collaborators(
    counts: Counts, id: str, window: Window, by: Partner = "institution"
) -> Collaborators:
    [unit] = find_by_ids(counts, [id])
    own = list(counts.publications_of_any([id]))
    [row] = counts.run("collaboration/spread", publications=own)
    spread = [Spread(*each) for each in row["groups"]]
    if by == "country":
        joint = _by_country(spread, home=unit.country)
        partners = [_country(code) for code in window.of(list(joint))]
    else:
        above = counts.lineage([id]).at_or_above(id)
        if by == "institution":
            joint = _by_institution(counts, unit, spread, above, window)
        else:
            [row] = counts.run("collaboration/partners", id=id, above=[*above], publications=own)
            joint = dict(row["partners"])
        partners = Counts(counts.transaction).describe(window.of(list(joint)))
    with_country = sum(each.publications for each in spread if each.countries)
    international = sum(each.publications for each in spread if len(each.countries) > 1)
    return Collaborators(
        items=[
            Collaborator(
                **partner,
                joint_publications=joint[partner["id"]],
                share=ratio(joint[partner["id"]], unit.publications) or 0,
            )
            for partner in partners
        ],
        total=len(joint),
        offset=window.offset,
        unit=unit,
        by=by,
        from_year=counts.years.from_year,
        to_year=counts.years.to_year,
        international=international,
        with_country=with_country,
        international_share=ratio(international, with_country),
        coverage=coverage(counts, [id])[id],
        filters=counts.filters([id]),
    )


def among_units(counts: Counts, ids: Sequence[str]) -> Collaboration:
    publications = counts.publications(ids)
    members = [
        Member.model_validate(unit | {"publications": len(publications[unit["id"]])})
        for unit in Counts(counts.transaction).describe(ids, with_context=False)
    ]
    return _network(counts, members, publications, counts.filters(ids))


def among_countries(counts: Counts, limit: int) -> Collaboration:
    rows = counts.run("collaboration/of_countries", document_types=counts.vendors_types())
    rows = sorted(rows, key=lambda row: (-len(row["publications"]), row["id"]))[:limit]
    members = [Member(**_country(r["id"]), publications=len(r["publications"])) for r in rows]
    publications = {row["id"]: row["publications"] for row in rows}
    return _network(counts, members, publications, counts.filters(None))


def _network(
    counts: Counts,
    members: list[Member],
    publications: Mapping[str, Collection[int]],
    filters: AppliedFilters | None,
) -> Collaboration:
    every = np.unique(np.fromiter(chain(*publications.values()), np.int64))
    bitmaps = {
        member.id: int.from_bytes(np.packbits(np.isin(every, list(publications[member.id]))))
        for member in members
    }
    ties = [
        Tie(
            source=one.id,
            source_name=one.name,
            target=other.id,
            target_name=other.name,
            joint_publications=joint,
        )
        for one, other in combinations(members, 2)
        if (joint := (bitmaps[one.id] & bitmaps[other.id]).bit_count())
    ]
    ties.sort(key=lambda tie: -tie.joint_publications)
    return Collaboration(
        nodes=members,
        edges=ties,
        from_year=counts.years.from_year,
        to_year=counts.years.to_year,
        filters=filters,
    )


def _by_institution(
    counts: Counts, unit: FoundUnit, spread: list[Spread], above: Collection[str], window: Window
) -> dict[str, int]:
    """Count the partners, the closest first. Names break ties as far as the window reaches."""
    joint: Counter[str] = Counter()
    for _, institution_ids, publications in spread:
        for id in institution_ids:
            joint[id] += publications
    beneath = counts.run("collaboration/institutions_beneath", id=unit.id) if unit.umbrella else []
    for id in chain(above, *(row["ids"] for row in beneath)):
        del joint[id]
    least = min((publications for _, publications in window.of(joint.most_common())), default=inf)
    close = [id for id, publications in joint.items() if publications >= least]
    names = {row["id"]: row["name"] for row in counts.run("registry/names", ids=close)}
    return dict(sorted(joint.items(), key=lambda x: (-x[1], names.get(x[0], ""), x[0])))


def _by_country(spread: list[Spread], home: str | None) -> dict[str, int]:
    joint: Counter[str] = Counter()
    for countries, _, publications in spread:
        for code in countries:
            joint[code] += publications
    joint.pop(home or "", None)
    return dict(sorted(joint.items(), key=lambda item: (-item[1], item[0])))


def _country(code: str) -> Row:
    known = places.country(code)
    return {"id": code, "name": known.name if known else code, "country": code, "institutions": []}
