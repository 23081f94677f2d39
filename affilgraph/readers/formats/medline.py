"""PubMed's tagged text, saved as .txt, .nbib or .medline."""

import re
from dataclasses import replace

from affilgraph.readers import people, values
from affilgraph.readers.document import Document
from affilgraph.readers.formats import pubmed
from affilgraph.readers.publication import Person
from affilgraph.readers.record import CUT_SHORT, DamageError, Record, Records
from affilgraph.readers.syntax import tagged

OPENING = re.compile(r"^PMID- *\d", re.MULTILINE)
FIELD = re.compile(r"(?=.{4}-)([A-Z]{2,4}) *-(.*)")
NOT_AUTHORS = frozenset({"FIR", "IR", "FED", "ED"})


def records(document: Document) -> Records:
    sourced = False
    for block, last in tagged.opened_blocks(document.lines(), OPENING):
        fields = tagged.fields(block.lines, FIELD, wrapped="").pairs
        tags = {tag for tag, _ in fields}
        # No mark ends a record, but in a whole one the source (SO) comes last. Books have none.
        if last and sourced and tags.isdisjoint({"SO", "BTI"}):
            if whole_fields := fields[:-1]:
                yield replace(_record(whole_fields, block.line), partial=True)
            raise DamageError(CUT_SHORT, block.line + len(block.lines) - 1)
        sourced = "SO" in tags
        yield _record(fields, block.line)


def _record(fields: list[tuple[str, str]], line: int) -> Record:
    first = dict(reversed(fields))
    by_author = _by_author(fields)
    dois = (v.removesuffix("[doi]") for t, v in fields if t in ("LID", "AID") and "[doi]" in v)
    persons = _people(fields)
    addresses, partial = pubmed.addresses(by_author, persons)
    return Record(
        pubmed.FORMAT,
        addresses,
        doi=next(dois, None),
        source_id=values.pubmed_id(first.get("PMID")),
        year=first.get("DP"),
        title=first.get("TI") or first.get("BTI"),
        document_type=pubmed.types(value for tag, value in fields if tag == "PT"),
        author_count=len(by_author) if first.keys() & {"FAU", "AU", "CN"} else 0,
        people=persons,
        emails=pubmed.emails(by_author),
        partial=partial,
        line=line,
    )


def _opens_author(tag: str, previous: str) -> bool:
    return tag in ("FAU", "CN") or (tag == "AU" and previous != "FAU")


def _people(fields: list[tuple[str, str]]) -> list[Person]:
    found: list[Person] = []
    previous, is_author = "", False
    for tag, value in fields:
        if _opens_author(tag, previous):
            found.append(people.person(people.with_comma(value) if tag == "AU" else value))
            is_author = True
        elif tag in NOT_AUTHORS:
            is_author = False
        elif tag == "AUID" and is_author and "orcid" in value.lower():
            found[-1] = people.person(found[-1].name, orcid=value)
        previous = tag
    return found


def _by_author(fields: list[tuple[str, str]]) -> list[list[str]]:
    """An AD follows its author. In old records it precedes them all, and is the first one's."""
    authors: list[list[str]] = []
    leading: list[str] = []
    current, previous = leading, ""
    for tag, value in fields:
        if _opens_author(tag, previous):
            authors.append(current := [])
        elif tag in NOT_AUTHORS:
            current = []
        elif tag == "AD":
            current.append(value)
        previous = tag
    return [leading + authors[0], *authors[1:]] if authors else [leading]
