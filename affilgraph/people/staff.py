"""Finds the members of a staff list among an institution's authors."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Sequence
from itertools import combinations
from typing import Literal

from affilgraph.people.institution import Address, Institution
from affilgraph.people.names import Name, read_name
from affilgraph.people.persons import NameIndex
from affilgraph.people.staff_file import Post
from affilgraph.people.staff_lists import StaffList
from affilgraph.people.unit_names import UnitNames
from affilgraph.readers.publication import Person

Outcome = Literal[
    "found", "not found", "ambiguous", "unit not found", "unit ambiguous", "joint unit"
]


class Staff:
    """One list's members in one institution, matched to its authors and units.

    Rows with the same name, ORCID and e-mail address are one member.
    """

    def __init__(self, staff: StaffList, institution: Institution, names: UnitNames) -> None:
        self.list_id = staff.id
        chosen = {post.unit: staff.settled.units.get(post.unit, post.unit) for post in staff.posts}
        names.expect(chosen.values())
        self.units = {text: names.find(unit) for text, unit in chosen.items()}
        self._settled = staff.settled
        self._written_names = {author.name for author in institution.authors}
        self._institution = institution
        self._names = names
        self._posts: defaultdict[Person, list[Post]] = defaultdict(list)
        self._confirmed: defaultdict[str, list[Post]] = defaultdict(list)
        for post in staff.posts:
            self._posts[post.holder].append(post)
            for author in staff.settled.authors_of(post):
                self._confirmed[author].append(post)
        self._members, self._doubtful = _match(self._posts.keys(), institution)
        self._found = set[Person]().union(*self._members.values())
        self._namesakes = set(filter(self._may_be_namesakes, self._posts))

    def posts_of(self, author: Person, year: int | None) -> Iterator[Post]:
        """Yield the posts that an author certainly held in a year."""
        yield from (post for post in self._confirmed.get(author.name, ()) if post.was_held_in(year))
        person = self._institution.persons.get(author)
        for member in self._members.get(person, set()) - self._namesakes if person else ():
            yield from (post for post in self._posts[member] if post.was_held_in(year))

    def units_for(self, address: Address, author: Person) -> set[str]:
        """Give the units in which the list has an author at the time of a publication."""
        listed = (
            id for post in self.posts_of(author, address.year) for id in self.units[post.unit]
        )
        return set(self._institution.lineage.surely_reached(listed) & self._institution.own_ids)

    def outcome(self, post: Post) -> Outcome:
        if not (units := self.units[post.unit]):
            namesakes = len(self._names.bearers(post.unit.rpartition(">")[2])) > 1
            return "unit ambiguous" if namesakes else "unit not found"
        if units[-1] not in self._institution.own_ids:
            return "joint unit"
        if not self._written_names.isdisjoint(self._settled.authors_of(post)):
            return "found"
        if post.holder in self._found:
            return "ambiguous" if post.holder in self._namesakes else "found"
        return "ambiguous" if post.holder in self._doubtful else "not found"

    def _may_be_namesakes(self, member: Person) -> bool:
        """Tell whether a bare name is in two units at once, which could as well be two people."""
        if member.orcid or member.email or self._posts[member][0].is_one_person:
            return False
        pairs = combinations(self._posts[member], 2)
        return any(_overlap(*pair) and not self._are_in_line(*pair) for pair in pairs)

    def _are_in_line(self, one: Post, other: Post) -> bool:
        ours, theirs = (self._institution.lineage.reached(self.units[p.unit]) for p in (one, other))
        return one.unit == other.unit or bool(
            ours and theirs and (ours <= theirs or theirs <= ours)
        )


def _overlap(one: Post, other: Post) -> bool:
    starts = [post.first_year or 0 for post in (one, other)]
    return all(max(starts) <= post.last_year for post in (one, other) if post.last_year)


def _match(
    members: Collection[Person], institution: Institution
) -> tuple[dict[Person, set[Person]], set[Person]]:
    """Give the members that each person is, and all the members that some author might be."""
    by_name: NameIndex[Person] = NameIndex()
    by_identifier = defaultdict(set)
    for member in members:
        if name := read_name(member.name):
            by_name.add(name, member)
        for identifier in filter(None, (member.orcid, member.email)):
            by_identifier[identifier].add(member)

    spellings = defaultdict(list)
    for author, person in institution.persons.items():
        spellings[person].append(author)
    identified = {
        person: found
        for person, authors in spellings.items()
        if (found := _by_identifier(authors, by_identifier))
    }
    taken = set[Person]().union(*identified.values())
    claimants = defaultdict(list)
    for person in spellings.keys() - identified.keys():
        fitting = _by_name(spellings[person], by_name)
        if len({_identity(member) for member in fitting}) == 1:
            for member in fitting - taken:
                claimants[member].append(person)

    matched = defaultdict(set, identified)
    for member, persons in claimants.items():
        if len(persons) == 1:
            matched[persons[0]].add(member)
    doubtful = (by_name.fitting(name) for name in _names(institution.authors))
    return dict(matched), set[Person]().union(*doubtful)


def _by_identifier(authors: Sequence[Person], members: dict[str, set[Person]]) -> set[Person]:
    for identifiers in [each.orcid for each in authors], [each.email for each in authors]:
        found = {member for id in identifiers if id for member in members.get(id, ())}
        if len({_identity(member) for member in found}) == 1:  # An office's mailbox serves many.
            return found
    return set()


def _by_name(authors: Sequence[Person], members: NameIndex[Person]) -> set[Person]:
    """Find the members whose name fits every spelling of a person, and who have no other ORCID."""
    fitting = [members.fitting(name) for name in _names(authors)]
    has_orcid = any(author.orcid for author in authors)
    found = set.intersection(*fitting) if fitting else set()
    return {member for member in found if not (has_orcid and member.orcid)}


def _identity(member: Person) -> str:
    return member.orcid or f"{member.name} {member.email}"


def _names(authors: Collection[Person]) -> set[Name]:
    return {name for author in authors if (name := read_name(author.name))}
