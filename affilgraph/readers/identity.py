"""Which records are one publication, and whose word counts where they differ.

Every answer depends on the set of records alone, never on their order.
"""

import logging
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from affilgraph.readers.publication import Publication, dumps

log = logging.getLogger(__name__)

TABLE = "table"
PRECEDENCE = ("scopus", "wos", "dimensions", "jats", "openalex", "pubmed", "crossref")
"""Those that list every author's addresses, one by one, come first. All others follow."""


def publications(records: Iterable[Publication]) -> Iterator[Publication]:
    """A publication for each group of records, in the order of first appearance."""
    return map(merge, group(records).values())


def group(records: Iterable[Publication]) -> dict[str, list[Publication]]:
    """Records by their publication's id.

    That is a record's DOI, else the smallest DOI of any record with its source id, else its own id.
    """
    records = list(records)
    doi_of: dict[str, str] = {}
    for record in records:
        if record.doi and record.source_id:
            doi_of[record.source_id] = min(record.doi, doi_of.get(record.source_id, record.doi))
    groups: dict[str, list[Publication]] = {}
    for record in records:
        key = record.doi or doi_of.get(record.source_id or "", record.id)
        groups.setdefault(key, []).append(record)
    return groups


def merge(records: Sequence[Publication]) -> Publication:
    """One group's publication: the best record, with its gaps filled from the others."""
    if len(records) == 1:
        return records[0]
    ranked = sorted(set(records), key=_rank)
    best = ranked[0]

    def first(field: str) -> Any:
        return next((v for r in ranked if (v := getattr(r, field)) is not None), None)

    # A later export of one database has the higher count. Counts of two databases are not mixed.
    counted = [record for record in ranked if record.citations is not None]
    counts = (r.citations or 0 for r in counted if r.database == counted[0].database)
    merged = replace(
        best,
        id=first("doi") or best.id,
        doi=first("doi"),
        source_id=first("source_id"),
        given_id=first("given_id"),
        year=first("year"),
        title=first("title"),
        citations=max(counts, default=None),
        document_type=first("document_type"),
    )
    if best.database != TABLE:
        return merged
    return _with_all_addresses(merged, [record for record in ranked if record.database == TABLE])


def _rank(record: Publication) -> tuple[Any, ...]:
    known = record.database in PRECEDENCE
    return (
        not record.affiliations,
        record.partial,
        PRECEDENCE.index(record.database) if known else len(PRECEDENCE),
        record.database == TABLE,
        -len(record.affiliations),
        not record.authors,
        not record.people,
        -(record.citations or 0),
        dumps(record),
    )


def _with_all_addresses(merged: Publication, rows: Sequence[Publication]) -> Publication:
    """A user's table may hold any part of a publication's addresses, so tables add up."""
    years = {row.year for row in rows if row.year}
    titles = {row.title.casefold() for row in rows if row.title}
    if not merged.doi and (len(years) > 1 or len(titles) > 1):
        log.warning(
            "Rows with the id %s differ in year or title, but count as one publication. "
            "If they are two, give them different ids.",
            merged.given_id or merged.id,
        )
    addresses = dict.fromkeys(text for row in rows for text in row.affiliations)
    return replace(merged, affiliations=tuple(addresses))
