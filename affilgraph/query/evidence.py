"""The strings and publications behind a unit's figures, and why each counts."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from affilgraph.errors import InputError
from affilgraph.graph.client import Row
from affilgraph.graph.counts.document_types import type_of
from affilgraph.graph.counts.fractions import divide
from affilgraph.graph.counts.lineage import LIKELY, Lineage
from affilgraph.query.counts import Counts, Numbers
from affilgraph.query.coverage import DECIMALS, coverage
from affilgraph.query.results.units import (
    AffiliationString,
    CountedPublication,
    Ground,
    Order,
    Publications,
    Reach,
    Strings,
)
from affilgraph.query.subtree import Descendants
from affilgraph.query.window import Window

GROUNDS: Sequence[Ground] = "written", "likely", "people"
"""The surest first."""


@dataclass(frozen=True)
class Part:
    """Which of a unit's publications to list: those behind one of its figures."""

    direct: bool = False
    with_unit: str | None = None
    with_country: str | None = None
    counted_as: Ground | None = None
    reach: Reach | None = None


def strings(counts: Counts, id: str, window: Window, direct: bool = False) -> Strings:
    among = None if counts.selection.is_stored else list(counts.publications_of_any([id]))
    [row] = counts.run("units/strings", id=id, direct=direct, among=among, **window.bounds)
    lineage = counts.lineage({unit["id"] for item in row["items"] for unit in item["units"]})
    for item in row["items"]:
        item["units"].sort(key=lambda unit: unit["id"])
        is_sure = id in lineage.surely_reached(unit["id"] for unit in item["units"])
        item["reasons"] = sorted({*item["reasons"], *([] if is_sure else [LIKELY])})
    items = [AffiliationString(**item) for item in row["items"]]
    return Strings(
        items=items, total=row["total"], offset=window.offset, filters=counts.filters([id])
    )


def publications(
    counts: Counts, ids: Sequence[str], window: Window, part: Part, order: Order = "year"
) -> Publications:
    """List the publications of one unit, or of several that are counted as one."""
    limits = list(_limits(counts, ids, part))
    [row] = counts.run(
        "units/publications",
        ids=ids,
        direct=part.direct,
        among=list(set.intersection(*limits)) if limits else None,
        with_country=part.with_country,
        order=order,
        **window.bounds,
    )
    addresses = (address for item in row["items"] for address in item["addresses"])
    lineage = counts.lineage({id for address in addresses for id in _unit_ids(address)})
    items = [_counted(item, ids, lineage) for item in row["items"]]
    return Publications(
        items=items, total=row["total"], offset=window.offset, filters=counts.filters(ids)
    )


def _limits(counts: Counts, ids: Sequence[str], part: Part) -> Iterator[Numbers]:
    """Yield the sets in each of which a publication must be."""
    if not counts.selection.is_stored:
        yield counts.publications_of_any(ids)
    if part.with_unit:
        yield counts.publications_of_any([part.with_unit])
    if part.counted_as:
        yield _counted_as(counts, ids, part.counted_as)
    if part.reach:
        yield _reaching(counts, ids, part.reach)


def _counted_as(counts: Counts, ids: Sequence[str], ground: Ground) -> Numbers:
    by_address = counts.changed(basis="address")
    if ground == "people":
        return counts.publications_of_any(ids) - by_address.publications_of_any(ids)
    written = by_address.changed(likely=False).publications_of_any(ids)
    return written if ground == "written" else by_address.publications_of_any(ids) - written


def _reaching(counts: Counts, ids: Sequence[str], reach: Reach) -> Numbers:
    own = [each for each in coverage(counts, ids[:1])[ids[0]] if each.institution.id == ids[0]]
    if not own:
        raise InputError("Only an institution has a coverage, so `reach` needs an institution.")
    trees = {id: Descendants(counts, id) for id in ids}
    children = [child for tree in trees.values() for child in tree.children()]
    first_level = placed = counts.publications_of_any(children)
    if own[0].has_faculties:
        beneath = {unit for id, tree in trees.items() for unit in tree.depths if unit != id}
        first_level = counts.publications_of_any(counts.lineage(beneath).faculties & beneath)
    return first_level if reach == "first_level" else placed - first_level


def _unit_ids(address: Row) -> list[str]:
    return [unit["id"] for unit in address["units"] + address["placements"]]


def _counted(publication: Row, ids: Sequence[str], lineage: Lineage) -> CountedPublication:
    by_address = by_author = 0.0
    equal_part = 1 / publication["address_count"]
    for address in publication["addresses"]:
        fractions = divide(_unit_ids(address), lineage)
        share = sum(
            fraction.share for fraction in fractions if not fraction.receivers.isdisjoint(ids)
        )
        authors_part = equal_part if address["author_share"] is None else address["author_share"]
        by_address += share * equal_part
        by_author += share * authors_part
    grounds = [next(_grounds(address, ids, lineage)) for address in publication["addresses"]]
    return CountedPublication(
        **publication,
        address_fractional=round(by_address, DECIMALS),
        author_fractional=round(by_author, DECIMALS),
        affiliations=[address["text"] for address in publication["addresses"]],
        type=type_of(publication["document_type"]),
        counted_as=min((ground for ground, _ in grounds), key=GROUNDS.index),
        reasons=[reason for _, reason in grounds],
    )


def _grounds(address: Row, ids: Sequence[str], lineage: Lineage) -> Iterator[tuple[Ground, str]]:
    """Yield each ground on which an address counts, the surest first, with a sentence."""

    def inside(units: list[Row]) -> list[Row]:
        found = (unit for unit in units if not lineage.at_or_above(unit["id"]).isdisjoint(ids))
        return sorted(found, key=lambda unit: (unit["name"], unit["id"]))

    named = inside(address["units"])
    for unit in named:
        if not lineage.surely_reached([unit["id"]]).isdisjoint(ids):
            yield "written", f"The address names {unit['name']}."
    for unit in named:
        yield "likely", f"The address names {unit['name']}, which likely belongs here."
    for placement in inside(address["placements"]):
        yield "people", _why_placed(placement)


def _why_placed(placement: Row) -> str:
    author, unit, support = placement["author"], placement["name"], placement["support"]
    if placement["staff_list"]:
        return f"The staff list {placement['staff_list']} has {author} in {unit}."
    publications = "1 publication" if support == 1 else f"{support:,} publications"
    return f"Other addresses of {author} lie in {unit}, on {publications}."
