"""RIS, from a database or after a trip through a reference manager."""

import re
from functools import cache
from typing import Any

from affilgraph.readers import people, values
from affilgraph.readers.document import Document
from affilgraph.readers.formats import joined, scopus, wos_addresses
from affilgraph.readers.formats.wos_addresses import REPRINT, Authors
from affilgraph.readers.record import Address, Broken, Format, Record, Records, unattributed
from affilgraph.readers.syntax import tagged

FORMAT = Format(
    "RIS file",
    "ris",
    'Export again with the author addresses (AD): tick "Affiliations" in Scopus, or choose "Full '
    'Record" in Web of Science. Zotero and Mendeley do not keep them.',
    optional_field=True,
)
OPENING = re.compile(r"^TY {1,2}- ", re.MULTILINE)
END = re.compile(r"ER {1,2}-")
CONTENT = re.compile(r"[A-Z][A-Z0-9] {1,2}-( |$)")
TAGS = "TY AD AU A1 TI T1 PY Y1 DA DO AN UR N1 M3 DB"

TIMES_CITED = re.compile(r"Times Cited(?: in Web of Science Core Collection)?:\s*(\d+)")
REPRINT_AUTHORS = re.compile(r"(?:^|(?<=\.))[; ]*(?=(?:[^.,;\[\]]+, [A-Z]++;?+ ?+)+\((?:rep|corr))")
PUBLISHER_NOTE = (
    "the address is in braces, as when a BibTeX file's publisher address has become the author "
    "address. It was kept, so check these records"
)


def records(document: Document) -> Records:
    for block in tagged.closed_blocks(document.lines(), OPENING, END, CONTENT):
        yield block if isinstance(block, Broken) else _record(block)


@cache
def _parser() -> Any:
    import rispy

    tags = TAGS.split()
    mapping = {tag: tag for tag in tags}
    return rispy.RisParser(
        mapping=mapping, list_tags=tags, delimiter_tags_mapping={}, skip_unknown_tags=True
    )


def _fields(lines: list[str]) -> dict[str, list[str]]:
    """An indented line continues a value. EndNote writes each further address unindented."""
    text = re.sub(r"\n[ \t]+", " ", "\n".join(filter(None, lines)))
    text = re.sub(r"^([A-Z][A-Z0-9]) - ", r"\1  - ", text, flags=re.MULTILINE)
    body = [line for line in text.split("\n") if not OPENING.match(line)]
    [fields] = _parser().parse_lines(iter(["TY  - GEN", *body, "ER  -"]))
    return {**fields, "TY": re.findall(r"^TY  - (.+)", text, re.MULTILINE)}


def _record(block: tagged.Block) -> Record:
    fields = _fields(block.lines)

    def first(*tags: str) -> str:
        return next((value for tag in tags for value in fields.get(tag, ()) if value), "")

    authors = Authors(fields.get("AU") or fields.get("A1") or [])
    persons = people.named(authors.names)
    written = [text for text in fields.get("AD", ()) if text]
    braced = any(text.startswith("{") and text.endswith("}") for text in written)
    notes = " ".join(fields.get("N1", ()))
    times_cited = TIMES_CITED.search(notes)
    return Record(
        FORMAT,
        _addresses([text.strip("{}") for text in written], authors),
        doi=next(filter(None, map(values.doi, _doi_candidates(fields))), None),
        source_id=_source_id(first("AN"), first("DB"), fields.get("UR", [])),
        year=first("PY", "Y1", "DA"),
        title=first("TI", "T1"),
        citations=times_cited[1] if times_cited else scopus.citations(notes),
        document_type=first("TY") if values.doi(first("M3")) else first("M3", "TY"),
        author_count=authors.count,
        people=persons,
        emails=scopus.emails(notes.partition("Correspondence Address:")[2], persons)
        or people.emails_in(unattributed(written)),
        partial=braced,
        note=PUBLISHER_NOTE if braced else None,
        line=block.line,
    )


def _doi_candidates(fields: dict[str, list[str]]) -> list[str]:
    # A DOI has no spaces, but reference managers put some into those that hold brackets.
    written = [text.partition(" http")[0].replace(" ", "") for text in fields.get("DO", ())]
    return [*written, *fields.get("M3", ()), *" ".join(fields.get("UR", ())).split()]


def _source_id(accession: str, database: str, urls: list[str]) -> str | None:
    if accession.upper().startswith(("WOS:", "ISI:", "MEDLINE:")):
        return values.source_id(accession)
    if accession.isdigit() and re.search("medline|pubmed|cmedm", database, re.IGNORECASE):
        return values.pubmed_id(accession)
    return scopus.eid(*urls)


def _addresses(written: list[str], authors: Authors) -> list[Address]:
    if any(text.startswith("[") or REPRINT.search(text) for text in written):
        return _wos_addresses(" ".join(written), authors)
    texts: list[str] = []
    for field in written:
        texts += joined.at_ends_of_addresses(field) if "," in field else joined.at_semicolons(field)
    return unattributed(joined.after_countries(texts[0]) if len(texts) == 1 else texts)


def _wos_addresses(field: str, authors: Authors) -> list[Address]:
    """Addresses, then reprint addresses, then e-mail addresses, all run together."""
    field = joined.EMAIL.sub("", field).strip("; ")
    listed, *reprints = REPRINT_AUTHORS.split(field)
    if "[" not in listed:
        listed = re.sub(r"(?<=[A-Za-z]{3})\. (?=[A-Z])", "; ", listed)
    found = [a for a in wos_addresses.addresses(listed, authors) if not REPRINT.search(a[0])]
    return found or wos_addresses.reprint_addresses("; ".join(reprints) or field, authors)
