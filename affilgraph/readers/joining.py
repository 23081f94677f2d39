"""Decides which records describe one publication.

The answer depends on the set of records alone, never on their order. It also depends only on the
records that are connected through `ids` and `likeness.title_key`, so a part can be joined anew.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from itertools import combinations
from typing import TypeVar

from affilgraph.readers import likeness, values
from affilgraph.readers.publication import TABLE, Publication

T = TypeVar("T")

CARRIERS = frozenset({"ris", "bibtex", "endnote", "refworks", "noteexpress", "ovid"})
"""Formats that hold the records of any database."""
ID_PREFIX = re.compile(r".[^:\d]*:?")


def ids(record: Publication) -> list[str]:
    """Lists the ids that another record of the same publication may have, its own first."""
    if not record.pmid and record.source_id in (None, record.id):
        return [record.id]
    pmid = record.pmid and f"PMID:{record.pmid}"
    return list(dict.fromkeys(filter(None, (record.id, record.source_id, pmid))))


def group(records: Iterable[Publication]) -> dict[str, list[Publication]]:
    """Gives the records by their publication's id, in the order of first appearance."""
    records = list(records)
    uses = Counter(key for record in records for key in _keys(record))
    # Most records share no key with any other, and need none of the work.
    is_alone = [all(uses[key] == 1 for key in _keys(record)) for record in records]
    del uses
    others = [record for record, alone in zip(records, is_alone, strict=True) if not alone]
    other_ids = iter(_publication_ids(others))
    groups: dict[str, list[Publication]] = {}
    for record, alone in zip(records, is_alone, strict=True):
        groups.setdefault(record.id if alone else next(other_ids), []).append(record)
    return groups


def _keys(record: Publication) -> list[str]:
    title_key = likeness.title_key(record)
    return [*ids(record), title_key] if title_key else ids(record)


def _publication_ids(records: Sequence[Publication]) -> list[str]:
    """Gives for each record the id of its publication."""
    trusted = _trusted_ids(records)
    by_ids = _joined_by_ids(records, trusted)
    title_keys = [likeness.title_key(record) for record in records]
    joined: list[list[int]] = []
    for parts in _connected((part, [title_keys[i] for i in part]) for part in by_ids):
        if len(parts) > 1 and _are_one([[records[i] for i in part] for part in parts]):
            joined.append([i for part in parts for i in part])
        else:
            joined += parts
    id_of = {}
    for members in joined:
        # A DOI before a database's id, and that before a digest.
        *_, id = min((not records[i].doi, not records[i].source_id, trusted[i][0]) for i in members)
        id_of.update(dict.fromkeys(members, id))
    return [id_of[i] for i in range(len(records))]


def _trusted_ids(records: Sequence[Publication]) -> list[list[str]]:
    """Lists each record's ids. One that several publications share holds only with the title."""
    written = [ids(record) for record in records]
    holders = defaultdict(list)
    for record, own in zip(records, written, strict=True):
        for id in own:
            holders[id].append(record)
    shared = {id for id, found in holders.items() if len(found) > 1 and _is_shared(id, found)}
    if not shared:
        return written
    return [
        [f"{id}#{_content(record)}" if id in shared else id for id in own]
        for record, own in zip(records, written, strict=True)
    ]


def _content(record: Publication) -> str:
    title = likeness.plain_title(record)
    return likeness.digest([title, likeness.first_author(record)] if title else record.affiliations)


def _is_shared(id: str, records: Sequence[Publication]) -> bool:
    """Whether one database gives this id to records that are not one publication."""
    if values.is_placeholder(id):
        return len({likeness.plain_title(record) for record in records} - {""}) > 1
    by_database: dict[str, dict[Hashable, Publication]] = defaultdict(dict)
    for record in records:
        if record.database != TABLE:
            says = (record.id, record.source_id, record.title, record.people[:1])
            by_database[record.database][says] = record
    pairs = (pair for found in by_database.values() for pair in combinations(found.values(), 2))
    return any(_are_two(id, *pair) for pair in pairs)


def _are_two(id: str, one: Publication, other: Publication) -> bool:
    """Whether two records of one database are different publications, though both have this id."""
    authors = likeness.first_author(one), likeness.first_author(other)
    listed_twice = bool(one.source_id and other.source_id) and one.source_id != other.source_id
    if (
        id == one.doi
    ):  # A supplement's abstracts may all have its DOI, and so may a book's chapters.
        other_authors = all(authors) and authors[0] != authors[1]
        is_update = one.source_id and not listed_twice
        return other_authors and not is_update and likeness.have_unlike_titles(one, other)
    if listed_twice and id not in (one.source_id, other.source_id):
        return True  # PubMed has one record for a letter and its reply.
    same_author = bool(authors[0]) and authors[0] == authors[1]
    return not same_author and likeness.have_unlike_titles(one, other)


def _joined_by_ids(records: Sequence[Publication], ids: Sequence[list[str]]) -> list[list[int]]:
    """Groups the records' indices. Two DOIs stay two, and what may be either takes the smaller."""
    by_doi: dict[str, list[int]] = defaultdict(list)
    doi_of: dict[str, str] = {}
    for i in (i for i, record in enumerate(records) if record.doi):
        doi = ids[i][0]
        by_doi[doi].append(i)
        doi_of.update((id, min(doi, doi_of.get(id, doi))) for id in ids[i])
    without_doi = []
    for part in _connected((i, ids[i]) for i, record in enumerate(records) if not record.doi):
        if dois := [doi_of[id] for i in part for id in ids[i] if id in doi_of]:
            by_doi[min(dois)] += part
        else:
            without_doi.append(part)
    return [*by_doi.values(), *without_doi]


def _are_one(parts: Sequence[Sequence[Publication]]) -> bool:
    """Whether nothing speaks against joining what has one title, year and first author."""
    claims = [claim for part in parts for claim in {c for r in part for c in _exclusive(r)}]
    if len(claims) > len(set(claims)):
        return False
    versions = [{likeness.version(record) for record in part} for part in parts]
    counts = [record.author_count for part in parts for record in part if record.author_count]
    # Some databases count a consortium as an author, and some do not.
    return (
        bool(set.intersection(*versions)) and max(counts, default=0) - min(counts, default=0) <= 1
    )


def _exclusive(record: Publication) -> Iterator[str]:
    """Names what a publication has only one of: a DOI, a PMID, and a record in each database."""
    if record.doi:
        yield "a DOI"
    if record.pmid:
        yield "PMID:"
    if record.source_id and (prefix := ID_PREFIX.match(record.source_id)):
        yield prefix[0]
    # Two records of a carrier are surely from two databases only if their ids show it.
    if record.database != TABLE and not (record.database in CARRIERS and record.source_id):
        yield f"a record in {record.database}"


def _connected(items: Iterable[tuple[T, Iterable[str | None]]]) -> list[list[T]]:
    """Groups the items that share a key, directly or through others."""
    found: list[T] = []
    parent: list[int] = []
    first_with: dict[str, int] = {}

    def root(i: int) -> int:
        while parent[i] != i:
            parent[i] = parent[parent[i]]
            i = parent[i]
        return i

    for i, (item, keys) in enumerate(items):
        found.append(item)
        parent.append(i)
        for key in filter(None, keys):
            parent[root(i)] = root(first_with.setdefault(key, i))
    groups: dict[int, list[T]] = defaultdict(list)
    for i, item in enumerate(found):
        groups[root(i)].append(item)
    return list(groups.values())
