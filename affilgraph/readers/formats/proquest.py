"""ProQuest's text and Excel exports."""

import re

from affilgraph.readers.document import Document
from affilgraph.readers.formats import address_field, bylines
from affilgraph.readers.formats.authors import Authors
from affilgraph.readers.record import Address, Format, Record, Records, unattributed
from affilgraph.readers.syntax import tagged
from affilgraph.readers.syntax.columns import Layout
from affilgraph.readers.syntax.tagged import Fields

FORMAT = Format(
    "ProQuest export",
    "proquest",
    'Export again with "Citation, abstract & indexing". Many of its databases have none.',
    optional_field=True,
)
OPENING = re.compile(
    r"^_{40,} *\n(?:.*\n){1,60}?(?:Author|Publication (?:info|title|year)|ProQuest document \w+): ",
    re.MULTILINE,
)
START = re.compile(r"_{40,}$")
FIELD = re.compile(r"([A-Z][\w /]{1,40}): (.*)")
BEFORE_ADDRESSES = re.compile(r"(?<=\d)\s+(?=1 \D)")


def records(document: Document) -> Records:
    for block, _ in tagged.opened_blocks(document.lines(), START):
        lines = [line for line in block.lines[1:] if line]
        fields = tagged.fields(lines[1:], FIELD)
        # The list of contents and the closing notice stand between such rules, too.
        if fields.all("Author", "Publication year", "Publication title", "ProQuest document ID"):
            record = _record(fields)
            record.title, record.line = record.title or lines[0], block.line
            yield record


def _record(fields: Fields) -> Record:
    byline, *after = BEFORE_ADDRESSES.split(fields.first("Author", "Authors"), maxsplit=1)
    names, numbers = bylines.numbered_names(byline.split(";"))
    authors = Authors(names)
    written = fields.all("Author affiliation") or after
    return Record(
        FORMAT,
        bylines.after_numbers(" ".join(written), r"{} (?=\D)", numbers)
        or address_field.addresses(written, authors)
        or _awarding_department(fields),
        doi=fields.first("DOI", "Digital Object Identifier"),
        source_id=f"PROQUEST:{id}" if (id := fields.first("ProQuest document ID")) else None,
        year=fields.first("Publication year", "Degree date", "Year", "Publication date", "pubdate"),
        title=fields.first("Title"),
        document_type=fields.first("Document type"),
        author_count=authors.count,
        people=authors.people(),
    )


def _awarding_department(thesis: Fields) -> list[Address]:
    university = thesis.first("University/institution")
    return unattributed([", ".join([university, *thesis.all("Department")[:1]])] * bool(university))


LAYOUT = Layout(lambda keys: {"storeid", "title"} <= keys, lambda r: _record(tagged.row_fields(r)))
