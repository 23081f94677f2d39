"""Embase's CSV and Excel, with fields by column or by row, and its plain text."""

import csv
import re

from affilgraph.readers.document import Document
from affilgraph.readers.formats import bylines
from affilgraph.readers.formats.authors import Authors
from affilgraph.readers.record import Format, Record, Records, unattributed
from affilgraph.readers.syntax import tagged
from affilgraph.readers.syntax.columns import Layout
from affilgraph.readers.syntax.tagged import Fields

FORMAT = Format(
    "Embase export",
    "embase",
    'Export again with "Author addresses" ticked among the fields.',
    optional_field=True,
)
OPENING = re.compile(
    r'^(?:RECORD \d+\n+TITLE\n|"?TITLE"?[,;\t].*\n+(?:.*\n+)?"?AUTHOR NAMES"?[,;\t])', re.MULTILINE
)
START = re.compile(r'RECORD \d+$|"?TITLE"?[,;\t]')
BETWEEN_NAMES = re.compile(r"(?<=\.)(?:[,;] *| +(?=\S{2,}[^.\s] ))(?![JS]r\.)|, (?![JS]r\.)")


def records(document: Document) -> Records:
    for block, _ in tagged.opened_blocks(document.lines(), START):
        if block.lines[0].startswith("RECORD"):
            fields = tagged.fields(block.lines, tagged.HEADING)
        else:
            delimiter = block.lines[0].replace('"', "").removeprefix("TITLE")[0]
            rows = (next(csv.reader([line], delimiter=delimiter)) for line in block.lines)
            fields = Fields((row[0], cell.strip()) for row in rows for cell in row[1:])
        record = _record(fields)
        record.line = block.line
        yield record


def _record(fields: Fields) -> Record:
    names = (name for line in fields.all("Author Names") for name in BETWEEN_NAMES.split(line))
    authors = Authors([name for name in names if name.strip()])
    written = fields.text("Author Addresses")
    listed = bylines.after_parentheses(written, authors) or unattributed(
        text.strip(" .") for text in written.split(". , ") if text.strip(" .")
    )
    correspondence = fields.first("Correspondence Address")
    return Record(
        FORMAT,
        listed or bylines.after_names([correspondence.partition(". Email")[0]], authors),
        doi=fields.first("DOI", "Full Text Link"),
        source_id=f"EMBASE:{pui}" if (pui := fields.first("PUI")) else None,
        pmid=fields.first("Medline PMID").partition(" ")[0],
        year=fields.first("Publication Year", "Date of Publication")
        or fields.text("Source").rpartition("Date of Publication")[2],
        title=fields.text("Title"),
        document_type=fields.first("Publication Type"),
        author_count=authors.count,
        people=authors.people(),
        emails=bylines.emails([written, correspondence], authors),
        partial=not listed,
    )


def _is_header(keys: frozenset[str]) -> bool:
    marks = {"authoraddresses", "correspondenceaddress", "embaselink", "pui", "originaltitle"}
    return "authornames" in keys and "affiliations" not in keys and not keys.isdisjoint(marks)


LAYOUT = Layout(_is_header, lambda row: _record(tagged.row_fields(row)))
