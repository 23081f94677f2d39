"""Ovid's own exports of MEDLINE, Embase, PsycInfo and others: text, tagged text, and Excel."""

import re

from affilgraph.readers import values
from affilgraph.readers.document import Document
from affilgraph.readers.formats import address_field, bylines, pubmed
from affilgraph.readers.formats.authors import Authors
from affilgraph.readers.record import Address, Format, Record, Records
from affilgraph.readers.syntax import tagged
from affilgraph.readers.syntax.columns import Layout
from affilgraph.readers.syntax.tagged import Fields

FORMAT = Format(
    "Ovid export",
    "ovid",
    'Export again with "Complete Reference", or tick "Institution" among the custom fields.',
    optional_field=True,
)
OPENING = re.compile(r"^<\d+\.? ?> *\n+(?:[A-Z]{2} +[-–] |[A-Z][\w /]+\n+[ \t])", re.MULTILINE)
START = re.compile(r"<\d+\.? ?>$")
TAGGED_FIELD = re.compile(r"([A-Z][A-Z0-9]) +[-–](?: |$)(.*)")
NAME_AND_ORCID = re.compile(r"([^;/\d]+); ORCID: \S*?([\dX-]{19})")
BETWEEN_NAMES = re.compile(r";|(?<=[A-Z]\.) +(?=\S{2,}[^.\s] [A-Z]\.)|  +")
BETWEEN_TYPES = re.compile(r"\.(?: {2,}|$)|; *")
LEGEND_COLUMNS = 2


def records(document: Document) -> Records:
    for block, _ in tagged.opened_blocks(document.lines(), START):
        lines = [line for line in block.lines[1:] if line]
        label = TAGGED_FIELD if lines and TAGGED_FIELD.match(lines[0]) else tagged.HEADING
        record = _record(tagged.fields(lines, label))
        record.line = block.line
        yield record


def _record(fields: Fields) -> Record:
    names, numbers = bylines.numbered_names(_names(fields.all("AU", "Authors", "Author")))
    full_names = _names(fields.all("FA", "Authors Full Name"))
    authors = Authors(full_names, names)
    institutions = fields.all("IN", "Institution")
    listed = _addresses(institutions, authors, numbers)
    correspondence = fields.text("AD", "Correspondence Address")
    in_medline = "medline" in fields.text("DB", "Database").lower()
    pmid = fields.first("Unique Identifier", "PM", "PMID") or (in_medline and fields.first("UI"))
    source_years = values.YEAR.findall(fields.text("SO", "Source"))
    return Record(
        FORMAT,
        listed or [a for a in bylines.after_names([correspondence], authors) if a[1]],
        doi=fields.first("DO", "DOI", "Digital Object Identifier").removesuffix("."),
        pmid=str(pmid or "").partition(" ")[0],
        year=fields.first("YR", "Year of Publication") or (source_years or [None])[-1],
        title=fields.text("TI", "Title"),
        document_type=_types(fields),
        author_count=authors.count,
        people=authors.people(NAME_AND_ORCID.findall(fields.text("AI", "Author NameID"))),
        emails=bylines.emails([*institutions, correspondence], authors),
        partial=not listed,
    )


def _types(fields: Fields) -> str:
    """PsycInfo's PT is the kind of source, and its DT the type. MEDLINE's DT is a date."""
    written = [text for text in fields.all("DT", "Document Type") if not text[0].isdigit()]
    listed = written or fields.all("PT", "Publication Type")
    return pubmed.types(name for text in listed for name in BETWEEN_TYPES.split(text) if name)


def without_legend(records: Records) -> Records:
    """Leaves out the sheet that explains Ovid's tags, whose "Institution" passes for a header."""
    is_ovids = False
    for record in records:
        if isinstance(record, Record) and record.format is FORMAT:
            is_ovids = True
        elif is_ovids and isinstance(record, Record) and len(record.row or ()) == LEGEND_COLUMNS:
            continue
        yield record


def _names(lines: list[str]) -> list[str]:
    """One to a line, or between semicolons, in which case the lines are wrapped anywhere."""
    whole = [" ".join(lines)] if any(";" in line for line in lines) else lines
    names = (name.strip() for line in whole for name in BETWEEN_NAMES.split(line))
    return [re.sub(r"(?<=[a-z])\.$", "", name) for name in names if name]


def _addresses(lines: list[str], authors: Authors, numbers: dict[int, str]) -> list[Address]:
    """Lines are wrapped anywhere, so only what opens an address tells where the last one ends."""
    field = " ".join(" ".join(lines).split())
    if found := bylines.after_numbers(field, r"\({}\) ?", numbers):
        return found
    if found := bylines.after_parentheses(field, authors):
        return found
    if field and authors.leading(field)[1] != field:
        names = "|".join(re.escape(name.removesuffix(".")) for name in authors.names)
        return bylines.of_each_author(re.split(rf" (?=(?:{names})\.?[.:] )", field), authors)
    return address_field.addresses([field], authors) if field else []


LAYOUT = Layout(
    lambda keys: {"orn", "ti"} <= keys or {"vn", "db", "ti"} <= keys,
    lambda row: _record(tagged.row_fields(row)),
)
