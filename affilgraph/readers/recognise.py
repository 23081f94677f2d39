"""Picks a reader by what a document holds, never by what the user calls it."""

import re
from collections.abc import Callable
from dataclasses import replace
from functools import cache

from affilgraph.readers.document import Document
from affilgraph.readers.formats import (
    bibtex,
    cssci,
    dimensions,
    embase,
    ieee,
    lines,
    managers,
    medline,
    openalex,
    ovid,
    plain,
    proquest,
    ris,
    scival,
    scopus,
    scopus_api,
    structured,
    vendors,
    wos,
)
from affilgraph.readers.record import DamageError, Records
from affilgraph.readers.syntax import delimited, json, table, tagged, workbook, xml
from affilgraph.readers.syntax.columns import Layout

Tagged = tuple[re.Pattern[str], Callable[[Document], Records]]

TAGGED: tuple[Tagged, ...] = (
    (ris.OPENING, ris.records),
    (wos.OPENING, wos.records),
    (medline.OPENING, medline.records),
    (bibtex.OPENING, bibtex.records),
    (cssci.OPENING, cssci.records),
    *((dialect.opening, dialect.records) for dialect in managers.DIALECTS),
)
PREAMBLE_LINES = 20
TAGGED_AFTER_A_SEARCH: tuple[Tagged, ...] = (
    (ovid.OPENING, ovid.records),
    (embase.OPENING, embase.records),
    (proquest.OPENING, proquest.records),
)
"""These may open with the search that found them, which has any length."""

UNKNOWN = (
    "the format is unknown. Known are the exports of Web of Science, Scopus, PubMed, OpenAlex, "
    "Crossref, Dimensions, Embase and other databases; RIS, BibTeX, EndNote and JATS; tables and "
    "JSON with an affiliation column; and .txt files with a string on each line"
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
    (re.compile(r"\s*1[.:] .*?\bPMID: \d", re.DOTALL), "PubMed's text; save in the format PubMed"),
    (re.compile(r"\s*Scopus\nEXPORT DATE(?!.*\n@)", re.DOTALL), "Scopus's text; export as CSV"),
    (re.compile(r"\{\\rtf"), "a Word document; save it as plain text"),
    (re.compile(r"version https://git-lfs"), "a Git LFS pointer, not the file itself"),
)
CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")


def records(document: Document, column: str | None) -> Records:
    layouts = (plain.layout(column),) if column else _tables()
    if workbook.is_workbook(document):
        return ovid.without_legend(table.workbook_records(document, layouts))
    _refuse_foreign(document)
    if json.OPENING.match(document.head):
        return structured.json_records(document, column)
    if xml.OPENING.match(document.head):
        return structured.xml_records(document)
    if read := _tagged_reader(document.head):
        return read(document)
    if scival.OPENING.match(document.head) and not column:
        layouts = (scival.ANY_COLUMNS,)
    found = delimited.find_header(document, layouts)
    if found and (len(found.header.cells) > 1 or found.header.line == 1):
        return table.delimited_records(document, found)
    if lines.is_tagged(document):
        raise DamageError(lines.TAGGED)
    if found:
        return table.delimited_records(document, found)
    if (names := delimited.likely_header(document)) or column:
        raise table.no_column(names, column)
    if lines.may_be(document):
        return lines.records(document)
    raise DamageError(UNKNOWN)


@cache
def _tables() -> tuple[Layout, ...]:
    """Lists the kinds of table, in the order in which a header is tried against them."""
    own = plain.layout()
    return (
        # No vendor has a column of just this name, so whoever added it means it.
        replace(own, matches=lambda keys: "affiliation" in keys),
        *(wos.LAYOUT, scopus.LAYOUT, dimensions.LAYOUT, openalex.LAYOUT, scopus_api.LAYOUT),
        *(embase.LAYOUT, ieee.LAYOUT, ovid.LAYOUT, proquest.LAYOUT, managers.CNKI_LAYOUT),
        scival.LAYOUT,
        replace(own, matches=plain.names_affiliations),
        *vendors.layouts_without_affiliations(),
        own,
    )


def _tagged_reader(head: str) -> Callable[[Document], Records] | None:
    head = "\n".join(map(tagged.tidy, head.split("\n")))
    preamble = "\n".join(head.lstrip().split("\n")[:PREAMBLE_LINES])
    for formats, text in ((TAGGED, preamble), (TAGGED_AFTER_A_SEARCH, head)):
        for opening, read in formats:
            if opening.search(text):
                return read
    return None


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
