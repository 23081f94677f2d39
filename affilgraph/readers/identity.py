"""Merges the records of one publication, and says whose word counts where they differ.

Every answer depends on the set of records alone, never on their order.
"""

import logging
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from affilgraph.readers import joining
from affilgraph.readers.publication import TABLE, Publication, dumps

log = logging.getLogger(__name__)

PRECEDENCE = (
    *("scopus", "wos", "dimensions", "jats", "openalex", "pubmed", "europepmc", "embase"),
    *("ieee", "ads", "lens", "crossref"),
)
"""Those that list every author's addresses, one by one, come first. All others follow."""


def publications(records: Iterable[Publication]) -> Iterator[Publication]:
    """Gives a publication for each group of records, in the order of first appearance."""
    for id, group in joining.group(records).items():
        merged = merge(group)
        yield merged if merged.id == id else replace(merged, id=id)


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
        pmid=first("pmid"),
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
