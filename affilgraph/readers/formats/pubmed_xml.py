"""PubMed's XML: from its API, its yearly files, and MEDLINE's older ones."""

from affilgraph.readers import people, values
from affilgraph.readers.formats import pubmed
from affilgraph.readers.publication import Person
from affilgraph.readers.record import Record
from affilgraph.readers.syntax.xml import Element, name, text

TAGS = ("PubmedArticle", "PubmedBookArticle", "MedlineCitation")


def record(entry: Element) -> Record:
    def first(*paths: str) -> str:
        return next(filter(None, (text(entry.find(path)) for path in paths)), "")

    authors = [
        author
        for authors in entry.iterfind(".//AuthorList")
        if authors.get("Type") != "editors"
        for author in authors.iterfind("Author")
    ]
    by_author = [[text(field) for field in author.iter("Affiliation")] for author in authors] or [
        []
    ]
    by_author[0] += map(text, entry.iterfind(".//Article/Affiliation"))  # until 2013
    persons = [_person(author) for author in authors]
    addresses, partial = pubmed.addresses(by_author, persons)
    return Record(
        pubmed.FORMAT,
        addresses,
        # A looser path would find the DOIs of the references.
        doi=first(
            ".//ELocationID[@EIdType='doi']",
            "PubmedData/ArticleIdList/ArticleId[@IdType='doi']",
            "BookDocument/ArticleIdList/ArticleId[@IdType='doi']",
        ),
        source_id=values.pubmed_id(first(".//PMID")),
        year=first(".//PubDate/Year", ".//PubDate/MedlineDate", ".//ArticleDate/Year"),
        title=first(".//ArticleTitle", ".//BookTitle"),
        document_type=pubmed.types(map(text, entry.iterfind(".//PublicationType"))),
        author_count=len(authors),
        people=persons,
        emails=pubmed.emails(by_author),
        partial=partial,
    )


def _person(author: Element) -> Person:
    parts = {name(child): child for child in author}
    family, given = (text(parts.get(tag)) for tag in ("LastName", "ForeName"))
    return people.person(
        family or text(parts.get("CollectiveName")),
        " ".join((given or text(parts.get("Initials")), text(parts.get("Suffix")))),
        orcid=text(author.find("Identifier[@Source='ORCID']")),
    )
