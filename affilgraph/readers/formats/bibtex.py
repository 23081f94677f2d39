"""BibTeX, as Web of Science and Scopus write it."""

import logging
import re
from contextlib import suppress
from functools import cache
from typing import Any

from affilgraph.readers import limits, people, values
from affilgraph.readers.document import Document
from affilgraph.readers.formats import joined, scopus, vendors, wos, wos_addresses
from affilgraph.readers.formats.authors import Authors
from affilgraph.readers.formats.wos_addresses import REPRINT
from affilgraph.readers.record import (
    CUT_SHORT,
    Address,
    Format,
    Record,
    Records,
    unattributed,
)
from affilgraph.readers.syntax import tagged

FORMAT = Format(
    "BibTeX file",
    "bibtex",
    "Export again from Scopus or Web of Science with affiliations. Other programs leave them out.",
    optional_field=True,
)
OPENING = re.compile(r"^[ \t]*@\w+\s*\{", re.MULTILINE)
NOT_A_RECORD = re.compile(r"\s*@(comment|string|preamble)", re.IGNORECASE)
SIMPLE_ESCAPE = re.compile(r"\\([&%_#$])")
NAME_PARTS = (3, 2, 1)

# The report tells of an entry that cannot be parsed, with its file and line.
logging.getLogger("bibtexparser").setLevel(logging.CRITICAL)
logging.getLogger("pylatexenc").setLevel(logging.CRITICAL)


def records(document: Document) -> Records:
    kind = vendors.advised(FORMAT, document.head)
    for block, last in tagged.opened_blocks(document.lines(), OPENING):
        if NOT_A_RECORD.match(block.lines[0]):
            continue
        if fields := _fields("\n".join(block.lines)):
            record = _wos_record(fields) if _is_from_wos(fields) else _record(kind, fields)
            record.line = block.line
            yield record
        else:
            yield block.broken(CUT_SHORT if last else "an entry is not valid BibTeX")


def _fields(entry: str) -> dict[str, str] | None:
    from bibtexparser import model
    from bibtexparser.entrypoint import parse_string

    limits.depth_after(entry.replace("[", "").replace("]", "").encode(errors="replace"))
    for block in parse_string(entry, parse_stack=[]).blocks:
        if isinstance(block, model.DuplicateFieldKeyBlock):
            block = block.ignore_error_block or block
        if isinstance(block, model.Entry):
            fields = {field.key.lower(): str(field.value) for field in reversed(block.fields)}
            return fields | {"@key": block.key, "@type": block.entry_type}
    return None


def _text(value: str) -> str:
    if value.startswith('"') and value.endswith('"'):
        value = value[1:-1]
    value = SIMPLE_ESCAPE.sub(r"\1", value)
    if "\\" in value and len(value) <= limits.AFFILIATION_CHARACTERS:
        with suppress(RecursionError):
            value = _latex().latex_to_text(re.sub(r"([&%#$])", r"\\\1", value))
    return " ".join(value.replace("{", "").replace("}", "").split())


@cache
def _latex() -> Any:
    from pylatexenc.latex2text import LatexNodes2Text

    return LatexNodes2Text()


def _record(kind: Format, fields: dict[str, str]) -> Record:
    def field(*names: str) -> str:
        return next((_text(fields[name]) for name in names if name in fields), "")

    persons = people.named(_author_names(fields))
    correspondence = field("correspondence_address", "correspondence_address1")
    eid = scopus.eid(fields.get("url", ""))
    return Record(
        scopus.FORMAT if eid or field("source") == "Scopus" else kind,
        unattributed(joined.at_semicolons(field("affiliations", "affiliation"))),
        doi=field("doi"),
        source_id=eid or values.pubmed_id(field("pmid")),
        pmid=field("pmid", "pubmed_id"),
        year=field("year", "date"),
        title=field("title"),
        citations=scopus.citations(field("note")),
        document_type=field("document_type", "type", "@type"),
        author_count=len(persons),
        people=persons,
        emails=scopus.emails(correspondence, persons),
    )


def _author_names(fields: dict[str, str]) -> list[str]:
    return [name for name in _text(fields.get("author", "")).split(" and ") if name]


def _is_from_wos(fields: dict[str, str]) -> bool:
    return "unique-id" in fields or fields["@key"].startswith(("WOS:", "ISI:"))


def _wos_record(fields: dict[str, str]) -> Record:
    authors = Authors(_author_names(fields))
    # Here `affiliations` holds the vendor's unified names, and `address` the publisher's.
    lines = [text for line in fields.get("affiliation", "").split("\n") if (text := _text(line))]
    listed = [a for line in lines if not REPRINT.search(line) for a in _named(line, authors)]
    reprints = "; ".join(filter(REPRINT.search, lines))
    record = _record(FORMAT, fields)
    record.format = wos.FORMAT
    record.addresses = wos_addresses.with_reprints(
        listed, wos_addresses.reprint_addresses(reprints, authors), record.year
    )
    orcids = _text(re.sub(r"(?<=[\dX])\s*\n", "; ", fields.get("orcid-numbers", "")))
    record.people = wos_addresses.persons(authors, orcids)
    record.emails = wos_addresses.emails(_text(fields.get("author-email", "")), reprints, authors)
    record.partial = not listed
    record.source_id = values.source_id(_text(fields.get("unique-id", fields["@key"])))
    record.citations = _text(fields.get("times-cited", ""))
    record.year = record.year or _text(fields.get("earlyaccessdate", ""))
    return record


def _named(line: str, authors: Authors) -> list[Address]:
    """From `Surname, Given; Surname, Given, Address`, where old records have no names."""
    *names, rest = line.split("; ")
    parts = rest.split(", ")
    size = next((n for n in NAME_PARTS if authors.is_named(", ".join(parts[:n]))), 0)
    if not size and (names or authors.positions([", ".join(parts[:2])])):
        size = 2
    names.append(", ".join(parts[:size]))
    found = wos_addresses.addresses(", ".join(parts[size:]), authors)
    return [(text, authors.positions(names if size else ())) for text, _ in found]
