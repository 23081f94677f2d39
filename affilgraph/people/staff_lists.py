"""Staff lists in the graph. They are kept as their files gave them, and applied by each update."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import NamedTuple

import orjson

from affilgraph.errors import NotFoundError
from affilgraph.graph.client import Graph, Transaction
from affilgraph.people.staff_file import Post


class StaffList(NamedTuple):
    id: str
    posts: list[Post]

    @property
    def institution_ids(self) -> list[str]:
        return sorted({post.institution for post in self.posts})


def store_staff_list(graph: Graph, staff: StaffList) -> None:
    """Add a list, or replace the one of that id. The next update applies it."""
    rows = orjson.dumps(staff.posts).decode()
    graph.write("people/store_staff", id=staff.id, rows=rows, institution_ids=staff.institution_ids)


def remove_staff_list(graph: Graph, id: str) -> None:
    graph.write("people/remove_staff", id=id)


def read_staff_lists(transaction: Transaction) -> list[StaffList]:
    return [
        StaffList(row["id"], [Post(**fields) for fields in orjson.loads(row["rows"])])
        for row in transaction.run("people/staff_lists")
    ]


def the_staff_list(lists: Sequence[StaffList], id: str) -> StaffList:
    for staff in lists:
        if staff.id == id:
            return staff
    raise NotFoundError(f"No staff list is called {id}. `affilgraph staff` lists them.")


def by_institution(lists: Collection[StaffList]) -> dict[str, list[StaffList]]:
    """Cut each list into a part for each of its institutions."""
    parts = defaultdict(list)
    for staff in lists:
        for id in staff.institution_ids:
            parts[id].append(StaffList(staff.id, [p for p in staff.posts if p.institution == id]))
    return dict(parts)
