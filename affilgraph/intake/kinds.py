"""Tells from its content whether a file holds publications, an org chart or a staff list."""

from contextlib import suppress
from itertools import islice
from typing import Literal

from affilgraph.charts.columns import CHART, has_parents
from affilgraph.charts.forms import is_nested_list
from affilgraph.errors import InputError
from affilgraph.people.staff_file import STAFF
from affilgraph.readers import recognise
from affilgraph.readers.office import headers
from affilgraph.readers.office.file import OfficeFile
from affilgraph.readers.office.table import Form, Table
from affilgraph.readers.publication import TABLE
from affilgraph.readers.record import DamageError, Format, Record

Kind = Literal["publications", "chart", "staff"]

NOUNS: dict[Kind, str] = {
    "publications": "publications",
    "chart": "an org chart",
    "staff": "a staff list",
}
OFFICE_FORMS: dict[Kind, Form] = {"staff": STAFF, "chart": CHART}
"""In the order in which they are tried."""

_LARGEST_OFFICE_FILE = 20_000_000
_FIRST_RECORDS = 20


def kind_of(file: OfficeFile) -> Kind:
    """Whatever is not plainly something else is taken for publications."""
    if file.path.stat().st_size > _LARGEST_OFFICE_FILE or vendors_format(file):
        return "publications"
    with suppress(InputError):
        for kind, form in OFFICE_FORMS.items():
            tables = [table for table in file.find(form) if table.rows and form.suits(table.rows)]
            if tables and not any(_lists_publications(table, kind) for table in tables):
                return kind
        if is_nested_list(file):
            return "chart"
    return "publications"


def vendors_format(file: OfficeFile) -> Format | None:
    """Give the format of a database's export, which can hold nothing but publications."""
    with suppress(InputError), file.documents() as documents:
        for document in documents:
            with suppress(DamageError):
                for record in islice(recognise.records(document, None), _FIRST_RECORDS):
                    if isinstance(record, Record) and record.format.database != TABLE:
                        return record.format
    return None


def _lists_publications(table: Table, kind: Kind) -> bool:
    """A person may have an affiliation, and a unit an address. A publication has more."""
    signs = set(headers.known_fields("publications", (c.header for c in table.columns)).values())
    if "sure" in signs or {"affiliation", "dated"} <= signs:
        return True
    is_level_table = kind == "chart" and not has_parents(table.fields.values())
    return is_level_table and ("affiliation" in signs or {"address", "dated"} <= signs)
