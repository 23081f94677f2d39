"""Hands each entry of a JSON or XML document to the reader of the database that wrote it."""

from collections.abc import Callable
from typing import Any

from affilgraph.readers.document import Document
from affilgraph.readers.formats import (
    ads,
    by_paths,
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
    *((schema.is_entry, schema.record) for schema in by_paths.schemas() if not schema.tags),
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


def _as_json(element: xml.Element) -> Record | None:
    entry = tree.of_element(element)
    vendors = (vendor for tag, vendor in AS_JSON if tag == xml.name(element))
    return next((read(entry) for matches, read in vendors if matches(entry)), None)


AS_JSON: tuple[tuple[str, Vendor], ...] = (
    (wos_api.TAG, WOS),
    *((tag, SCOPUS) for tag in scopus_api.TAGS),
    (europepmc.TAG, EUROPE_PMC),
    (datacite.TAG, DATACITE),
    *((tag, (each.is_entry, each.record)) for each in by_paths.schemas() for tag in each.tags),
)
"""The tags whose elements are read as JSON would be. Two vendors may use one tag."""
XML_READERS: dict[str, Callable[[xml.Element], Record | None]] = {
    **dict.fromkeys(pubmed_xml.TAGS, pubmed_xml.record),
    jats.TAG: jats.record,
    managers.ENDNOTE_TAG: managers.endnote_record,
    **{tag: _as_json for tag, _ in AS_JSON},
}
