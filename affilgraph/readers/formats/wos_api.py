"""Replies of Web of Science's APIs, and its XML data."""

from typing import Any

from affilgraph.readers import people, values
from affilgraph.readers.formats.wos_addresses import with_reprints
from affilgraph.readers.record import Address, Format, Record
from affilgraph.readers.syntax.tree import every, first, texts

FORMAT = Format(
    "Web of Science API reply",
    "wos",
    "The Starter and Lite APIs and short records have none. Ask the Expanded API for full records, "
    'or export from the website with "Full Record".',
    optional_field=True,
)
TAG = "REC"
SUMMARY = "static_data/summary"
METADATA = "static_data/fullrecord_metadata"
IDENTIFIERS = "dynamic_data/cluster_related/identifiers/identifier"
CITATIONS = "dynamic_data/citation_related/tc_list/silo_tc[coll_id=wos]/local_count"


def is_entry(entry: dict[str, Any]) -> bool:
    return "static_data" in entry or {"uid", "sourceTypes"} <= entry.keys()


def record(entry: dict[str, Any]) -> Record:
    def identifier(kind: str) -> str:
        return first(entry, f"{IDENTIFIERS}[type={kind}]/value")

    names = every(entry, f"{SUMMARY}/names/name")
    authors = [name for name in names if first(name, "role") in ("author", "")]
    position = {first(author, "seq_no"): n for n, author in enumerate(authors, start=1)}
    listed = _addresses(every(entry, f"{METADATA}/addresses/address_name"), position)
    reprints = [
        *every(entry, f"{METADATA}/reprint_addresses/address_name"),
        *every(entry, "static_data/item/reprint_contact"),
    ]
    year = first(entry, f"{SUMMARY}/pub_info/pubyear", f"{SUMMARY}/pub_info/sortdate")
    return Record(
        FORMAT,
        with_reprints(listed, _addresses(reprints, position), year),
        doi=identifier("doi") or identifier("xref_doi"),
        source_id=values.source_id(first(entry, "UID", "uid")),
        pmid=identifier("pmid"),
        year=year,
        title=first(entry, f"{SUMMARY}/titles/title[type=item]"),
        citations=first(entry, CITATIONS),
        document_type="; ".join(texts(entry, f"{SUMMARY}/doctypes/doctype")),
        author_count=len(authors),
        people=[
            people.person(
                first(author, "full_name", "display_name", "wos_standard"),
                orcid=first(author, "orcid_id", "orcid_id_tr"),
                email=first(author, "email_addr"),
            )
            for author in authors
        ],
        partial=not listed,
    )


def _addresses(entries: list[Any], position: dict[str, int]) -> list[Address]:
    return [
        (address, tuple(position[n] for n in texts(entry, "names/name/seq_no") if n in position))
        for entry in entries
        if (address := first(entry, "address_spec/full_address").removesuffix("."))
    ]
