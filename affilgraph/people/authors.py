"""The authors of an address, in the form in which the graph keeps them."""

from functools import lru_cache

from affilgraph.readers.publication import Person, Publication


def authors_by_address(publication: Publication) -> list[list[str]]:
    """Write the known authors of each address. A publication's only address has them all."""
    people, positions = publication.people, publication.authors
    if not positions and len(publication.affiliations) == 1 and not publication.partial:
        positions = (tuple(range(1, len(people) + 1)),)
    written = {n: text for n, person in enumerate(people, start=1) if (text := _write(person))}
    return [[written[n] for n in authors if n in written] for authors in positions]


@lru_cache(maxsize=1 << 16)
def read_author(text: str) -> Person:
    name, orcid, email, *_ = *text.split("\t"), None, None
    return Person(name or "", orcid or None, email or None)


def _write(person: Person) -> str:
    return f"{person.name}\t{person.orcid or ''}\t{person.email or ''}".rstrip("\t")
