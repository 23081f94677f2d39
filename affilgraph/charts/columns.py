"""The columns of a chart's table."""

from collections.abc import Collection, Sequence

from affilgraph.readers.office import cells, headers
from affilgraph.readers.office.headers import LEVELS
from affilgraph.readers.office.table import Form, Row

DETAILS = ("first_year", "last_year", "domain", "ror_id", "country")


def has_parents(fields: Collection[str]) -> bool:
    return "parents" in fields or "parent_names" in fields


def details(row: Row) -> dict[str, str]:
    """Give the filled cells that describe a unit. NA is a country."""
    said = {field: row.text(field) for field in DETAILS}
    if row.written("country") == "NA":
        said["country"] = "NA"
    return {field: text for field, text in said.items() if text}


def own_id(row: Row) -> str:
    written = row.written("id")
    return written if any(map(str.isalnum, written)) else ""


def _guess(written: Sequence[str]) -> dict[str, str]:
    fields = headers.known_fields("chart", written)
    levels = headers.level_fields(header for header in written if header not in fields)
    if not has_parents(fields.values()):
        return fields | levels
    if "name" not in fields.values():
        names = [*reversed(levels), *headers.last_resort("chart", written)]
        fields |= dict.fromkeys(names[:1], "name")
    return fields


def _is_header(fields: Collection[str]) -> bool:
    if "name" in fields and ("id" in fields or has_parents(fields)):
        return True
    return len({"name", *LEVELS}.intersection(fields)) > 1


def _names_units(rows: Sequence[Row]) -> bool:
    people = sum(cells.looks_like_person(row.text("name")) for row in rows)
    return 2 * people <= len(rows) or any(has_parents(row.cells) for row in rows)


CHART = Form(
    titles={
        "name": "Name of the unit",
        "id": "Its id or code",
        "parents": "Its parent, by id or name",
        "parent_names": "Its parent's name",
        **headers.LEVEL_TITLES,
        "other_names": "Other names",
        "first_year": "First year",
        "last_year": "Last year",
        "domain": "E-mail domain",
        "ror_id": "ROR id",
        "country": "Country",
    },
    guess=_guess,
    is_header=_is_header,
    suits=_names_units,
)
