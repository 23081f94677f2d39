"""Staff lists in the graph. They are kept as their files gave them, and applied by each update."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field, replace

import orjson

from affilgraph.errors import NotFoundError
from affilgraph.graph.client import Graph, Transaction
from affilgraph.people.staff_file import Post


@dataclass(frozen=True)
class Settled:
    """What the user has said of the rows that were not matched. It outlasts a new version."""

    units: dict[str, str] = field(default_factory=dict)
    """The id for a unit as the list writes it."""
    authors: dict[str, dict[str, list[str]]] = field(default_factory=dict)
    """By a row's name and unit, the names under which that person publishes."""

    def authors_of(self, post: Post) -> list[str]:
        return self.authors.get(post.name, {}).get(post.unit, [])


@dataclass(frozen=True)
class StaffList:
    id: str
    posts: list[Post]
    origin: Mapping[str, object] = field(default_factory=dict)
    settled: Settled = field(default_factory=Settled)

    @property
    def institution_ids(self) -> list[str]:
        return sorted({post.institution for post in self.posts})


def store_staff_list(graph: Graph, staff: StaffList) -> None:
    """Add a list, or replace the one of that id. The next update applies it."""
    graph.write(
        "people/store_staff",
        id=staff.id,
        rows=orjson.dumps(staff.posts).decode(),
        institution_ids=staff.institution_ids,
        origin=staff.origin,
    )


def store_settled(graph: Graph, id: str, settled: Settled) -> None:
    graph.write("people/settle_staff", id=id, settled=orjson.dumps(settled).decode())


def remove_staff_list(graph: Graph, id: str) -> None:
    graph.write("people/remove_staff", id=id)


def read_staff_lists(transaction: Transaction) -> list[StaffList]:
    return [
        StaffList(
            row["id"],
            [Post(**fields) for fields in orjson.loads(row["rows"])],
            row["origin"],
            Settled(**orjson.loads(row["settled"] or "{}")),
        )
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
            parts[id].append(replace(staff, posts=[p for p in staff.posts if p.institution == id]))
    return dict(parts)
