"""What PubMed's text and XML formats have in common."""

from collections.abc import Iterable, Sequence

from affilgraph.readers import people
from affilgraph.readers.formats import joined, marks
from affilgraph.readers.publication import Person
from affilgraph.readers.record import Address, Format, unattributed

FORMAT = Format(
    "PubMed export", "pubmed", "PubMed has none before 1988, and few for letters and news."
)


def types(written: Iterable[str]) -> str:
    """Joins a record's publication types. A letter that comments on an article stays a letter."""
    listed = {each.lower(): each for each in written}
    if "letter" in listed:
        listed.pop("comment", None)
    return "; ".join(listed.values())


def addresses(
    by_author: Sequence[Sequence[str]], authors: Sequence[Person]
) -> tuple[list[Address], bool]:
    """Gives the addresses, and whether they are only the first author's.

    Some journals send all of an article's in one field, for its first author or for each.
    """
    fields = {joined.EMAIL.sub("", field).rstrip(" .") for own in by_author for field in own}
    if len(fields) == 1:
        field = fields.pop()
        if marked := marks.by_initials(field, authors) or unattributed(marks.at_letters(field)):
            return marked, False
    found = joined.each_once(
        [text for field in own for text in joined.at_ends_of_addresses(field)] for own in by_author
    )
    return found, _has_first_author_only(by_author)


def emails(by_author: Sequence[Sequence[str]]) -> list[Address]:
    """Lists the e-mail addresses. One in a lone first author's address may be anyone's."""
    anyones = _has_first_author_only(by_author)
    return people.emails_in(
        (field, () if anyones else (position,))
        for position, fields in enumerate(by_author, start=1)
        for field in fields
    )


def _has_first_author_only(by_author: Sequence[Sequence[str]]) -> bool:
    """Until 2014 PubMed kept no other author's address."""
    return len(by_author) > 1 and not any(by_author[1:])
