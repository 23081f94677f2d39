"""What PubMed's text and XML formats have in common."""

from collections.abc import Iterable, Sequence

from affilgraph.readers import people
from affilgraph.readers.formats import joined
from affilgraph.readers.record import Address, Format

FORMAT = Format(
    "PubMed export", "pubmed", "PubMed has none before 1988, and few for letters and news."
)
TELLING_TYPES = (
    "published erratum",
    "retraction of publication",
    "editorial",
    "letter",
    "preprint",
    "review",
    "systematic review",
)


def main_type(types: Iterable[str]) -> str | None:
    """Choose among a record's publication types. A review is listed as a journal article first."""
    written = {each.lower(): each for each in types}
    return next((written[each] for each in (*TELLING_TYPES, *written) if each in written), None)


def addresses(by_author: Sequence[Iterable[str]]) -> list[Address]:
    """A field may hold several institutions."""
    return joined.each_once(
        [text for field in fields for text in joined.at_ends_of_addresses(field)]
        for fields in by_author
    )


def emails(by_author: Sequence[Sequence[str]]) -> list[Address]:
    """Lists the e-mail addresses. One in a lone first author's address may be anyone's."""
    anyones = has_first_author_only(by_author)
    return people.emails_in(
        (field, () if anyones else (position,))
        for position, fields in enumerate(by_author, start=1)
        for field in fields
    )


def has_first_author_only(by_author: Sequence[Sequence[str]]) -> bool:
    """Until 2014 PubMed kept no other author's address."""
    return len(by_author) > 1 and not any(by_author[1:])
