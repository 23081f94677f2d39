"""Replies of Europe PMC's search API."""

from typing import Any

from affilgraph.readers import people, values
from affilgraph.readers.formats import pubmed
from affilgraph.readers.publication import Person
from affilgraph.readers.record import Format, Record
from affilgraph.readers.syntax.tree import every, first, texts

FORMAT = Format(
    "Europe PMC reply",
    "europepmc",
    'Ask with `resultType=core`, or choose "XML" under "Export citations" on the website.',
    optional_field=True,
)
TAG = "result"
AFFILIATIONS = (
    "authorAffiliationDetailsList/authorAffiliation/affiliation",
    "authorAffiliationsList/authorAffiliation",
    "affiliation",
)
"""Where an author's addresses stand, today and in earlier versions."""


def is_entry(entry: dict[str, Any]) -> bool:
    return "source" in entry and not entry.keys().isdisjoint({"authorList", "authorString"})


def record(entry: dict[str, Any]) -> Record:
    authors = every(entry, "authorList/author")
    by_author = [
        next(filter(None, (texts(author, path) for path in AFFILIATIONS)), []) for author in authors
    ]
    if not any(by_author):
        by_author = [texts(entry, "affiliation"), *by_author[1:]]
    source, id = first(entry, "source"), first(entry, "id")
    pmid = first(entry, "pmid") or (id if source == "MED" else None)
    persons = [_person(author) for author in authors]
    addresses, partial = pubmed.addresses(by_author, persons)
    return Record(
        FORMAT,
        addresses,
        doi=first(entry, "doi"),
        source_id=values.pubmed_id(pmid) or (id if id.startswith(source) else f"{source}:{id}"),
        year=first(entry, "pubYear", "firstPublicationDate"),
        title=first(entry, "title"),
        citations=first(entry, "citedByCount"),
        document_type=pubmed.types(texts(entry, "pubTypeList/pubType") or texts(entry, "pubType")),
        author_count=len(authors),
        people=persons,
        emails=pubmed.emails(by_author),
        partial=partial,
    )


def _person(author: Any) -> Person:
    family = first(author, "lastName")
    return people.person(
        family or first(author, "collectiveName") or people.with_comma(first(author, "fullName")),
        first(author, "firstName", "initials") if family else None,
        orcid=first(author, "authorId[type=orcid]/value", "authorId[type=orcid]"),
    )
