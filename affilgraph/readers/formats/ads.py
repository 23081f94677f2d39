"""Replies of the search API of NASA's Astrophysics Data System and of SciX."""

import html
import re
from typing import Any

from affilgraph.readers import people
from affilgraph.readers.formats import joined
from affilgraph.readers.record import Format, Record, by_author
from affilgraph.readers.syntax.tree import every, first, text

FORMAT = Format(
    "ADS reply", "ads", "Ask with `aff` and `author` among the fields (`fl`).", optional_field=True
)
MARKUP = re.compile(r"<(EMAIL|ORCID|ID)\b[^>]*>[^<]*</\1>", re.IGNORECASE)


def is_entry(entry: dict[str, Any]) -> bool:
    return "bibcode" in entry and not isinstance(entry.get("aff"), str) and not _is_own(entry)


def _is_own(entry: dict[str, Any]) -> bool:
    return "affiliation" in entry or "affiliations" in entry


def record(entry: dict[str, Any]) -> Record:
    """Each list has an entry for each author, which is a hyphen if nothing is known."""
    names = [text(name) for name in every(entry, "author")]
    written = [html.unescape(text(field)) for field in every(entry, "aff")]
    orcids = every(entry, "orcid_pub")
    if len(orcids) != len(names):
        orcids = [None] * len(names)
    return Record(
        FORMAT,
        by_author(joined.at_semicolons(MARKUP.sub("", field)) for field in written),
        doi=first(entry, "doi"),
        source_id=f"ADS:{first(entry, 'bibcode')}",
        year=first(entry, "year", "pubdate") or first(entry, "bibcode")[:4],
        title=first(entry, "title"),
        citations=first(entry, "citation_count"),
        document_type=first(entry, "doctype"),
        author_count=len(names or written),
        people=[people.person(name, orcid=id) for name, id in zip(names, orcids, strict=True)],
        emails=people.emails_in(by_author([field] for field in written)),
    )
