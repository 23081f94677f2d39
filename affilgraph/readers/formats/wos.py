"""Web of Science: plain text and .ciw, tab-delimited, and Excel."""

import re
from collections.abc import Callable
from dataclasses import replace

from affilgraph.readers import values
from affilgraph.readers.document import Document
from affilgraph.readers.formats import joined, openalex, wos_addresses
from affilgraph.readers.formats.authors import Authors
from affilgraph.readers.formats.wos_addresses import addresses, reprint_addresses, with_reprints
from affilgraph.readers.record import Broken, Format, Record, Records
from affilgraph.readers.syntax import tagged
from affilgraph.readers.syntax.columns import Layout, Row

FORMAT = Format(
    "Web of Science export",
    "wos",
    'Export again with "Record Content" set to "Full Record", or tick "Addresses" in a custom '
    "selection.",
    optional_field=True,
)
OPENING = re.compile(r"^(FN .*\nVR |PT [A-Z] *\n[A-Z][A-Z0-9] )", re.MULTILINE)
START = re.compile(r"PT ")
END = re.compile(r"ER$")
CONTENT = re.compile(r"(?!FN |VR |EF)[A-Z][A-Z0-9]( |$)")
TAG = re.compile(r"[A-Z][A-Z0-9](?= |$)")
LISTS = frozenset({"AU", "AF", "C1"})

EXCEL_NAMES = {
    "AU": "authors",
    "AF": "authorfullnames",
    "TI": "articletitle",
    "DT": "documenttype",
    "C1": "addresses",  # "Affiliations" holds the vendor's unified names
    "RP": "reprintaddresses",
    "EM": "emailaddresses",
    "OI": "orcids",
    "TC": "timescitedwoscore",
    "Z9": "timescitedalldatabases",
    "PY": "publicationyear",
    "EA": "earlyaccessdate",
    "DI": "doi",
    "PM": "pubmedid",
    "UT": "utuniquewosid",
}


def records(document: Document) -> Records:
    if document.head.lstrip().startswith("FN OpenAlex"):
        # This imitation has institution names for addresses, and no ER between records.
        for opened, _ in tagged.opened_blocks(document.lines(), START):
            record = _tagged_record(opened)
            notes = [openalex.NAMES_NOTE] if record.addresses else []
            yield replace(record, format=openalex.FORMAT, partial=True, notes=notes)
        return
    for block in tagged.closed_blocks(document.lines(), START, END, CONTENT):
        yield block if isinstance(block, Broken) else _tagged_record(block)


def _tagged_record(block: tagged.Block) -> Record:
    fields = _fields(block.lines)
    return replace(_record(lambda tag: fields.get(tag, "")), line=block.line)


def _fields(lines: list[str]) -> dict[str, str]:
    parts: dict[str, list[str]] = {}
    current: list[str] = []
    for line in lines:
        if TAG.match(line):
            current = parts.setdefault(line[:2], [])
            line = line[2:]
        current.append(line.strip())
    is_inspec = "".join(parts.get("UT", ())).startswith("INSPEC")
    parts["C1"] = (_up_to_countries if is_inspec else _unwrapped)(parts.get("C1", []))
    return {tag: ("; " if tag in LISTS else " ").join(filter(None, p)) for tag, p in parts.items()}


def _unwrapped(lines: list[str]) -> list[str]:
    """An address a line. Where addresses end in full stops, a line without one continues."""
    stops = bool(lines) and lines[-1].endswith(".")
    whole: list[list[str]] = []
    last, open_brackets = ".", 0
    for line in lines:
        unfinished = stops and not last.endswith(".") and not line.startswith("[")
        if unfinished or open_brackets > 0 or (stops and last.endswith("]")):
            whole[-1].append(line)
        else:
            whole.append([line])
            open_brackets = 0
        last = line
        open_brackets += line.count("[") - line.count("]")
    return [" ".join(address) for address in whole]


def _up_to_countries(lines: list[str]) -> list[str]:
    """Inspec wraps its addresses anywhere, and writes no full stop after them."""
    whole: list[str] = []
    for line in lines:
        if whole and not joined.ends_in_country(whole[-1]):
            whole[-1] += f" {line}"
        else:
            whole.append(line)
    return whole


def _record(field: Callable[[str], str]) -> Record:
    authors = Authors(*([n for n in field(tag).split(";") if n.strip()] for tag in ("AF", "AU")))
    listed = addresses(field("C1"), authors)
    return Record(
        FORMAT,
        with_reprints(listed, reprint_addresses(field("RP"), authors), field("PY")),
        doi=field("DI"),
        source_id=values.source_id(field("UT")) or values.pubmed_id(field("PM")),
        pmid=field("PM"),
        year=field("PY") or field("EA"),
        title=field("TI"),
        citations=field("TC") or field("Z9"),
        document_type=field("DT"),
        author_count=authors.count,
        people=wos_addresses.persons(authors, field("OI"), "" if field("AF") else field("C1")),
        emails=wos_addresses.emails(field("EM"), field("RP"), authors),
        partial=not listed,
    )


def _is_header(keys: frozenset[str]) -> bool:
    tags = "ut" in keys and not keys.isdisjoint({"c1", "au"})
    return tags or {"pt", "au"} <= keys or {"c1", "py"} <= keys or _is_excel_header(keys)


def _is_excel_header(keys: frozenset[str]) -> bool:
    return "utuniquewosid" in keys or (
        len(keys & {"articletitle", "authorfullnames", "addresses", "reprintaddresses"}) > 1
    )


def _row(row: Row) -> Record | Broken:
    if len(row.cells) * 2 < len(row.header.cells):
        return Broken("a row has far fewer cells than the header", None)
    return _record(lambda tag: row.text(tag.lower(), EXCEL_NAMES[tag]))


LAYOUT = Layout(_is_header, _row)
