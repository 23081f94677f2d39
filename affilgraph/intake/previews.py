"""What a file holds and what adding it would do, before anything is stored."""

from collections import Counter
from collections.abc import Iterable, Sequence
from contextlib import suppress
from typing import Any

from pydantic import Field

from affilgraph.errors import InputError, NoInstitutionError, NotFoundError
from affilgraph.graph.client import Graph
from affilgraph.intake.drafts import Draft
from affilgraph.intake.editions import Edition, held_editions, original_of, revised_by
from affilgraph.intake.kinds import OFFICE_FORMS, Kind, vendors_format
from affilgraph.intake.messages import listening
from affilgraph.link.linker import Linker
from affilgraph.query.charts import depth_first
from affilgraph.query.results.base import Result
from affilgraph.readers import Reader
from affilgraph.readers.office.table import Column, Form, Skipped

SAMPLES = 4
MOST_LINES = 2_000
"""Of a tree, and of what is left out."""
_COUNTED_STRINGS = 50_000
_OWN_TABLE = Form(
    titles={"affiliation": "Affiliations"},
    guess=lambda headers: {},
    is_header=lambda fields: False,
    suits=lambda rows: True,
)
"""Publications in a table of the user's, in which only the affiliations' column can be chosen."""


class TreeLine(Result):
    name: str
    depth: int
    note: str | None = Field(None, examples=["12 people"])


class Revision(Result):
    """How a file differs from the chart or list of which it seems a later version."""

    id: str
    is_alike: bool
    """They have most of their names in common. Otherwise only their files have one name."""
    added: list[str]
    dropped: list[str]
    """The units or people that only the earlier one has."""


class Preview(Result):
    id: str
    name: str
    kind: Kind
    format: str = Field("", examples=["Web of Science export"])
    records: int = 0
    """Its publications, units or people."""
    with_affiliations: int | None = None
    first_year: int | None = None
    last_year: int | None = None
    samples: list[str] = Field(default_factory=list)
    """Its most frequent addresses, or its first rows."""
    warnings: list[str] = Field(default_factory=list)
    institutions: list[str] = Field(default_factory=list)
    tree: list[TreeLine] = Field(default_factory=list)
    """A chart's units, each followed by those beneath it, or the units of a staff list."""
    columns: list[Column] = Field(default_factory=list)
    """A table's columns, each with the field that it is read as."""
    fields: dict[str, str] = Field(default_factory=dict)
    """The fields that a column can be, each with a title."""
    skipped: list[str] = Field(default_factory=list)
    """The rows and cells that are left out, and why."""
    copy_of: str | None = None
    """The file in the graph that holds the same. Nothing is counted twice."""
    revises: Revision | None = None
    replaces: str | None = None
    """The chart or list that adding this one will replace."""
    problem: str | None = None
    """Why it cannot be added as it is."""
    needs_institution: bool = False


def preview(draft: Draft, graph: Graph, linker: Linker | None, replace: bool | None) -> Preview:
    """Read a draft as it would be added.

    Unless `replace` says otherwise, it replaces only a revision of its own name.
    """
    upload, warnings = draft.upload, list[str]()
    try:
        with upload.naming_errors(), listening(warnings.append):
            if draft.kind == "publications":
                contents = _publications(draft, graph, warnings)
            else:
                contents = _office_file(draft, graph, linker, replace, warnings)
    except InputError as error:
        is_nobodys = isinstance(error, NoInstitutionError)
        contents = {"problem": str(error), "needs_institution": is_nobodys}
    form = OFFICE_FORMS.get(draft.kind, _OWN_TABLE)
    if form is _OWN_TABLE and (upload.columns or "problem" in contents):
        with suppress(InputError):
            if not vendors_format(draft.file):
                draft.file.read(form)
    return Preview(
        **contents,
        id=upload.id,
        name=upload.name,
        kind=draft.kind,
        warnings=list(dict.fromkeys(map(upload.named, [*warnings, *draft.file.warnings]))),
        columns=draft.file.columns,
        fields=dict(form.titles),
        skipped=[] if form is _OWN_TABLE else _listed(draft.file.skipped),
    )


def _publications(draft: Draft, graph: Graph, warnings: list[str]) -> dict[str, Any]:
    strings, years = Counter[str](), set[int | None]()
    held = {row["id"]: row["name"] for row in graph.read("sources/all") if row["complete"]}
    copies = []
    with Reader(column=draft.upload.affiliation_column) as reader:
        for source in reader.inputs([draft.upload.path]):
            copies.append(held.get(source.digest))
            for publication in source.publications():
                years.add(publication.year)
                if len(strings) < _COUNTED_STRINGS:
                    strings.update(publication.affiliations)
    report = reader.report
    warnings += [
        f"Skipped {count:,}: {reason} (first at {report.first_skipped[reason]})."
        for reason, count in report.skipped.most_common()
    ]
    return {
        "format": ", ".join(report.formats),
        "records": report.records,
        "with_affiliations": report.with_affiliations,
        "first_year": min(filter(None, years), default=None),
        "last_year": max(filter(None, years), default=None),
        "samples": [text for text, _ in strings.most_common(SAMPLES)],
        "copy_of": copies[0] if all(copies) else None,
    }


def _office_file(
    draft: Draft, graph: Graph, linker: Linker | None, replace: bool | None, warnings: list[str]
) -> dict[str, Any]:
    held = held_editions(graph)
    new, contents = (
        _chart(draft, linker) if draft.kind == "chart" else _staff(draft, graph, held, warnings)
    )
    contents |= {"records": new.size, "institutions": sorted(new.institutions.values())}
    if original := original_of(new, held):
        return contents | {"copy_of": original.id}
    if earlier := revised_by(new, held):
        is_alike = new.is_alike(earlier)
        is_replaced = (is_alike and earlier.id == new.id) if replace is None else replace
        contents["replaces"] = earlier.id if is_replaced else None
        contents["revises"] = Revision(
            id=earlier.id, is_alike=is_alike, added=earlier.lacks(new), dropped=new.lacks(earlier)
        )
    return contents


def _chart(draft: Draft, linker: Linker | None) -> tuple[Edition, dict[str, Any]]:
    chart = draft.chart(linker)
    if linker and (unlinked := draft.unlinked):
        more = f" and {len(unlinked) - 1:,} more" if len(unlinked) > 1 else ""
        draft.file.warn(
            f"No ROR record was found for {unlinked[0]}{more}. If there is one, give it in a "
            "column ror_id. Otherwise only strings from the chart's country can belong there."
        )
    units = {unit.id: unit for unit in sorted(chart.units, key=lambda unit: unit.name)}
    tree = []
    for id, depth in depth_first({id: unit.parents for id, unit in units.items()}):
        others = ", ".join(units[parent].name for parent in units[id].parents[1:])
        name = chart.institutions.get(units[id].ror_id or "", units[id].name)
        tree.append(TreeLine(name=name, depth=depth, note=f"also in {others}" if others else None))
    samples = [unit.name for unit in chart.units[:SAMPLES]]
    return chart, {"format": "Org chart", "samples": samples, "tree": tree[:MOST_LINES]}


def _staff(
    draft: Draft, graph: Graph, held: Iterable[Edition], warnings: list[str]
) -> tuple[Edition, dict[str, Any]]:
    """Other files of the same upload may yet bring the list's institution and units."""
    staff = draft.staff(held)
    try:
        staff = draft.with_institutions(staff, graph)
    except (NoInstitutionError, NotFoundError) as error:
        warnings.append(f"{error} Or add the list together with its publications or its org chart.")
    tree = [
        TreeLine(name=unit, depth=0, note="1 person" if people == 1 else f"{people:,} people")
        for unit, people in sorted(Counter(post.unit for post in staff.posts).items())
    ]
    return staff, {
        "format": "Staff list",
        "samples": [f"{post.name}: {post.unit}" for post in staff.posts[:SAMPLES]],
        "tree": tree[:MOST_LINES],
        "needs_institution": not staff.institutions,
    }


def _listed(skipped: Sequence[Skipped]) -> list[str]:
    more = [f"and {len(skipped) - MOST_LINES:,} more"] if len(skipped) > MOST_LINES else []
    return [*map(str, skipped[:MOST_LINES]), *more]
