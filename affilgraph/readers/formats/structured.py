"""Hands each entry of a JSON or XML document to the reader of the database that wrote it."""

from collections.abc import Callable
from typing import Any

from affilgraph.readers.document import Document
from affilgraph.readers.formats import (
    ads,
    crossref,
    datacite,
    europepmc,
    jats,
    lens,
    managers,
    openalex,
    plain,
    pubmed_xml,
    scopus_api,
    wos_api,
)
from affilgraph.readers.record import Broken, Record, Records
from affilgraph.readers.syntax import json, tree, xml

Entry = dict[str, Any]
Vendor = tuple[Callable[[Entry], bool], Callable[[Entry], Record]]

WOS: Vendor = (wos_api.is_entry, wos_api.record)
SCOPUS: Vendor = (scopus_api.is_entry, scopus_api.record)
EUROPE_PMC: Vendor = (europepmc.is_entry, europepmc.record)
DATACITE: Vendor = (datacite.is_entry, datacite.record)
VENDORS = (WOS, SCOPUS, EUROPE_PMC, (ads.is_entry, ads.record), (lens.is_entry, lens.record))
"""Some of these have a key such as `affiliation`, which must not pass for a plain table's."""
VENDORS_WITHOUT_SUCH_KEY = (
    DATACITE,
    (openalex.is_work, openalex.record),
    (crossref.is_work, crossref.record),
)


def json_records(document: Document, column: str | None) -> Records:
    rows = plain.JsonRows(column)
    own_keys: set[tuple[str, ...]] = set()  # so that a plain table's rows are tried only once

    def record(entry: Entry) -> Record | Broken:
        if column or tuple(entry) in own_keys:
            return rows.record(entry)
        says_so = rows.names_affiliations(entry)
        for matches, read in VENDORS if says_so else VENDORS + VENDORS_WITHOUT_SUCH_KEY:
            if matches(entry):
                return read(entry)
        if says_so:
            own_keys.add(tuple(entry))
        elif "DOI" in entry and not rows.has_affiliations(entry):
            return crossref.record(entry)
        return rows.record(entry)

    return json.records(document, record, is_record=rows.has_affiliations)


def xml_records(document: Document) -> Records:
    return xml.records(document, XML_READERS)


def _as_json(vendor: Vendor) -> Callable[[xml.Element], Record | None]:
    matches, read = vendor

    def record(element: xml.Element) -> Record | None:
        entry = tree.of_element(element)
        return read(entry) if matches(entry) else None

    return record


XML_READERS: dict[str, Callable[[xml.Element], Record | None]] = {
    **dict.fromkeys(pubmed_xml.TAGS, pubmed_xml.record),
    jats.TAG: jats.record,
    managers.ENDNOTE_TAG: managers.endnote_record,
    wos_api.TAG: _as_json(WOS),
    **dict.fromkeys(scopus_api.TAGS, _as_json(SCOPUS)),
    europepmc.TAG: _as_json(EUROPE_PMC),
    datacite.TAG: _as_json(DATACITE),
}
