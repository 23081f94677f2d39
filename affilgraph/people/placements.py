"""The units that an institution's addresses gain from what is known of their authors."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from affilgraph.graph.counts.lineage import Lineage
from affilgraph.people.agreement import Agreement, has_authors_in_several_units
from affilgraph.people.institution import Address, Institution
from affilgraph.people.staff import Staff


class Placement(NamedTuple):
    """An author places an address in a unit that it does not name."""

    publication_id: str
    affiliation_id: str
    unit_id: str
    likely: bool
    """It rests on a likely parent."""
    author: str
    support: int | None = None
    """How many of the author's publications have an address there."""
    staff_list: str | None = None


def place_addresses(institution: Institution, staff: Sequence[Staff] = ()) -> Iterator[Placement]:
    """Yield the lowest units that each address gains, each with the best reason for it."""
    if not (staff or has_authors_in_several_units(institution)):
        return
    lineage = institution.lineage
    agreement = sure_agreement = Agreement(institution, lineage.reached)
    if any(lineage.reached([id]) != lineage.surely_reached([id]) for id in institution.own_ids):
        sure_agreement = Agreement(institution, lineage.surely_reached)
    for address in institution.addresses:
        if found := list(_reasons(address, staff, agreement, sure_agreement)):
            yield from _lowest(sorted(found, key=_best_first), address, lineage)


def _lowest(found: list[Placement], address: Address, lineage: Lineage) -> Iterator[Placement]:
    """Yield each unit once, unless it follows from another whether or not likely parents count."""
    sure = (each.unit_id for each in found if not each.likely)
    passed = {above for id in sure for above in lineage.surely_reached([id]) - {id}}
    passed |= lineage.surely_reached(address.unit_ids)
    likely_above = lineage.above(each.unit_id for each in found)
    for each in found:
        if each.unit_id not in passed and not (each.likely and each.unit_id in likely_above):
            passed.add(each.unit_id)
            yield each


def _reasons(
    address: Address, staff: Sequence[Staff], agreement: Agreement, sure_agreement: Agreement
) -> Iterator[Placement]:
    """Yield every unit that an author gives. A staff list outranks the author's other addresses."""
    where = address.publication_id, address.affiliation_id
    for author in address.authors:
        name = author.name or author.orcid or author.email or ""
        listed = [
            Placement(*where, unit, False, name, staff_list=each.list_id)
            for each in staff
            for unit in each.units_for(address, author)
        ]
        yield from listed
        if not listed and (agreed := agreement.units_for(address, author)):
            sure = sure_agreement.units_for(address, author)
            for unit, support in agreed.items():
                yield Placement(*where, unit, unit not in sure, name, support)


def _best_first(placement: Placement) -> tuple[object, ...]:
    listed = placement.staff_list is not None
    support, source = placement.support or 0, placement.staff_list or ""
    return placement.likely, not listed, -support, placement.author, source
