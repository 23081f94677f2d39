"""Tells the form of a chart's file, and gives its units an institution where it names none."""

from affilgraph.charts import indented_list, level_table, parent_table
from affilgraph.charts.columns import CHART, has_parents
from affilgraph.charts.entries import Entry, plain
from affilgraph.errors import NoInstitutionError
from affilgraph.parse.model import INSTITUTIONS, SUB_UNITS, Label
from affilgraph.parse.parser import parse
from affilgraph.readers.office import cells
from affilgraph.readers.office.file import OfficeFile
from affilgraph.readers.office.headers import LEVELS
from affilgraph.readers.office.table import Table

_UNKNOWN_FORM = (
    "it is not a table with the columns 'id' and 'name', or 'name' and 'parent', or with one for "
    "each level, such as 'Faculty' and 'Department'. Nor is it an indented list. "
    "Say which column is which with --column."
)


def read_entries(file: OfficeFile, institution: Entry | None) -> list[Entry]:
    entries, has_institution = _read(file, may_be_flat=institution is not None)
    tops = [entry for entry in entries if not entry.parents and not entry.fault]
    if institution:
        return _beneath(institution, entries, tops) if entries else []
    if has_institution is None:
        has_institution = all(top.id for top in tops) or not _are_parts(tops)
    if tops and not has_institution:
        part = next((top for top in tops if not _is_institution(top)), tops[0])
        raise NoInstitutionError(
            f"{file.path}, {part.where}: {part.name!r} lies in no institution. "
            "Give the institution's name or ROR id with --institution."
        )
    return entries


def is_nested_list(file: OfficeFile) -> bool:
    """Whether a file is an indented list of units, and not some other text with indented lines."""
    entries = indented_list.read_entries(file)
    named = sum(cells.has_keyword(entry.name) and "," not in entry.name for entry in entries)
    nested = sum(bool(entry.parents) for entry in entries)
    return 3 * named > len(entries) and 3 * nested > len(entries)


def _read(file: OfficeFile, may_be_flat: bool) -> tuple[list[Entry], bool | None]:
    """The entries, and whether the highest are institutions, if the header tells."""
    if not file.chosen and not file.find(CHART):
        entries = indented_list.read_entries(file)
        if (entries and may_be_flat) or any(entry.parents for entry in entries):
            return _without_titles(entries, file), None
    tables = [t for t in file.read(CHART) if _has_levels(t) or t.header_of("name")]
    if not tables:
        raise file.refusal(_UNKNOWN_FORM)
    file.warn_of_other_sheets([table.sheet for table in tables])
    by_level = [table for table in tables if _has_levels(table)]
    by_parent = [table for table in tables if not _has_levels(table)]
    entries = level_table.read_entries(by_level, file) + parent_table.read_entries(by_parent, file)
    return entries, None if by_parent else level_table.has_institution(by_level[0])


def _has_levels(table: Table) -> bool:
    fields = table.fields.values()
    return not set(LEVELS).isdisjoint(fields) and not ("name" in fields and has_parents(fields))


def _without_titles(entries: list[Entry], file: OfficeFile) -> list[Entry]:
    """The lines above a list's institution are its title."""
    first = next((at for at, entry in enumerate(entries) if entry.parents), 1) - 1
    if not _is_institution(entries[first]) or any(map(_is_institution, entries[:first])):
        return entries
    for title in entries[:first]:
        file.skip(title.where, "it is taken for a title", title.name)
    return entries[first:]


def _beneath(institution: Entry, entries: list[Entry], tops: list[Entry]) -> list[Entry]:
    """A top row that is the institution itself takes what the option adds to it."""
    same = [top for top in tops if plain(top.name) == plain(institution.name)]
    if len(tops) == 1 and len(entries) > 1 and _is_institution(tops[0]):
        same = tops
    if same:
        same[0].details = {**same[0].details, **institution.details}
        if not institution.details:
            same[0].other_names = [same[0].name, *same[0].other_names]
            same[0].name = institution.name
    root = same[0] if same else institution
    for top in tops:
        top.parents = [] if top is root else [root]
    return entries if same else [root, *entries]


def _are_parts(tops: list[Entry]) -> bool:
    """A lone top may have any name but a unit's. Several must all be named as institutions."""
    if len(tops) == 1:
        labels = _labels(tops[0])
        return bool(labels) and labels <= SUB_UNITS
    return not all(map(_is_institution, tops))


def _is_institution(entry: Entry) -> bool:
    return "ror_id" in entry.details or not INSTITUTIONS.isdisjoint(_labels(entry))


def _labels(entry: Entry) -> set[Label]:
    return {part.label for address in parse(entry.name).addresses for part in address.parts}
