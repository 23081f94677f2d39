"""Which of one institution's authors are the same person."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from typing import Generic, TypeVar

from affilgraph.people.names import Name, NameFrequencies, read_name
from affilgraph.readers.publication import Person

T = TypeVar("T")

MOST_NAMESAKES = 0.25
"""A name is common if more other people than this are expected to have it."""


class NameIndex(Generic[T]):
    """Finds things by any name that fits theirs."""

    def __init__(self) -> None:
        self._entries: defaultdict[tuple[str, str], list[tuple[Name, T]]] = defaultdict(list)

    def add(self, name: Name, value: T) -> None:
        for key in name.keys:
            self._entries[key].append((name, value))

    def fitting(self, name: Name) -> set[T]:
        entries = (entry for key in name.keys for entry in self._entries.get(key, ()))
        return {value for other, value in entries if name.fits(other)}


def identify(authors: Collection[Person]) -> dict[Person, Person]:
    """Give each way of writing an author the fullest one of the same person.

    An author is left out if the name is common or fits several people, and no ORCID or e-mail
    address tells who it is. The order of the authors makes no difference.
    """
    register = _Register(filter(None, (read_name(author.name) for author in authors)))
    identified = (
        (author, register.enter(author)) for author in sorted(authors, key=_fullest_first)
    )
    return {author: person for author, person in identified if person}


def _fullest_first(author: Person) -> tuple[object, ...]:
    name = read_name(author.name)
    fullness = [-part for part in name.fullness] if name else [1]
    return fullness, not author.orcid, not author.email, repr(author)


class _Register:
    """The people met so far, each known by the first way in which they were written."""

    def __init__(self, names: Iterable[Name]) -> None:
        self._frequencies = NameFrequencies(names)
        self._by_name: NameIndex[Person] = NameIndex()
        self._by_orcid: dict[str | None, Person] = {}
        self._by_email: defaultdict[str | None, set[Person]] = defaultdict(set)
        self._orcids: dict[Person, str] = {}

    def enter(self, author: Person) -> Person | None:
        name = read_name(author.name)
        fitting = self._by_name.fitting(name) if name else set()
        person = self._by_orcid.get(author.orcid) or self._among(fitting, author, name)
        if name and (person not in fitting if person else not fitting):
            self._by_name.add(name, person or author)
        if person and author.orcid:
            self._by_orcid[author.orcid], self._orcids[person] = person, author.orcid
        if person and author.email:
            self._by_email[author.email].add(person)
        return person

    def _among(self, fitting: set[Person], author: Person, name: Name | None) -> Person | None:
        """Choose among those whose names fit, or make the author a new person, or abstain."""
        possible = {each for each in fitting if not (author.orcid and each in self._orcids)}
        # An office's mailbox serves many, so an e-mail address needs the name to fit as well.
        if len(same_email := possible & self._by_email[author.email]) == 1:
            return same_email.pop()
        if name and len(possible) <= 1 and not self._is_common(name):
            return possible.pop() if possible else author
        return author if author.orcid or author.email else None

    def _is_common(self, name: Name) -> bool:
        return self._frequencies.expected_namesakes(name) > MOST_NAMESAKES
