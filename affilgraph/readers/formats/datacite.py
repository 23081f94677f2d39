"""DataCite's metadata: JSON from its API or its public data file, and its XML."""

from typing import Any

from affilgraph.readers import people
from affilgraph.readers.publication import Person
from affilgraph.readers.record import Format, Record, by_author
from affilgraph.readers.syntax.tree import every, first, text, texts

FORMAT = Format(
    "DataCite export",
    "datacite",
    "Many repositories deposit none. Ask with `affiliation=true`, and keep `creators` among the "
    "fields.",
)
TAG = "resource"


def is_entry(entry: dict[str, Any]) -> bool:
    return entry.get("type") == "dois" or {"creators", "titles"} <= entry.keys()


def record(entry: dict[str, Any]) -> Record:
    work = entry.get("attributes") or entry
    creators = every(work, "creators/creator") or every(work, "creators")
    return Record(
        FORMAT,
        by_author(map(_affiliation, every(creator, "affiliation")) for creator in creators),
        doi=first(work, "doi", "identifier", "id") or entry.get("id"),
        year=first(work, "publicationYear"),
        title=first(work, "titles/title"),
        citations=first(work, "citationCount"),
        document_type=first(work, "types/resourceTypeGeneral", "resourceType/resourceTypeGeneral"),
        author_count=len(creators),
        people=[_person(creator) for creator in creators],
    )


def _affiliation(place: Any) -> str:
    """A plain string, or an object where the API was asked for identifiers."""
    id = first(place, "affiliationIdentifier")
    return first(place, "name") or text(place) or (id if "ror.org" in id else "")


def _person(creator: Any) -> Person:
    ids = texts(creator, "nameIdentifiers/nameIdentifier") + texts(creator, "nameIdentifier")
    schemes = texts(creator, "nameIdentifiers/nameIdentifierScheme")
    schemes += texts(creator, "nameIdentifier/nameIdentifierScheme")
    # An ISNI is written just like an ORCID.
    orcids = [id for id in ids if "orcid" in id.lower() or schemes == ["ORCID"]]
    family, given = first(creator, "familyName"), first(creator, "givenName")
    name = f"{family}, {given}" if family and given else first(creator, "name", "creatorName")
    return people.person(name or family, orcid=" ".join(orcids))
