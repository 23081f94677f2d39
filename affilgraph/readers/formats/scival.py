"""SciVal's lists of publications, as CSV or Excel."""

import re

from affilgraph.readers import people
from affilgraph.readers.formats import scopus
from affilgraph.readers.record import DamageError, Format, Record, unattributed
from affilgraph.readers.syntax.columns import Layout, Row

FORMAT = Format(
    "SciVal export",
    "scopus",
    'Export again with "Scopus Affiliation names" ticked or, for faculties and departments, export '
    "the same publications from Scopus.",
    optional_field=True,
)
NAMES_NOTE = (
    "SciVal gives institution names but no raw affiliation strings. The names are used, so no "
    "faculty or department can be found"
)
OPENING = re.compile(r'\W*Data set"?[,;\t].*\n(?:.*\n){0,20}"?Data source"?[,;\t]"?Scopus')
INSTITUTIONS = ("scopusaffiliationnames", "institutions")


def _row(row: Row) -> Record:
    if row.header.index.keys().isdisjoint(INSTITUTIONS):
        columns = ", ".join(filter(None, row.header.cells))
        raise DamageError(f"{FORMAT.lacks_affiliations()}. Its columns are: {columns}")
    names, institutions = _list(row.text("authors")), _list(row.text(*INSTITUTIONS))
    return Record(
        FORMAT,
        unattributed(institutions),
        doi=row.cell("doi"),
        source_id=scopus.eid(row.text("eid")),
        pmid=row.cell("pubmedid"),
        year=row.cell("year"),
        title=row.cell("title"),
        citations=row.cell("citations"),
        document_type=row.cell("publicationtype"),
        author_count=len(names),
        people=people.named(names),
        partial=True,
        notes=[NAMES_NOTE] if institutions else (),
    )


def _list(cell: str) -> list[str]:
    return [item for written in cell.split("|") if (item := written.strip())]


LAYOUT = Layout(lambda keys: INSTITUTIONS[0] in keys or {INSTITUTIONS[1], "eid"} <= keys, _row)
ANY_COLUMNS = Layout(lambda keys: "title" in keys or LAYOUT.matches(keys), _row)
"""For a file that `OPENING` shows to be SciVal's."""
