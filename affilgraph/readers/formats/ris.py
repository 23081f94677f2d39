"""RIS, from a database or after a trip through a reference manager."""

import re

from affilgraph.readers import values
from affilgraph.readers.document import Document
from affilgraph.readers.formats import bylines, ovid, ris_addresses, scopus, vendors
from affilgraph.readers.formats.authors import Authors
from affilgraph.readers.record import Broken, Format, Record, Records
from affilgraph.readers.syntax import tagged
from affilgraph.readers.syntax.tagged import Fields

FORMAT = Format(
    "RIS file",
    "ris",
    'Export again with the author addresses (AD): tick "Affiliations" in Scopus, or choose "Full '
    'Record" in Web of Science. Zotero and Mendeley do not keep them.',
    optional_field=True,
)
# A word processor makes a dash of the hyphen.
OPENING = re.compile(r"^TY {1,2}[-–](?: |$)", re.MULTILINE)
END = re.compile(r"ER {1,2}[-–]")
FIELD = re.compile(r"([A-Z][A-Z0-9]|DOI|URL|PMC?ID) {1,2}[-–](?: |$)(.*)")
CONTENT = re.compile(r"[A-Z][A-Z0-9] {1,2}[-–]( |$)")

TIMES_CITED = re.compile(r"Times Cited(?: in Web of Science Core Collection)?:\s*(\d+)")
MEDLINE = re.compile("medline|pubmed|cmedm", re.IGNORECASE)
STATED_PMID = re.compile(r"(?:PMID: ?|pubmed(?:\.ncbi\.nlm\.nih\.gov)?/)(\d+)|(\d+) \[PMID\]")
PUBLISHER_NOTE = (
    "the address is in braces, as when a BibTeX file's publisher address has become the author "
    "address. It was kept, so check these records"
)


def records(document: Document) -> Records:
    kind = vendors.advised(FORMAT, document.head)
    for block in tagged.closed_blocks(document.lines(), OPENING, END, CONTENT):
        if isinstance(block, Broken):
            yield block
        else:  # An indented line continues a value. EndNote writes each further address unindented.
            record = from_fields(kind, tagged.fields(block.lines, FIELD, wrapped=r"\s"))
            record.line = block.line
            yield record


def from_fields(kind: Format, fields: Fields) -> Record:
    """Builds a record from RIS's tags, to which reference managers' own formats are translated."""
    authors = Authors(fields.all("AU", "A1"))
    persons = authors.people(ovid.NAME_AND_ORCID.findall(fields.text("AI")))
    addresses, partial = ris_addresses.addresses(fields, authors)
    braced = any(text.startswith("{") and text.endswith("}") for text in fields.all("AD"))
    notes = fields.text("N1")
    times_cited = TIMES_CITED.search(notes)
    with_emails = [text for tag in ("AD", "M1", "M2") for text in fields.all(tag) if "@" in text]
    return Record(
        kind,
        addresses,
        doi=next(filter(None, map(values.doi, _doi_candidates(fields))), None),
        source_id=_source_id(fields),
        pmid=_pmid(fields),
        year=fields.first("PY", "Y1", "DA"),
        title=fields.first("TI", "T1"),
        citations=times_cited[1] if times_cited else scopus.citations(notes),
        document_type=fields.first("TY") if values.doi(fields.first("M3")) else _type(fields),
        author_count=authors.count,
        people=persons,
        emails=scopus.emails(notes.partition("Correspondence Address:")[2], persons)
        or bylines.emails(with_emails, authors)
        or ris_addresses.ebsco_emails(notes, authors),
        partial=partial or braced,
        notes=[PUBLISHER_NOTE] if braced else (),
    )


def _type(fields: Fields) -> str:
    """Ovid puts subject classes such as `Cognitive Therapy [3311]` where others put the type."""
    return fields.first("TY") if fields.first("M3").endswith("]") else fields.first("M3", "TY")


def _doi_candidates(fields: Fields) -> list[str]:
    # A DOI has no spaces, but reference managers put some into those that hold brackets.
    written = [text.partition(" http")[0].replace(" ", "") for text in fields.all("DO", "DOI")]
    return [*written, *fields.all("M3"), *fields.all("L3"), *fields.text("UR").split()]


def _source_id(fields: Fields) -> str | None:
    accession = fields.first("AN")
    if accession.upper().startswith(("WOS:", "ISI:", "MEDLINE:")):
        return values.source_id(accession)
    if accession.isdigit() and MEDLINE.search(fields.first("DB")):
        return values.pubmed_id(accession)
    if re.fullmatch(r"L\d+", fields.first("U2")):
        return f"EMBASE:{fields.first('U2')}"
    return scopus.eid(*fields.all("UR"))


def _pmid(fields: Fields) -> str:
    links = f"{fields.text('UR')} {fields.text('L2')}"
    if "embase.com" in links:
        return fields.first("C5")
    if "scopus.com" in links:
        return fields.first("C2")
    if "ovid.com" in links and "&D=me" in links:
        return fields.first("ID")
    if fields.first("DP") == "NLM":
        return fields.first("AN")
    stated = STATED_PMID.search(f"{fields.text('U1')} {fields.text('UR')}")
    return fields.first("PMID") or (stated[1] or stated[2] if stated else "")
