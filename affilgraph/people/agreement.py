"""The units on which a person's addresses agree."""

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cache

from affilgraph.people.institution import Address, Institution
from affilgraph.people.names import read_name
from affilgraph.readers.publication import Person

Reach = Callable[[Iterable[str]], frozenset[str]]
"""Gives some units and all that lies above them."""
Vote = frozenset[str]
"""The units beneath the institution that a person's addresses on one publication reach."""

YEARS_APART = (2, 5, 8)
"""People move, so more distant years are asked only if the nearer ones say nothing."""
LEAST_AGREEMENT = 2 / 3
"""Of the publications that say anything on a unit's level."""
LEAST_SHARE_OF_PARENT = 1 / 4
"""A lab that a person names once in twenty times is not where the other nineteen were written."""


def has_authors_in_several_units(institution: Institution) -> bool:
    """Tell quickly whether anyone could have addresses that differ. Mostly nobody has."""
    first_seen: dict[object, frozenset[str]] = {}
    for address in institution.addresses:
        for author in address.authors:
            name = read_name(author.name)
            for key in filter(None, (author.orcid, author.email, *(name.keys if name else ()))):
                if first_seen.setdefault(key, address.unit_ids) != address.unit_ids:
                    return True
    return False


class Agreement:
    """Places addresses by the other addresses of their authors."""

    def __init__(self, institution: Institution, reach: Reach) -> None:
        self._institution = institution
        self._inside: Callable[[frozenset[str]], Vote] = cache(
            lambda ids: reach(ids) & institution.own_ids
        )
        self._faculties = institution.lineage.faculties & institution.own_ids
        self._above = {id: self._inside(frozenset([id])) - {id} for id in institution.own_ids}
        self._votes: defaultdict[Person, dict[str, tuple[int | None, Vote]]] = defaultdict(dict)
        self._ever_reached: defaultdict[Person, set[str]] = defaultdict(set)
        self._agreed: dict[tuple[Person, int | None], dict[str, int]] = {}
        for address in institution.addresses:
            if reached := self._inside(address.unit_ids):
                for person in filter(None, map(institution.persons.get, address.authors)):
                    self._add_vote(person, address, reached)

    def units_for(self, address: Address, author: Person) -> dict[str, int]:
        """Give the units that an author adds to an address, and how many publications say so.

        They never contradict it. They lie beneath the faculty that it names, or are the faculty
        of a unit that has none.
        """
        person = self._institution.persons.get(author)
        named = self._inside(address.unit_ids)
        if not person or not any(
            self._may_add(u, named) for u in self._ever_reached[person] - named
        ):
            return {}
        if (person, address.year) not in self._agreed:
            self._agreed[person, address.year] = self._agree(person, address.year)
        return {
            unit: support
            for unit, support in self._agreed[person, address.year].items()
            if unit not in named and self._may_add(unit, named)
        }

    def _may_add(self, unit: str, named: Vote) -> bool:
        if named.isdisjoint(self._faculties):
            return named <= self._above[unit] or unit in self._faculties
        return named <= self._above[unit] and named <= self._faculties

    def _add_vote(self, person: Person, address: Address, reached: Vote) -> None:
        _, earlier = self._votes[person].get(address.publication_id, (None, frozenset[str]()))
        self._votes[person][address.publication_id] = address.year, earlier | reached
        self._ever_reached[person] |= reached

    def _agree(self, person: Person, year: int | None) -> dict[str, int]:
        votes = self._nearest_votes(person, year)
        support = Counter(unit for vote in votes for unit in vote)
        agreed: dict[str, int] = {}
        for unit in sorted(support, key=lambda unit: len(self._above[unit])):
            above = self._above[unit]
            if above <= agreed.keys() and support[unit] >= max(self._thresholds(unit, votes)):
                agreed[unit] = support[unit]
        return agreed

    def _thresholds(self, unit: str, votes: list[Vote]) -> Iterator[float]:
        above = self._above[unit]
        in_parent = [vote for vote in votes if above <= vote]
        if unit in self._faculties and above.isdisjoint(self._faculties):
            # A unit that has no faculty is no rival to one.
            yield LEAST_AGREEMENT * sum(not vote.isdisjoint(self._faculties) for vote in in_parent)
        else:
            yield LEAST_AGREEMENT * sum(any(above <= self._above[u] for u in v) for v in in_parent)
            yield LEAST_SHARE_OF_PARENT * len(in_parent)

    def _nearest_votes(self, person: Person, year: int | None) -> list[Vote]:
        """Take the narrowest span of years that names a faculty, or else any unit."""
        dated = self._votes[person].values()
        spans = [
            [vote for other, vote in dated if _years_between(year, other) <= most]
            for most in YEARS_APART
        ]
        with_faculty = (votes for votes in spans if any(vote & self._faculties for vote in votes))
        return next(with_faculty, None) or next(filter(None, spans), [])


def _years_between(one: int | None, other: int | None) -> int:
    return abs(one - other) if one and other else YEARS_APART[-1]
