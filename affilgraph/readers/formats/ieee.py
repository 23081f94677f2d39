"""IEEE Xplore's CSV."""

import re

from affilgraph.readers import people
from affilgraph.readers.formats import joined
from affilgraph.readers.record import Format, Record, by_author, unattributed
from affilgraph.readers.syntax.columns import Layout, Row

FORMAT = Format(
    "IEEE Xplore export",
    "ieee",
    'Export the search results as CSV, which has the column "Author Affiliations".',
    optional_field=True,
)
PUBLISHER = re.compile(r"^.*? (?=(?:Early Access |eBook )?\w+$)")
"""As in "IET Conferences" and "MIT Press eBook Chapters"."""


def _is_header(keys: frozenset[str]) -> bool:
    marks = {"authoraffiliations", "dateaddedtoxplore", "ieeeterms", "documentidentifier"}
    return {"documenttitle", "authors"} <= keys and not keys.isdisjoint(marks)


def _row(row: Row) -> Record:
    names = joined.at_semicolons(row.text("authors"))
    # An entry for each author: empty, or NA, for one without an address.
    entries = [entry.strip() for entry in row.text("authoraffiliations").split(";")]
    aligned = len(entries) == len(names)
    return Record(
        FORMAT,
        by_author([entry] for entry in entries)
        if aligned
        else unattributed(joined.at_semicolons(row.text("authoraffiliations"))),
        doi=row.cell("doi"),
        year=row.cell("publicationyear", "year"),
        title=row.cell("documenttitle"),
        # The cell is empty where there is no citation.
        citations=row.cell("articlecitationcount")
        or (0 if "articlecitationcount" in row.header.index else None),
        document_type=PUBLISHER.sub("", row.text("documentidentifier")),
        author_count=len(names),
        people=people.named(names),
    )


LAYOUT = Layout(_is_header, _row)
