"""Scopus's CSV, before and after its redesign of 2023."""

import re
from collections.abc import Sequence

from affilgraph.readers.formats.joined import at_semicolons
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


def eid(*texts: str) -> str | None:
    found = EID.search(" ".join(texts))
    return found[0] if found else None


def citations(note: str) -> str | None:
    """From the note in Scopus's RIS and BibTeX."""
    found = CITED_BY.search(note)
    return found[1] if found else None


def _is_header(keys: frozenset[str]) -> bool:
    exported = "sourcetitle" in keys and not keys.isdisjoint({"eid", "citedby", "link"})
    return exported or "authorswithaffiliations" in keys or {"eid", "affiliations"} <= keys


def _row(row: Row) -> Record | Broken:
    if len(row.cells) <= row.header.index.get("affiliations", 0):
        return Broken("a row ends before its affiliation column", None)
    texts = at_semicolons(row.text("affiliations"))
    authors = at_semicolons(row.text("authorswithaffiliations"))
    return Record(
        FORMAT,
        _attributed(texts, authors),
        doi=row.cell("doi"),
        source_id=eid(str(_from_end(row, "eid")), row.text("link")),
        year=row.cell("year"),
        title=row.cell("title"),
        # Scopus leaves the cell empty where there is no citation.
        citations=row.cell("citedby") or (0 if "citedby" in row.header.index else None),
        document_type=_from_end(row, "documenttype"),
        author_count=len(authors),
    )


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
