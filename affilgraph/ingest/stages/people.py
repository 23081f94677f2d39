"""Places addresses by their authors, in each institution that the update has touched."""

from collections.abc import Mapping, Sequence
from functools import partial

from affilgraph.graph.client import Transaction
from affilgraph.ingest.update import Update
from affilgraph.people.institution import read_institutions
from affilgraph.people.placements import Placement, place_addresses
from affilgraph.people.staff import Staff
from affilgraph.people.staff_lists import StaffList, by_institution, read_staff_lists
from affilgraph.people.unit_names import UnitNames
from affilgraph.streams import batches

INSTITUTIONS_AT_ONCE = 200


def run(update: Update, institution_ids: Sequence[str]) -> None:
    graph = update.graph
    if not (ids := graph.read("people/institutions_to_place", ids=institution_ids)[0]["ids"]):
        return
    staff_lists = by_institution(graph.reading(read_staff_lists))
    with update.progress("Placing authors", len(ids)) as advance:
        for batch in batches(ids, INSTITUTIONS_AT_ONCE):
            wanted = graph.reading(partial(_placements, batch, staff_lists))
            stored = {
                Placement(*row) for row in graph.read("people/placements", ids=batch)[0]["rows"]
            }
            graph.write_rows("people/unplace", (each._asdict() for each in stored - wanted))
            graph.write_rows("people/place", (each._asdict() for each in wanted - stored))
            advance(len(batch))


def _placements(
    ids: Sequence[str], staff_lists: Mapping[str, list[StaffList]], transaction: Transaction
) -> set[Placement]:
    placements: set[Placement] = set()
    for institution in read_institutions(transaction, ids):
        staff = []
        if lists := staff_lists.get(institution.id):
            names = UnitNames(transaction, institution.id)
            staff = [Staff(each, institution, names) for each in lists]
        placements.update(place_addresses(institution, staff))
    return placements
