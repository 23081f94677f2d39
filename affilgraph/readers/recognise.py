"""Picks a reader by what a document holds, never by what the user calls it."""

import re
from collections.abc import Callable
from dataclasses import replace
from typing import Any

from affilgraph.readers.document import Document
from affilgraph.readers.formats import (
    bibtex,
    crossref,
    dimensions,
    jats,
    lines,
    medline,
    openalex,
    plain,
    pubmed_xml,
    ris,
    scopus,
    wos,
)
from affilgraph.readers.record import Broken, DamageError, Record, Records
from affilgraph.readers.syntax import delimited, json, table, workbook, xml

TABLES = (
    # No vendor has a column of just this name, so whoever added it means it.
    replace(plain.layout(), matches=lambda keys: "affiliation" in keys),
    *(wos.LAYOUT, scopus.LAYOUT, dimensions.LAYOUT, openalex.LAYOUT),
    plain.layout(),
)
XML_RECORDS = {**dict.fromkeys(pubmed_xml.TAGS, pubmed_xml.record), jats.TAG: jats.record}
TAGGED: tuple[tuple[re.Pattern[str], Callable[[Document], Records]], ...] = (
    (ris.OPENING, ris.records),
    (wos.OPENING, wos.records),
    (medline.OPENING, medline.records),
    (bibtex.OPENING, bibtex.records),
)
PREAMBLE_LINES = 20

UNKNOWN = (
    "the format is unknown. Known are the exports of Web of Science, Scopus, PubMed, OpenAlex, "
    "Crossref and Dimensions; RIS, BibTeX and JATS; tables and JSON with an affiliation column; "
    "and .txt files with a string on each line"
)
FOREIGN_BYTES = (
    (re.compile(rb"%PDF"), "a PDF"),
    (re.compile(rb"PAR1"), "a Parquet file; save it as CSV"),
    (
        re.compile(rb"BZh\d1AY|\xfd7zXZ|7z\xbc\xaf|Rar!|\x28\xb5\x2f\xfd|.{257}ustar", re.DOTALL),
        "an archive other than zip or gzip; unpack it first",
    ),
)
FOREIGN_TEXT = (
    (
        re.compile(r"\s*<(!doctype )?html", re.IGNORECASE),
        "a web page, perhaps of a failed download",
    ),
    (re.compile(r"\s*(%0 \w|RT \w.*\n[A-Z]\w )"), "EndNote's or RefWorks' own; export as RIS"),
    (re.compile(r"\s*1[.:] .*?\bPMID: \d", re.DOTALL), "PubMed's text; save in the format PubMed"),
    (re.compile(r"\s*Scopus\nEXPORT DATE(?!.*\n@)", re.DOTALL), "Scopus's text; export as CSV"),
    (re.compile(r"\{\\rtf"), "a Word document; save it as plain text"),
    (re.compile(r"version https://git-lfs"), "a Git LFS pointer, not the file itself"),
)
CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")


def records(document: Document, column: str | None) -> Records:
    layouts = (plain.layout(column),) if column else TABLES
    if workbook.is_workbook(document):
        return table.workbook_records(document, layouts)
    _refuse_foreign(document)
    if json.OPENING.match(document.head):
        return _json_records(document, column)
    if xml.OPENING.match(document.head):
        return xml.records(document, XML_RECORDS)
    preamble = "\n".join(document.head.lstrip().split("\n")[:PREAMBLE_LINES])
    for opening, reader in TAGGED:
        if opening.search(preamble):
            return reader(document)
    if found := delimited.find_header(document, layouts):
        return table.delimited_records(document, found)
    if (names := delimited.likely_header(document)) or column:
        raise table.no_column(names, column)
    if lines.may_be(document):
        return lines.records(document)
    raise DamageError(UNKNOWN)


def _refuse_foreign(document: Document) -> None:
    for magic, what in FOREIGN_BYTES:
        if magic.match(document.head_bytes):
            raise DamageError(f"the format is not supported: it is {what}")
    for opening, what in FOREIGN_TEXT:
        if opening.match(document.head):
            raise DamageError(f"the format is not supported: it is {what}")
    if len(CONTROL.findall(document.head)) > max(1, len(document.head) // 200):
        raise DamageError(UNKNOWN)
    if not document.head.strip():
        raise DamageError("the file is empty")


def _json_records(document: Document, column: str | None) -> Records:
    rows = plain.JsonRows(column)

    def record(entry: dict[str, Any]) -> Record | Broken:
        if not column and not rows.has_affiliations(entry):
            if openalex.is_work(entry):
                return openalex.record(entry)
            if crossref.is_work(entry):
                return crossref.record(entry)
        return rows.record(entry)

    return json.records(document, record, is_record=rows.has_affiliations)
