"""An upload that has been read, but not yet stored."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime

from affilgraph.charts.entries import DERIVED, STEP, plain
from affilgraph.charts.institutions import split_by_institution
from affilgraph.charts.rows import ChartRow, read_chart
from affilgraph.charts.store import Institution
from affilgraph.errors import InputError, NotFoundError
from affilgraph.graph.client import Graph
from affilgraph.intake.editions import Edition, by_identity, institution_names
from affilgraph.intake.kinds import NOUNS, OFFICE_FORMS, Kind, kind_of, vendors_format
from affilgraph.intake.uploads import Upload
from affilgraph.link.linker import Linker
from affilgraph.people.staff_file import Post, read_staff
from affilgraph.query.staff import unknown_institutions, with_institutions
from affilgraph.ror.ids import bare_ror_id


class Draft:
    """`file` has the columns, the warnings and what was left out, even where reading fails."""

    def __init__(self, upload: Upload) -> None:
        self.upload = upload
        self.file = upload.office_file()
        self.kind: Kind = upload.kind or kind_of(self.file)
        self.unlinked: list[str] = []
        """The institutions of a chart for which the registry has no record."""
        self._whose = upload.institution
        self._is_kind_checked = upload.kind is None

    def check(self) -> None:
        """Refuse a chart or list that cannot be read, as far as that needs no graph."""
        if self.kind == "chart":
            self._units(self.upload.institution)
        elif self.kind == "staff":
            self._posts()

    def chart(self, linker: Linker | None) -> Edition:
        """The institution that the user gives does not override one that the file has."""
        self._mind_kind()
        given = self.upload.institution
        if given and linker and (own := self._registered_chart(linker)):
            if not _describes(own, given):
                name = next(iter(own.institutions.values()))
                self.file.warn(
                    f"The file names its own institution, {name}, so {given!r} is not used."
                )
            given = None
        return self._chart(self._units(given), linker)

    def staff(self, held: Iterable[Edition]) -> Edition:
        """Read a staff list. A chart that has most of its units' ids says what they are."""
        posts, given = self._posts(), self.upload.institution
        charts = [e for e in held if e.kind == "chart" and (not given or _describes(e, given))]
        charts.sort(key=lambda chart: str(chart.origin.get("added") or ""), reverse=True)
        written = {post.unit for post in posts}
        explained = ((_paths_by_id(chart.units, written), chart.institutions) for chart in charts)
        paths, institutions = max(explained, key=lambda each: len(each[0]), default=({}, {}))
        if 2 * len(paths) < len(written):  # A unit's name may happen to be some chart's id.
            paths = {}
        elif len(institutions) == 1:
            [self._whose] = institutions
        posts = [replace(post, unit=paths.get(post.unit, post.unit)) for post in posts]
        return Edition("staff", self.upload.stem, {}, posts=posts, origin=self._origin())

    def with_institutions(self, staff: Edition, graph: Graph) -> Edition:
        """Find whose staff it is, leaving out the rows that name an unknown institution."""
        unknown = graph.reading(lambda tx: unknown_institutions(tx, staff.posts))
        known = [post for post in staff.posts if post.institution not in unknown] or staff.posts
        try:
            posts = graph.reading(lambda tx: with_institutions(tx, known, self._whose))
        except (InputError, NotFoundError) as error:
            raise type(error)(f"{self.upload.name}: {error}") from None
        for post in staff.posts:
            if post.institution in unknown:
                self.file.skip(
                    post.name, "the graph has no one institution of that name", post.institution
                )
        names = institution_names(graph, {post.institution for post in posts})
        return replace(staff, posts=posts, institutions=names, origin=self._origin())

    def _units(self, institution: str | None) -> list[ChartRow]:
        self._mind_kind()
        with self.upload.naming_errors():
            return read_chart(self.file, self.upload.country, institution)

    def _posts(self) -> list[Post]:
        self._mind_kind()
        with self.upload.naming_errors():
            return read_staff(self.file)

    def _mind_kind(self) -> None:
        if self.upload.columns or self._is_kind_checked:
            return
        if format := vendors_format(self.file):
            with self.upload.naming_errors():
                raise self.file.refusal(
                    f"it holds publications ({format.name}), not {NOUNS[self.kind]}."
                )
        if (kind := kind_of(self.file)) != self.kind and kind in OFFICE_FORMS:
            self.file.warn(f"It looks like {NOUNS[kind]}, not {NOUNS[self.kind]}.")
        self._is_kind_checked = True

    def _chart(self, units: Sequence[ChartRow], linker: Linker | None) -> Edition:
        registry = linker.registry if linker else ()
        roots = (chart.root for chart in split_by_institution(self.upload.stem, units, linker))
        found = [
            Institution(root.key, registry[root.key].name, True)
            if registry and root.key in registry
            else Institution(root.key, root.name, False)
            for root in roots
        ]
        self.unlinked = [each.name for each in found if not each.in_registry]
        return Edition("chart", self.upload.stem, by_identity(found), units, origin=self._origin())

    def _registered_chart(self, linker: Linker) -> Edition | None:
        """Read the chart by itself, if all its institutions are in the registry."""
        with suppress(InputError):
            trial = self.upload.office_file()
            trial.grids = self.file.grids
            chart = self._chart(read_chart(trial, self.upload.country), linker)
            return None if self.unlinked else chart
        return None

    def _origin(self) -> dict[str, object]:
        return {
            "file": self.upload.name,
            "added": datetime.now(UTC).isoformat(timespec="milliseconds"),
            "skipped": [*map(str, self.file.skipped)],
        }


def _describes(chart: Edition, institution: str) -> bool:
    tops = (unit.name for unit in chart.units if not unit.parents)
    names = map(plain, (*chart.institutions.values(), *tops))
    return bare_ror_id(institution) in chart.institutions or plain(institution) in names


def _paths_by_id(units: Sequence[ChartRow], wanted: set[str]) -> dict[str, str]:
    paths: dict[str, list[str]] = {}
    for unit in units:
        paths[unit.id] = [*paths[unit.parents[0]], unit.name] if unit.parents else [unit.name]
    own = (id for id in wanted & paths.keys() if not id.startswith(DERIVED))
    return {id: STEP.join(paths[id][1:] or paths[id]) for id in own}
