"""An upload that has been read, but not yet stored."""

from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import UTC, datetime

from affilgraph.charts.entries import DERIVED, STEP, plain
from affilgraph.charts.institutions import split_by_institution
from affilgraph.charts.rows import ChartRow, read_chart
from affilgraph.charts.store import Institution
from affilgraph.errors import InputError, NoInstitutionError, NotFoundError
from affilgraph.graph.client import Graph
from affilgraph.intake.editions import Edition, by_identity, institution_names
from affilgraph.intake.kinds import NOUNS, OFFICE_FORMS, Kind, kind_of, vendors_format
from affilgraph.intake.uploads import Upload
from affilgraph.link.linker import Linker
from affilgraph.people.staff_file import Post, read_staff
from affilgraph.query.staff import unknown_institutions, with_institutions
from affilgraph.readers.office.file import OfficeFile
from affilgraph.ror.ids import bare_ror_id


class Draft:
    """`file` has the columns, the warnings and what was left out, even where reading fails."""

    def __init__(self, upload: Upload) -> None:
        self.upload = upload
        self.file = OfficeFile(upload.path, upload.columns)
        self.kind: Kind = upload.kind or kind_of(self.file)
        self.unlinked: list[str] = []
        """The institutions of a chart for which the registry has no record."""

    def check(self) -> None:
        """Refuse a chart or list that cannot be read, as far as that needs no graph."""
        if self.kind == "chart":
            self._units(self.upload.institution)
        elif self.kind == "staff":
            self._posts()

    def chart(self, linker: Linker | None) -> Edition:
        """The institution that the user gives does not override one that the file has."""
        if given := self.upload.institution:
            with suppress(NoInstitutionError):
                own = self._chart(self._units(None), linker)
                if not self.unlinked:
                    self._warn_if_other(given, own)
                    return own
        return self._chart(self._units(given), linker)

    def staff(self, held: Iterable[Edition]) -> Edition:
        """Read a staff list, as yet of no institution. Charts explain their own ids in it."""
        posts = self._posts()
        written = {post.unit for post in posts}
        charts = [_paths_by_id(each.units, written) for each in held if each.kind == "chart"]
        paths = max(charts, key=len, default={})
        posts = [replace(post, unit=paths.get(post.unit, post.unit)) for post in posts]
        return Edition("staff", self.upload.stem, {}, posts=posts, origin=self._origin())

    def with_institutions(self, staff: Edition, graph: Graph) -> Edition:
        """Find whose staff it is, leaving out the rows that name an unknown institution."""
        unknown = graph.reading(lambda tx: unknown_institutions(tx, staff.posts))
        known = [post for post in staff.posts if post.institution not in unknown] or staff.posts
        try:
            posts = graph.reading(lambda tx: with_institutions(tx, known, self.upload.institution))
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
        if self.upload.columns:
            return
        if format := vendors_format(self.file):
            with self.upload.naming_errors():
                raise self.file.refusal(
                    f"it holds publications ({format.name}), not {NOUNS[self.kind]}."
                )
        if (kind := kind_of(self.file)) != self.kind and kind in OFFICE_FORMS:
            self.file.warn(f"It looks like {NOUNS[kind]}, not {NOUNS[self.kind]}.")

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

    def _warn_if_other(self, given: str, chart: Edition) -> None:
        names = {*map(plain, chart.institutions.values()), *(plain(u.name) for u in chart.units)}
        if bare_ror_id(given) not in chart.institutions and plain(given) not in names:
            own = next(iter(chart.institutions.values()))
            self.file.warn(f"The file names its own institution, {own}, so {given!r} is not used.")

    def _origin(self) -> dict[str, object]:
        return {
            "file": self.upload.name,
            "added": datetime.now(UTC).isoformat(timespec="milliseconds"),
            "skipped": [*map(str, self.file.skipped)],
        }


def _paths_by_id(units: Sequence[ChartRow], wanted: set[str]) -> dict[str, str]:
    paths: dict[str, list[str]] = {}
    for unit in units:
        paths[unit.id] = [*paths[unit.parents[0]], unit.name] if unit.parents else [unit.name]
    own = (id for id in wanted & paths.keys() if not id.startswith(DERIVED))
    return {id: STEP.join(paths[id][1:] or paths[id]) for id in own}
