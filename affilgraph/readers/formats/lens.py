"""The Lens's scholarly works, as JSON from its website or its API."""

from typing import Any

from affilgraph.readers import people
from affilgraph.readers.record import Format, Record, by_author
from affilgraph.readers.syntax.tree import every, first

FORMAT = Format("Lens export", "lens", "Export as JSON, with `authors` among the fields.")
NAMES_NOTE = (
    "the Lens gives institution names but no raw affiliation strings. The names are used, so no "
    "faculty or department can be found"
)
RAW = ("name_original", "name_raw")


def is_entry(entry: dict[str, Any]) -> bool:
    has_id = "lens_id" in entry or "record_lens_id" in entry
    return has_id and "affiliation" not in entry and "affiliations" not in entry


def record(work: dict[str, Any]) -> Record:
    def identifier(node: Any, kind: str) -> str:
        return first(node, f"external_ids[type={kind}]/value", f"ids[type={kind}]/value")

    authors = every(work, "authors")
    places = [every(author, "affiliations") for author in authors]
    names_only = any(places) and not any(first(p, *RAW) for own in places for p in own)
    return Record(
        FORMAT,
        by_author((first(place, *RAW, "name") for place in own) for own in places),
        doi=identifier(work, "doi"),
        source_id=f"LENS:{id}" if (id := first(work, "lens_id", "record_lens_id")) else None,
        pmid=identifier(work, "pmid"),
        year=first(work, "year_published", "date_published"),
        title=first(work, "title"),
        citations=first(work, "scholarly_citations_count", "referenced_by_count"),
        document_type=first(work, "publication_type"),
        author_count=len(authors),
        people=[
            people.person(
                first(author, "last_name", "collective_name"),
                first(author, "first_name", "initials"),
                orcid=identifier(author, "orcid"),
            )
            for author in authors
        ],
        partial=names_only,
        notes=[NAMES_NOTE] if names_only else (),
    )
