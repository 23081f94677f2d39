"""Who publishes with whom. These walk publications, as pairs are too many to store."""

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import chain, combinations

import numpy as np

from affilgraph.graph.client import Row, Transaction
from affilgraph.graph.counts.years import Years
from affilgraph.parse import places
from affilgraph.query.metrics import coverage, ratio
from affilgraph.query.results.figures import (
    Collaboration,
    Collaborator,
    Collaborators,
    Member,
    Partner,
    Tie,
)
from affilgraph.query.units import describe, find_by_ids
from affilgraph.query.window import Window


def collaborators(
    transaction: Transaction, id: str, years: Years, window: Window, by: Partner = "institution"
) -> Collaborators:
    [unit] = find_by_ids(transaction, [id], years)
    spread = transaction.run("collaboration/countries", id=id, **years.bounds)
    if by == "country":
        joint = _by_country(spread, home=unit.country)
        partners = [_country(code) for code in window.of(list(joint))]
    else:
        [row] = transaction.run(
            "collaboration/partners", id=id, institutions=by == "institution", **years.bounds
        )
        joint = dict(row["partners"])
        partners = describe(transaction, window.of(list(joint)), years)
    with_country = sum(row["publications"] for row in spread)
    international = sum(row["publications"] for row in spread if len(row["countries"]) > 1)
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
        from_year=years.from_year,
        to_year=years.to_year,
        international=international,
        with_country=with_country,
        international_share=ratio(international, with_country),
        coverage=coverage(transaction, [id], years)[id],
    )


def among_units(transaction: Transaction, ids: Sequence[str], years: Years) -> Collaboration:
    rows = transaction.run("collaboration/of_units", ids=ids, **years.bounds)
    members = [Member(**unit) for unit in describe(transaction, ids, years)]
    return _network(members, {row["id"]: row["publications"] for row in rows}, years)


def among_countries(transaction: Transaction, years: Years, limit: int) -> Collaboration:
    rows = transaction.run("collaboration/of_countries", **years.bounds)
    rows = sorted(rows, key=lambda row: (-len(row["publications"]), row["id"]))[:limit]
    members = [Member(**_country(r["id"]), publications=len(r["publications"])) for r in rows]
    return _network(members, {row["id"]: row["publications"] for row in rows}, years)


def _network(
    members: list[Member], publications: Mapping[str, list[int]], years: Years
) -> Collaboration:
    every = np.unique(np.fromiter(chain(*publications.values()), np.int64))
    bitmaps = {
        member.id: int.from_bytes(np.packbits(np.isin(every, publications.get(member.id, []))))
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
        nodes=members, edges=ties, from_year=years.from_year, to_year=years.to_year
    )


def _by_country(spread: list[Row], home: str | None) -> dict[str, int]:
    joint: Counter[str] = Counter()
    for row in spread:
        joint.update({code: row["publications"] for code in row["countries"] if code != home})
    return dict(sorted(joint.items(), key=lambda item: (-item[1], item[0])))


def _country(code: str) -> Row:
    known = places.country(code)
    return {"id": code, "name": known.name if known else code, "country": code, "institutions": []}
