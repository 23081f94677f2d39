"""Tagged texts that differ from RIS only in their tags, and EndNote's XML."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from affilgraph.readers.document import Document
from affilgraph.readers.formats import ris
from affilgraph.readers.record import Format, Record, Records
from affilgraph.readers.syntax import tagged, xml
from affilgraph.readers.syntax.columns import Layout
from affilgraph.readers.syntax.tagged import Fields

ADVICE = (
    'The field "Author Address" is empty. Go back to the database that the records came from, and '
    "export as RIS or CSV with affiliations."
)
ENDNOTE = Format("EndNote file", "endnote", ADVICE, optional_field=True)
CNKI = Format("CNKI export", "cnki", "Export again with the field 单位.", optional_field=True)


@dataclass(frozen=True, slots=True)
class Dialect:
    format: Format
    opening: re.Pattern[str]
    """Matches a record's first line."""
    field: re.Pattern[str]
    tags: Mapping[str, str]
    """For each tag of RIS, the dialect's own, or several between bars."""

    def records(self, document: Document) -> Records:
        for block, _ in tagged.opened_blocks(document.lines(), self.opening):
            record = self.record(tagged.fields(block.lines, self.field, wrapped=r"\s"))
            record.line = block.line
            yield record

    def record(self, fields: Fields) -> Record:
        pairs = (
            (tag, part.strip())
            for tag, own in self.tags.items()
            for value in fields.all(*own.split("|"))
            for part in (re.split("[;；]", value) if tag == "AU" else [value])
        )
        return ris.from_fields(self.format, Fields(pairs))


def _dialect(kind: Format, opening: str, field: str, **tags: str) -> Dialect:
    return Dialect(kind, re.compile(f"^{opening}", re.MULTILINE), re.compile(field), tags)


# fmt: off
CNKI_TEXT = _dialect(
    CNKI, "SrcDatabase-来源库[:：]", r"([A-Za-z]+-[^\s:：]+)[:：](.*)",
    TY="SrcDatabase-来源库", TI="Title-题名", AU="Author-作者", AD="Organ-单位|Organ-机构",
    PY="Year-年", DA="PubTime-发表时间|PubTime-出版时间", DO="DOI-DOI",
)
DIALECTS = (
    replace(CNKI_TEXT, opening=re.compile(r"^DataType[:：] ?\d", re.MULTILINE)),
    CNKI_TEXT,
    _dialect(
        Format("NoteExpress file", "noteexpress", ADVICE, optional_field=True),
        r"\{Reference Type\}:", r"\{([^{}]+)\}:(.*)",
        TY="Reference Type", TI="Title", AU="Author", AD="Author Address", PY="Year", DA="Date",
        DO="DOI", UR="URL", DP="Database Provider",
    ),
    _dialect(
        ENDNOTE, r"%0 \w", r"%(\S) (.*)",
        TY="0", TI="T", AU="A", AD="+", PY="D", DO="R", AN="M", UR="U", DB="~", DP="W", M3="9",
    ),
    _dialect(
        Format("RefWorks file", "refworks", ADVICE, optional_field=True),
        r"RT (?:Journal|Book|Conference|Dissertation|Report|Newspaper|Magazine|Generic|Patent|Web)",
        r"([A-Z][A-Z0-9]|vo) (.*)",
        TY="RT", TI="T1", AU="A1", AD="AD", PY="YR", DA="FD", DO="DO", AN="AN", UR="UL", DB="DB",
    ),
    _dialect(
        Format(
            "Cochrane Library export", "cochrane",
            "It keeps none. Find the same studies in PubMed or Embase, and export them there.",
            optional_field=True,
        ),
        r"Record #\d+ of \d+", r"([A-Z]{2,3}): (.*)",
        TI="TI", AU="AU", AD="AD", PY="YR", DO="DOI",
    ),
)
# fmt: on
CNKI_LAYOUT = Layout(
    lambda keys: "titletiming" in keys, lambda row: CNKI_TEXT.record(tagged.row_fields(row))
)

ENDNOTE_TAG = "record"
ENDNOTE_PATHS = {
    "AU": "contributors/authors/author",
    "AD": "auth-address",
    "TI": "titles/title",
    "PY": "dates/year",
    "DA": "dates/pub-dates/date",
    "DO": "electronic-resource-num",
    "AN": "accession-num",
    "UR": "urls/*/url",
    "DB": "remote-database-name",
    "DP": "remote-database-provider",
    "M3": "work-type",
    "N1": "notes",
}


def endnote_record(element: xml.Element) -> Record | None:
    if all(element.find(tag) is None for tag in ("ref-type", "titles", "contributors")):
        return None  # Other XML, such as a repository's, has <record> elements too.
    return ris.from_fields(ENDNOTE, Fields(_endnote_fields(element)))


def _endnote_fields(element: xml.Element) -> Iterator[tuple[str, str]]:
    yield from (("TY", kind.get("name", "")) for kind in element.iterfind("ref-type"))
    for tag, path in ENDNOTE_PATHS.items():
        for found in element.iterfind(path):
            yield from ((tag, t) for t in (xml.lines(found) if tag == "AD" else [xml.text(found)]))
