"""JATS, the XML of publishers and of PubMed Central."""

import re
from collections.abc import Iterator

from affilgraph.readers import people, values
from affilgraph.readers.publication import Person
from affilgraph.readers.record import Address, Format, Record
from affilgraph.readers.syntax.xml import Element, entity, name, text

FORMAT = Format("JATS article", "jats", "Its front matter has no <aff> element.")
TAG = "article"
LEFT_OUT = frozenset({"institution-id", "xref", "fn", "email", "ext-link", "uri", "phone", "fax"})
PARTS = frozenset(
    {
        "institution",
        "addr-line",
        "city",
        "state",
        "postal-code",
        "country",
        "named-content",
        "break",
    }
)
"""Publishers often write these one after another, and leave the commas to their style sheet."""
LABEL = re.compile(r"[\d*†‡§¶‖#]+|[a-z]")
BOUNDARY, LABEL_START, LABEL_END = "\x1f", "\x1d", "\x1e"


def record(article: Element) -> Record | None:
    front = article.find("{*}front")
    if front is None:
        return None

    def first(path: str) -> str:
        return text(front.find(f"{{*}}article-meta//{{*}}{path}"))

    # A consortium is followed by the members that are listed within it.
    bylines = filter(_is_author, front.iterfind("{*}article-meta/*/{*}contrib"))
    authors = [each for byline in bylines for each in byline.iter("{*}contrib") if _is_author(each)]
    years = [text(year) for year in front.iterfind(".//{*}pub-date/{*}year")]
    pmc = first("article-id[@pub-id-type='pmc']").removeprefix("PMC")
    return Record(
        FORMAT,
        _addresses(front, authors),
        doi=first("article-id[@pub-id-type='doi']"),
        source_id=values.pubmed_id(first("article-id[@pub-id-type='pmid']"))
        or (f"PMC{pmc}" if pmc else None),
        year=first("pub-date[@pub-type='ppub']/{*}year") or min(years, default=None),
        title=first("article-title"),
        document_type=article.get("article-type"),
        author_count=len(authors),
        people=[_person(author) for author in authors],
        emails=_emails(front, authors),
    )


def _person(author: Element) -> Person:
    def first(*paths: str) -> str:
        return next(filter(None, (text(author.find(path)) for path in paths)), "")

    if (group := author.find("{*}collab")) is not None:
        return people.person((group.text or "").strip() or text(group.find("{*}institution")))
    return people.person(
        first(".//{*}surname", ".//{*}string-name"),
        first(".//{*}given-names"),
        orcid=first("{*}contrib-id[@contrib-id-type='orcid']"),
        email=first("{*}email", "{*}address/{*}email"),
    )


def _emails(front: Element, authors: list[Element]) -> list[Address]:
    """Lists those of the notes on correspondence, each beside the authors who point to its note."""
    found: list[Address] = []
    for note in front.iterfind("{*}article-meta/{*}author-notes/{*}corresp"):
        theirs = tuple(
            n
            for n, author in enumerate(authors, start=1)
            if any(link.get("rid") == note.get("id", "") for link in author.iterfind("{*}xref"))
        )
        found += people.emails_in((text(email), theirs) for email in note.iter("{*}email"))
    return found


def _is_author(contributor: Element) -> bool:
    group = contributor.getparent()
    kind = contributor.get("contrib-type") or (group is not None and group.get("content-type"))
    return kind in (None, "author", "authors", "presenting-author")


def _addresses(front: Element, authors: list[Element]) -> list[Address]:
    references = [_references(author) for author in authors]
    others = [c for c in front.iter("{*}contrib") if not _is_author(c)]
    found: list[Address] = []
    for aff, holder, ids in _affs(front):
        theirs = {n: a for n, a in enumerate(authors, 1) if a is holder or ids & references[n - 1]}
        if not theirs:
            if any(ids & _references(other) for other in others):
                continue  # an editor's
            group = {n: a for n, a in enumerate(authors, 1) if holder in list(a.iterancestors())}
            if not group and any(holder in (other, other.getparent()) for other in others):
                continue  # among the editors
            if not any(references):  # then a group's address is that of all in it
                theirs = group
        labelled = _labelled(aff)
        for label, address in labelled:
            positions = (n for n, a in theirs.items() if len(labelled) == 1 or label in _labels(a))
            found.append((address, tuple(positions)))
    return found


def _affs(front: Element) -> Iterator[tuple[Element, Element | None, set[str | None]]]:
    """Each with the element that holds it, and its ids. Of translations, only the first."""
    for aff in front.iterfind("{*}article-meta//{*}aff"):
        parent = aff.getparent()
        if parent is None or name(parent) != "aff-alternatives":
            yield aff, parent, {aff.get("id")}
        elif parent.find("{*}aff") is aff:
            yield aff, parent.getparent(), {element.get("id") for element in (parent, *parent)}


def _references(contributor: Element) -> set[str]:
    links = (contributor, *contributor.iterfind("{*}xref[@ref-type='aff']"))
    return {target for link in links for target in link.get("rid", "").split()}


def _labels(contributor: Element) -> set[str]:
    marks = (*contributor.iterfind("{*}xref"), *contributor.iterfind("{*}sup"))
    return {label for mark in marks for label in LABEL.findall(text(mark))}


def _labelled(aff: Element) -> list[tuple[str, str]]:
    """Labels and addresses. One element may hold all of an article's, each after its number."""
    found = []
    for part in "".join(_pieces(aff)).split(LABEL_START):
        label, _, written = part.rpartition(LABEL_END)
        spaced = re.sub(r"[ \t\r\n]+", " ", written)
        joined = re.sub(rf"(?<=[\w.)]) ?(?:{BOUNDARY} ?){{2,}}(?=\w)", ", ", spaced)
        address = " ".join(joined.replace(BOUNDARY, "").split()).replace(" ,", ",")
        if address := address.removesuffix(" and").strip(" ,;"):
            found.append((label, address))
    return found


def _pieces(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        kind = name(child)
        if not kind:
            yield entity(child)
        elif kind == "label" or (kind == "sup" and LABEL.fullmatch(text(child))):
            yield LABEL_START + text(child) + LABEL_END
        elif kind in PARTS:
            yield from (BOUNDARY, *_pieces(child), BOUNDARY)
        elif kind == "institution-id" and element.find("{*}institution") is None:
            yield from (BOUNDARY, text(child), BOUNDARY) if "ror.org" in text(child) else ()
        elif kind not in LEFT_OUT:
            yield from _pieces(child)
        yield child.tail or ""
