"""Scopus's CSV, before and after its redesign of 2023."""

import re
from collections.abc import Sequence

from affilgraph.readers import people
from affilgraph.readers.formats.joined import at_semicolons
from affilgraph.readers.publication import Person
from affilgraph.readers.record import Address, Broken, Format, Record
from affilgraph.readers.syntax.columns import Layout, Row

FORMAT = Format(
    "Scopus export",
    "scopus",
    'Export again with "Affiliations" ticked under "Bibliographical information".',
    optional_field=True,
)
EID = re.compile(r"\b2-s2\.0-\d+")
CITED_BY = re.compile(r"Cited By(?: \(since 1996\))?\s*:?\s*(\d+)", re.IGNORECASE)
AUTHOR_ID = re.compile(r"\s*\(\d+\)$")
AFTER_INITIALS = re.compile(r"(?<=\.), (?![JS]r\.|I+\b)")
LEADING_NAME = re.compile(r"[^,(]*(, [^,(a-z]+\.)?")
NO_NAME = "[No author name available]"


def eid(*texts: str) -> str | None:
    found = EID.search(" ".join(texts))
    return found[0] if found else None


def citations(note: str) -> str | None:
    """From the note in Scopus's RIS and BibTeX."""
    found = CITED_BY.search(note)
    return found[1] if found else None


def emails(correspondence: str, authors: Sequence[Person]) -> list[Address]:
    """Reads `M. Quill; Address; email: …`, perhaps repeated. Old files have `Quill, M.`"""
    names = [people.split_name(author.name) for author in authors]
    found: list[Address] = []
    for entry in re.findall(r"[^@]+@[^\s;]+", correspondence):
        family, given = people.split_name(entry.strip("; ").partition(";")[0])
        theirs = (
            n
            for n, (surname, forenames) in enumerate(names, start=1)
            if surname[-1:] == family[-1:] and "".join(forenames)[:1] == "".join(given)[:1]
        )
        found += people.emails_in([(entry, tuple(theirs))])
    return found


def _is_header(keys: frozenset[str]) -> bool:
    exported = "sourcetitle" in keys and not keys.isdisjoint({"eid", "citedby", "link"})
    return exported or "authorswithaffiliations" in keys or {"eid", "affiliations"} <= keys


def _row(row: Row) -> Record | Broken:
    if len(row.cells) <= row.header.index.get("affiliations", 0):
        return Broken("a row ends before its affiliation column", None)
    texts = at_semicolons(row.text("affiliations"))
    authors = at_semicolons(row.text("authorswithaffiliations"))
    persons = people.named(_names(row, authors))
    return Record(
        FORMAT,
        _attributed(texts, authors),
        doi=row.cell("doi"),
        source_id=eid(str(_from_end(row, "eid")), row.text("link")),
        pmid=_from_end(row, "pubmedid"),
        year=row.cell("year"),
        title=row.cell("title"),
        # Scopus leaves the cell empty where there is no citation.
        citations=row.cell("citedby") or (0 if "citedby" in row.header.index else None),
        document_type=_from_end(row, "documenttype"),
        author_count=len(authors),
        people=persons,
        emails=emails(str(_from_end(row, "correspondenceaddress")), persons),
    )


def _names(row: Row, with_addresses: Sequence[str]) -> list[str]:
    """Lists the fullest names that line up with the entries of "Authors with affiliations"."""
    full = [AUTHOR_ID.sub("", name) for name in at_semicolons(row.text("authorfullnames"))]
    short = row.text("authors").replace(NO_NAME, "")
    for names in (full, at_semicolons(short if ";" in short else AFTER_INITIALS.sub(";", short))):
        pairs = zip(names, with_addresses, strict=False)
        in_order = all(entry[:2].lower() == name[:2].lower() for name, entry in pairs)
        if names and in_order and len(with_addresses) in (0, len(names)):
            return names
    return [found[0] for entry in with_addresses if (found := LEADING_NAME.match(entry))]


def _from_end(row: Row, column: str) -> object:
    """Old exports add funding cells in mid-row, so late columns are found by the `Source` cell."""
    index = row.header.index
    if column not in index:
        return ""
    anchors = [i for i, cell in enumerate(row.cells) if cell == "Scopus"]
    shift = anchors[-1] - index["source"] if anchors and "source" in index else 0
    return row.at(index[column] + shift)


def _attributed(texts: Sequence[str], authors: Sequence[str]) -> list[Address]:
    """Longer addresses are sought first, as "Univ X, City" may be the end of another."""
    remaining = list(authors)
    positions: dict[str, tuple[int, ...]] = {}
    for text in sorted(set(texts), key=lambda text: (-len(text), text)):
        positions[text] = tuple(n for n, entry in enumerate(remaining, start=1) if text in entry)
        for n in positions[text]:
            remaining[n - 1] = remaining[n - 1].replace(text, "\n")
    return [(text, positions[text]) for text in texts]


LAYOUT = Layout(_is_header, _row, ragged=True)
