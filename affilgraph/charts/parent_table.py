"""A chart with a row for each unit, which gives its parents by id or by name."""

import re
from collections.abc import Iterable, Iterator, Mapping

from affilgraph.charts.columns import details, own_id
from affilgraph.charts.entries import STEP, Directory, Entry
from affilgraph.errors import InputError
from affilgraph.readers.office import cells
from affilgraph.readers.office.file import OfficeFile
from affilgraph.readers.office.table import Row, Table
from affilgraph.readers.syntax.columns import key

_LOOKS_LIKE_A_NAME = re.compile(r"[^\W\d]{2} |[^\x00-\x7f]").search
_NO_PARENT = ("0", "-1")


def read_entries(tables: Iterable[Table], file: OfficeFile) -> list[Entry]:
    rows = dict(_named_entries(tables, file))
    directory = Directory(rows)
    references = {entry: _references(row, entry, directory) for entry, row in rows.items()}
    is_excerpt = _is_excerpt(references, directory)
    unlisted = []
    # A path is followed through the parents that are known by then.
    for entry in sorted(rows, key=lambda one: "".join(references[one]).count(STEP.strip())):
        for reference in references[entry]:
            if is_excerpt and not directory.knows(reference) and _is_name(reference, entry):
                directory.add(parent := Entry(entry.where, reference))
                unlisted.append(parent)
            try:
                entry.parents.append(directory.find(reference, entry))
            except InputError as error:
                entry.fault = str(error)
    return [*unlisted, *rows]


def _named_entries(tables: Iterable[Table], file: OfficeFile) -> Iterator[tuple[Entry, Row]]:
    for table in tables:
        is_list = key(table.header_of("name") or "") == "names"
        for row in table.rows:
            if not (names := row.entries("name") if is_list else row.unit_names("name")):
                file.skip(row.where, "it names no unit", row.shown)
                continue
            other_names = names[1:] + row.entries("other_names")
            yield Entry(row.where, names[0], [], details(row), own_id(row), other_names), row


def _references(row: Row, entry: Entry, directory: Directory) -> list[str]:
    """Ids go before names, where a row has both. Some systems make the root its own parent."""
    for field in "parents", "parent_names":
        whole = row.written(field)
        listed = [one for cell in row.cells.get(field, ()) for one in cells.entries(cell)]
        if len(cells.entries(whole)) > 1 and directory.has_name(whole):
            listed = [whole]
        if listed := [one for one in listed if directory.knows(one) or not _is_blank(one)]:
            return [one for one in listed if not directory.is_itself(one, entry)]
    return []


def _is_blank(reference: str) -> bool:
    return cells.is_nothing(reference) or reference in _NO_PARENT


def _is_excerpt(references: Mapping[Entry, list[str]], directory: Directory) -> bool:
    """People list the units, and leave out what holds them all. Else a lost parent is a slip."""
    parents = {reference for listed in references.values() for reference in listed}
    return all(references.values()) or all(
        cells.has_keyword(parent) and not directory.knows(parent) for parent in parents
    )


def _is_name(reference: str, child: Entry) -> bool:
    return not child.id or bool(_LOOKS_LIKE_A_NAME(reference))
