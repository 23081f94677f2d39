"""Crossref works, from the API or the public data file."""

from typing import Any

from affilgraph.readers import people
from affilgraph.readers.record import Format, Record, by_author

FORMAT = Format(
    "Crossref export",
    "crossref",
    "Many publishers deposit none. Ask with the filter `has-affiliation:true`, and keep `author` "
    "among the selected fields.",
)
DATES = ("issued", "published", "published-print", "published-online", "posted", "approved")
OWN_KEYS = frozenset({*DATES, "is-referenced-by-count", "indexed", "member", "posted", "prefix"})


def is_work(entry: dict[str, Any]) -> bool:
    """A preprint's `institution` is its server, so a work must not pass for a plain table's row."""
    return "DOI" in entry and not entry.keys().isdisjoint(OWN_KEYS)


def record(work: dict[str, Any]) -> Record:
    authors = work.get("author") or []
    dates = ((work.get(name) or {}).get("date-parts") or [[]] for name in DATES)
    return Record(
        FORMAT,
        by_author(filter(None, map(_text, author.get("affiliation") or ())) for author in authors),
        doi=work["DOI"],
        year=next((parts[0][0] for parts in dates if parts[0] and parts[0][0]), None),
        title=next(iter(_list(work.get("title"))), None),
        citations=work.get("is-referenced-by-count"),
        document_type=work.get("type"),
        author_count=len(authors),
        people=[
            people.person(a.get("family") or a.get("name"), a.get("given"), orcid=a.get("ORCID"))
            for a in authors
        ],
    )


def _text(affiliation: dict[str, Any]) -> str:
    """Some publishers deposit the department and the place apart, and some only a ROR id."""
    ror_ids = [i["id"] for i in affiliation.get("id") or () if i.get("id-type") == "ROR"]
    name = _list(affiliation.get("name")) or ror_ids[:1]
    parts = [*_list(affiliation.get("department")), *name, *_list(affiliation.get("place"))]
    return " ".join(", ".join(parts).split())


def _list(value: Any) -> list[str]:
    return list(filter(None, value if isinstance(value, list) else [value]))
