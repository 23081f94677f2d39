"""An org chart or a staff list as a whole, and whether it is a copy or a revision of another."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import count

from affilgraph.charts import store as charts
from affilgraph.charts.entries import plain
from affilgraph.charts.rows import ChartRow
from affilgraph.graph.client import Graph
from affilgraph.intake.kinds import Kind
from affilgraph.people import staff_lists
from affilgraph.people.staff_file import Post
from affilgraph.query.counts import Counts

LEAST_OVERLAP = 1 / 2
"""A revision has this share of its names in common with the earlier edition."""


@dataclass(frozen=True)
class Edition:
    kind: Kind
    id: str
    institutions: Mapping[str, str]
    """Their names: by id, or by plain name for one of a chart's own. Empty if not yet known."""
    units: Sequence[ChartRow] = ()
    posts: Sequence[Post] = ()
    origin: Mapping[str, object] = field(default_factory=dict)
    """Its file's name, the time at which it was added, and what was left out of it."""

    @property
    def size(self) -> int:
        return len(self.units) + len(self.posts)

    @cached_property
    def names(self) -> dict[str, str]:
        """Those of its units beneath the top, or of its people, by their plain form."""
        units = [unit for unit in self.units if unit.parents] or self.units
        written = [*(unit.name for unit in units), *(post.name for post in self.posts)]
        return {" ".join(sorted(plain(name).split())): name for name in written}

    def is_copy_of(self, other: "Edition") -> bool:
        return self.is_akin_to(other) and self._rows() == other._rows()

    def overlap(self, other: "Edition") -> float:
        """Give the share of names in common: of the larger, unless the files have one name."""
        sizes = len(self.names), len(other.names)
        return len(self.names.keys() & other.names) / (min if self.id == other.id else max)(sizes)

    def is_alike(self, other: "Edition") -> bool:
        return self.overlap(other) >= LEAST_OVERLAP

    def is_akin_to(self, other: "Edition") -> bool:
        """Whether both are of one kind, and may be of one institution."""
        ours, theirs = self.institutions.keys(), other.institutions.keys()
        return self.kind == other.kind and not (ours and theirs and ours.isdisjoint(theirs))

    def lacks(self, other: "Edition") -> list[str]:
        return [name for key, name in other.names.items() if key not in self.names]

    def store(self, graph: Graph) -> None:
        """Add it, or replace the one of its id. The next update applies it."""
        if self.kind == "chart":
            charts.store_chart(graph, self.id, self.units, self.origin)
        else:
            staff = staff_lists.StaffList(self.id, list(self.posts), self.origin)
            staff_lists.store_staff_list(graph, staff)

    def remove(self, graph: Graph) -> None:
        remove = charts.remove_chart if self.kind == "chart" else staff_lists.remove_staff_list
        remove(graph, self.id)

    def _rows(self) -> set[object]:
        return {*self.units, *(replace(post, institution="") for post in self.posts)}


def held_editions(graph: Graph) -> list[Edition]:
    lists = graph.reading(staff_lists.read_staff_lists)
    names = institution_names(graph, {id for staff in lists for id in staff.institution_ids})
    described = {chart.id: chart.institutions for chart in charts.list_charts(graph)}
    return [
        *(
            Edition("chart", id, by_identity(described[id]), units=rows, origin=origin)
            for id, rows, origin in charts.read_charts(graph)
        ),
        *(
            Edition(
                "staff",
                staff.id,
                {id: names.get(id, id) for id in staff.institution_ids},
                posts=staff.posts,
                origin=staff.origin,
            )
            for staff in lists
        ),
    ]


def institution_names(graph: Graph, ids: Collection[str]) -> dict[str, str]:
    return {unit["id"]: unit["name"] for unit in graph.reading(lambda tx: Counts(tx).describe(ids))}


def by_identity(institutions: Iterable[charts.Institution]) -> dict[str, str]:
    """Outside the registry, an institution's id differs from chart to chart."""
    return {one.id if one.in_registry else plain(one.name): one.name for one in institutions}


def original_of(new: Edition, held: Iterable[Edition]) -> Edition | None:
    """Find the edition of which a new one is a copy."""
    return next(filter(new.is_copy_of, held), None)


def revised_by(new: Edition, held: Iterable[Edition]) -> Edition | None:
    """Find the edition of which a new one may be a later version, by its name or its rows."""
    akin = (each for each in held if new.is_akin_to(each))
    earlier = (each for each in akin if new.is_alike(each) or each.id == new.id)
    return max(earlier, key=lambda each: (each.id == new.id, new.overlap(each)), default=None)


def unused_id(kind: Kind, wanted: str, held: Iterable[Edition]) -> str:
    taken = {each.id for each in held if each.kind == kind}
    ids = (f"{wanted}-{number}" if number > 1 else wanted for number in count(1))
    return next(id for id in ids if id not in taken)
