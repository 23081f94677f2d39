"""OpenAlex works: JSON from the API or a snapshot, and the website's CSV."""

from typing import Any

from affilgraph.readers import people, values
from affilgraph.readers.formats import joined
from affilgraph.readers.publication import Person
from affilgraph.readers.record import Broken, Format, Record, by_author, unattributed
from affilgraph.readers.syntax.columns import Layout, Row, key

FORMAT = Format(
    "OpenAlex export", "openalex", "Include `authorships` among the selected fields or columns."
)
NAMES_NOTE = (
    "OpenAlex gives institution names but no raw affiliation strings. The names are used, so no "
    "faculty or department can be found. The API's JSON has the strings"
)
LISTED_AUTHORS = 100
CUT_NOTE = (
    f"OpenAlex has cut the list of authors at {LISTED_AUTHORS}, so the addresses of the others are "
    "missing. Ask its API for each of these works singly, which gives them all"
)
# The website's CSV names its columns by their path in the JSON, or by their label on the page.
LABELS = frozenset({"workid", "openaccess", "institutionids", "authorids", "fwci"})
RAW_STRINGS = (
    key("authorships.raw_affiliation_strings"),
    key("authorships.raw_affiliation_string"),
    key("Exact raw affiliation"),
)
NAMES = (key("authorships.institutions.display_name"), key("author_institution_names"))
RAW_LABELS = ("rawaffiliationstrings", "rawaffiliation")
AUTHORS = (key("authorships.author.display_name"), key("authorships.raw_author_name"), "author")


def is_work(entry: dict[str, Any]) -> bool:
    return "authorships" in entry or "openalex.org/W" in str(entry.get("id"))


def record(work: dict[str, Any]) -> Record:
    authorships = work.get("authorships") or []
    strings = [_raw_strings(authorship) for authorship in authorships]
    names_only = not any(strings)
    if names_only:
        strings = [
            _texts([place.get("display_name") for place in authorship.get("institutions") or ()])
            for authorship in authorships
        ]
    last = authorships[-1].get("author_position") if authorships else None
    cut = _is_cut(len(authorships), work.get("is_authors_truncated"), last)
    return Record(
        FORMAT,
        by_author(strings),
        doi=work.get("doi"),
        source_id=values.source_id(work.get("id")),
        pmid=(work.get("ids") or {}).get("pmid"),
        year=work.get("publication_year") or work.get("publication_date"),
        title=work.get("title") or work.get("display_name"),
        citations=work.get("cited_by_count"),
        document_type=work.get("type"),
        author_count=len(authorships),
        people=[_person(authorship) for authorship in authorships],
        partial=names_only or cut,
        notes=[NAMES_NOTE] * (names_only and any(strings)) + [CUT_NOTE] * cut,
    )


def _is_cut(authors: int, flag: Any, last_position: str | None) -> bool:
    """The flag is not always set. A list of just the limit is whole if it ends in a last author."""
    return str(flag).lower() == "true" or (authors == LISTED_AUTHORS and last_position != "last")


def _person(authorship: dict[str, Any]) -> Person:
    """The name is the one on the publication: the profile that it was given to may be another's."""
    author = authorship.get("author") or {}
    return people.person(
        authorship.get("raw_author_name") or author.get("display_name"),
        orcid=authorship.get("raw_orcid") or author.get("orcid"),
    )


def _raw_strings(authorship: dict[str, Any]) -> list[str]:
    listed = authorship.get("raw_affiliation_strings") or [
        affiliation.get("raw_affiliation_string")
        for affiliation in authorship.get("affiliations") or ()
    ]
    if isinstance(listed, str):
        listed = [listed]
    # Early snapshots join an author's strings into one.
    return _texts(listed) or joined.at_ends_of_addresses(
        authorship.get("raw_affiliation_string") or ""
    )


def _texts(strings: list[Any]) -> list[str]:
    return [text for string in strings if (text := " ".join((string or "").split()))]


def _is_header(keys: frozenset[str]) -> bool:
    exported = {"displayname", "publicationyear", "citedbycount"} <= keys
    labelled = {"title", "author", "citationcount"} <= keys and not keys.isdisjoint(LABELS)
    return not keys.isdisjoint(RAW_STRINGS + NAMES) or (
        (exported or labelled or {"workid", "institutionids"} <= keys)
        and "affiliations" not in keys
    )


def _row(row: Row) -> Record | Broken:
    if len(row.cells) * 2 < len(row.header.cells):
        return Broken("a row has far fewer cells than the header", None)
    raw = row.text(*RAW_STRINGS, *RAW_LABELS).split("|")
    author_count = len(row.text(*AUTHORS).split("|")) if row.cell(*AUTHORS) else 0
    names = [] if _texts(raw) else _texts(row.text(*NAMES, "institution").split("|"))
    last = row.text("authorshipsauthorposition").rpartition("|")[2]
    cut = _is_cut(author_count, row.cell("isauthorstruncated"), last)
    # One bar separates authors and one author's strings alike. An author with none leaves a gap,
    # so the strings can be told apart only if there are as many as authors.
    aligned = len(raw) == author_count and not names
    return Record(
        FORMAT,
        by_author(_texts([text]) for text in raw)
        if aligned
        else unattributed(names or _texts(raw)),
        doi=row.cell("doi"),
        source_id=values.source_id(row.cell("id", "workid")),
        pmid=row.cell("idspmid", "pmid", "pubmed"),
        year=row.cell("publicationyear", "publicationdate", "year", "date"),
        title=row.cell("title", "displayname"),
        citations=row.cell("citedbycount", "citationcount"),
        document_type=row.cell("type"),
        author_count=author_count,
        people=_people(row, author_count),
        partial=bool(names) or cut,
        notes=[NAMES_NOTE] * bool(names) + [CUT_NOTE] * cut,
    )


def _people(row: Row, count: int) -> list[Person]:
    def column(*keys: str) -> list[str]:
        cells = (row.text(name).split("|") for name in keys)
        return next((cell for cell in cells if len(cell) == count and any(cell)), [""] * count)

    names, orcids = column(*reversed(AUTHORS)), column(key("authorships.author.orcid"))
    return [people.person(name, orcid=orcid) for name, orcid in zip(names, orcids, strict=True)]


LAYOUT = Layout(_is_header, _row)
