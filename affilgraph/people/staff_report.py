"""What became of each row of a staff list."""

from collections import defaultdict
from collections.abc import Iterator

from affilgraph.graph.client import Row, Transaction
from affilgraph.people.institution import Institution, read_institutions
from affilgraph.people.staff import Staff
from affilgraph.people.staff_file import Post
from affilgraph.people.staff_lists import StaffList, by_institution
from affilgraph.people.unit_names import UnitNames

COLUMNS = {
    "name": str,
    "unit": str,
    "first_year": int,
    "last_year": int,
    "outcome": str,
    "publications": int,
    "unit_ids": list,
    "unit_names": list,
}


def report(transaction: Transaction, staff: StaffList) -> list[Row]:
    """Describe each post, in the order of the list."""
    parts = by_institution([staff])
    rows: dict[Post, Row] = {}
    for institution in read_institutions(transaction, parts):
        rows.update(_rows(transaction, parts[institution.id][0], institution))
    nowhere = {"outcome": "unit not found", "publications": 0, "unit_ids": [], "unit_names": []}
    return [
        {name: getattr(post, name, None) for name in COLUMNS} | rows.get(post, nowhere)
        for post in staff.posts
    ]


def _rows(
    transaction: Transaction, part: StaffList, institution: Institution
) -> Iterator[tuple[Post, Row]]:
    names = UnitNames(transaction, institution.id)
    staff = Staff(part, institution, names)
    publications = defaultdict(set)
    for address in institution.addresses:
        for author in address.authors:
            for post in staff.posts_of(author, address.year):
                publications[post].add(address.publication_id)
    for post in part.posts:
        row = {
            "outcome": staff.outcome(post),
            "publications": len(publications[post]),
            "unit_ids": staff.units[post.unit],
            "unit_names": [names.names[id] for id in staff.units[post.unit]],
        }
        yield post, row
