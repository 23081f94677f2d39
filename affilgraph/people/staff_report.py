"""What became of each row of a staff list."""

from collections import defaultdict
from collections.abc import Iterator

from affilgraph.graph.client import Row, Transaction
from affilgraph.people.institution import Institution, read_institutions
from affilgraph.people.names import Name, read_name
from affilgraph.people.staff import Staff
from affilgraph.people.staff_file import Post
from affilgraph.people.staff_lists import StaffList, by_institution
from affilgraph.people.unit_names import UnitNames

MOST_CANDIDATES = 8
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
    return [_as_listed(post, staff) | rows.get(post, {}) for post in staff.posts]


def _as_listed(post: Post, staff: StaffList) -> Row:
    """Describe a post of which nothing was found."""
    return {name: getattr(post, name, None) for name in COLUMNS} | {
        "outcome": "unit not found",
        "publications": 0,
        "unit_ids": [],
        "unit_names": [],
        "candidates": [],
        "institution_id": post.institution,
        "is_unit_chosen": post.unit in staff.settled.units,
        "authors": staff.settled.authors_of(post),
    }


def _rows(
    transaction: Transaction, part: StaffList, institution: Institution
) -> Iterator[tuple[Post, Row]]:
    names = UnitNames(transaction, institution.id)
    staff = Staff(part, institution, names)
    authors = _Authors(institution)
    publications = defaultdict(set)
    for address in institution.addresses:
        for author in address.authors:
            for post in staff.posts_of(author, address.year):
                publications[post].add(address.publication_id)
    for post in part.posts:
        outcome = staff.outcome(post)
        is_open = outcome in ("not found", "ambiguous") or part.settled.authors_of(post)
        row = {
            "outcome": outcome,
            "candidates": authors.like(post.name) if is_open else [],
            "publications": len(publications[post]),
            "unit_ids": staff.units[post.unit],
            "unit_names": [names.names[id] for id in staff.units[post.unit]],
        }
        yield post, row


class _Authors:
    """The names on an institution's publications, by their family names."""

    def __init__(self, institution: Institution) -> None:
        self._publications = defaultdict(set)
        for address in institution.addresses:
            for author in address.authors:
                self._publications[author.name].add(address.publication_id)
        self._by_family: defaultdict[str, list[tuple[str, Name]]] = defaultdict(list)
        for written in self._publications:
            if name := read_name(written):
                for word in name.family:
                    self._by_family[word].append((written, name))

    def like(self, listed: str) -> list[tuple[str, int]]:
        """Give the names that share a family name with this one, and their publications.

        Those that fit it come first, and then those that share an initial.
        """
        if not (name := read_name(listed)):
            return []
        kin = {each for word in name.family for each in self._by_family.get(word, ())}
        ranked = sorted(
            (
                not name.fits(other),
                name.keys.isdisjoint(other.keys),
                -len(self._publications[text]),
                text,
            )
            for text, other in kin
        )
        return [(text, -fewer) for _, _, fewer, text in ranked[:MOST_CANDIDATES]]
