"""Strings that only look like an organisation's name, or do not say which one they mean."""

from collections.abc import Iterator

from affilgraph.evaluate.labelled import Labelled
from affilgraph.link.boosted_trees.names import Kind
from affilgraph.parse.model import Label
from affilgraph.parse.parts import read_part
from affilgraph.parse.terms import is_vocabulary, name_terms
from affilgraph.ror.organization import Organization
from training.made_up.census import (
    WELL_KNOWN,
    Census,
    country,
    is_generic,
    is_university,
    names,
    naming,
    place,
    renown,
)
from training.made_up.reworded import without_city

_SMALL_TOWN = 10
"""In records."""
_OPENS_MANY = 8
_STREETS = ("University Road", "Hospital Street", "College Avenue", "Institute Lane")
_OTHER_SCHOOLS = (
    "{} High School", "{} Grammar School", "{} School District", "{} Primary School",
    "{} School for Girls", "{} International School", "{} School for the Deaf", "{} Middle School",
    "{} Public School", "{} School of Ballet", "{} Latin School", "{} School Board",
)  # fmt: skip
_COINED = ("Harlowmere", "Quendal", "Ossory", "Tavrin", "Brindlecombe")
_UNIT_LABELS = {
    Label.SCHOOL,
    Label.COLLEGE,
    Label.INSTITUTE,
    Label.CENTRE,
    Label.LAB,
    Label.DEPARTMENT,
}


def street(record: Organization, census: Census) -> Iterator[Labelled]:
    number, name = census.chance.randint(1, 99), census.chance.choice(_STREETS)
    yield naming(f"{number} {name}, {place(record)}")


def in_another_city(record: Organization, census: Census) -> Iterator[Labelled]:
    """A generic name in a city where the registry has nothing of that name."""
    rest, elsewhere = without_city(record), census.other_place(record)
    is_small = elsewhere != place(record) and census.town_sizes[elsewhere] < _SMALL_TOWN
    if rest and is_small and not census.bearers.get(rest) and is_generic(rest):
        yield naming(f"{rest}, {elsewhere}")


def other_proper_name(record: Organization, census: Census) -> Iterator[Labelled]:
    """Ordinary words that are one body's whole name also open the names of many others."""
    other = census.chance.choice(census.records).name.partition(" (")[0].split()[-2:]
    is_proper = not any(map(is_vocabulary, name_terms(" ".join(other))))
    for name in names(record, "label", "alias") if is_proper and len(other) == 2 else ():
        if " " in name and is_generic(name):
            yield naming(" ".join([name, other[1], other[0]]))


def other_eponym(record: Organization, census: Census) -> Iterator[Labelled]:
    """Many names share their ordinary words and one proper word, and differ in the other."""
    words = record.name.split()
    head, own = " ".join(words[:-2]), words[-2:]
    if len(words) > 4 and is_generic(head) and not any(map(is_generic, own)):
        kept = [census.chance.choice(own), census.chance.choice(_COINED)]
        yield naming(" ".join([head, *census.chance.sample(kept, 2)]))


def chinese_college_of_a_university(record: Organization, census: Census) -> Iterator[Labelled]:
    """A province's university has a college of arts, and the province has another of its own."""
    for name in names(record):
        for university in (
            census.bearers.get(f"{name[:2]}大学", ()) if name.endswith("学院") else ()
        ):
            if len(name) > 4 and "大学" not in name and university.id != record.id:
                yield naming(f"{name[:2]}大学{name[2:]}", university)


def name_of_any_unit(record: Organization, census: Census) -> Iterator[Labelled]:
    """A keyword and a subject do not name a little-known body without its place."""
    for name in _unit_names(record):
        if len(name_terms(name)) <= 3 and not read_part(name).leading and " of " in name:
            yield naming(name)


def unit_of_a_stranger(record: Organization, census: Census) -> Iterator[Labelled]:
    """Beside a university of another town, such words name that university's own unit."""
    for name in _unit_names(record)[:1]:
        pool = census.chance.choice([census.records, census.in_country[country(record)]])
        hosts = filter(is_university, census.chance.choices(pool, k=30))
        for host in [each for each in hosts if place(each) != place(record)][:1]:
            if census.is_unique(host.name) and host.id not in record.parents:
                both = census.chance.sample([name, host.name], 2)
                yield naming(", ".join(both) + census.maybe_place(host), host)


def school_of_a_university_abroad(record: Organization, census: Census) -> Iterator[Labelled]:
    """A school just before a university is in that university's country, whatever its namesake."""
    own_place = set(name_terms(place(record)))
    for name in names(record, "label", "alias") if "education" in record.types else ():
        terms = name_terms(name)
        is_plain = sum(not is_vocabulary(term) for term in terms) < 2 and own_place.isdisjoint(
            terms
        )
        part = read_part(name)
        if is_plain and part.label is Label.SCHOOL and not part.leading:
            hosts = filter(is_university, census.chance.choices(census.records, k=30))
            for host in [each for each in hosts if country(each) != country(record)][:1]:
                if census.is_unique(host.name) and not is_generic(host.name):
                    yield naming(f"{census.maybe_unit()}{name}, {host.name}", host)


def shared_name(record: Organization, census: Census) -> Iterator[Labelled]:
    """Strangers bear one name, none is far better known, and nothing tells which is meant."""
    for name in names(record, "label", "alias") if "company" not in record.types else ():
        bearers = census.bearers[name]
        ids = {each.id for each in bearers}
        if len(bearers) > 1 and " " in name and name.isascii():
            first, second, *_ = sorted(map(renown, bearers), reverse=True)
            are_strangers = all(ids.isdisjoint(each.parents + each.related) for each in bearers)
            if are_strangers and first <= 3 * second + 1:
                yield naming(census.maybe_unit() + name)


def opening_of_many(record: Organization, census: Census) -> Iterator[Labelled]:
    """ "Catholic University" opens many names, even if one organisation lists it as its own."""
    for words in census.variants.opening_many(record, _OPENS_MANY):
        name = " ".join(words).title()
        if 1 < len(words) <= 3 and is_generic(name) and name.isascii():
            yield naming(f"{census.unit()}, {name}")
            yield naming(name)


def other_school_of_the_town(record: Organization, census: Census) -> Iterator[Labelled]:
    """A school for children is no part of the town's university, however famous that is."""
    is_known = renown(record) >= WELL_KNOWN
    for words in census.variants.shared(record, Kind.SCHOOL) if is_known else ():
        for pattern in census.chance.sample(_OTHER_SCHOOLS, 3) if len(words) == 2 else ():
            if not census.bearers.get(name := pattern.format(words[0].title())):
                yield naming(name + census.maybe_place(record))


def school_of_another_university(record: Organization, census: Census) -> Iterator[Labelled]:
    """ "Univ Texas Med Sch Houston" is no school of the University of Houston."""
    city = record.sites[0].city or ""
    if [city.lower(), "school"] in census.variants.of(record, Kind.SCHOOL):
        other = census.chance.choice(["Univ {}", "{} Coll"]).format(census.chance.choice(_COINED))
        yield naming(f"{other} Med Sch {city}, {place(record)}")


def another_number(record: Organization, census: Census) -> Iterator[Labelled]:
    """A town's university of a number that the registry lacks."""
    for _, town, _ in census.variants.of(record, Kind.NUMBERED)[:1]:
        for number in map(str, census.chance.sample(range(1, 14), 6)):
            if not census.variants.has(["univ", town, number]):
                name = census.chance.choice(
                    ["Univ {} {}", "Université {} {}", "University of {} {}"]
                )
                yield naming(
                    f"{name.format(town.title(), number)}, {census.unit()}, {place(record)}"
                )


def university_of_a_hospital(record: Organization, census: Census) -> Iterator[Labelled]:
    """ "Dale Univ" is not Dale University Hospital, even if the registry has nothing else."""
    for terms in map(name_terms, names(record, "label")):
        own = [term for term in terms if term not in ("univ", "hosp", "fdn")]
        is_plain = len(own) == 1 and len(terms) == 3 and not is_vocabulary(own[0])
        if is_plain and "univ" in terms and not census.variants.has([*own, "univ"]):
            yield naming(f"{own[0].title()} Univ, {census.unit()}, {place(record)}")


def coined_word(record: Organization, census: Census) -> Iterator[Labelled]:
    """Firms' coined names are often a letter or two apart."""
    name = record.name.partition(" (")[0]
    if name.isalpha() and len(name) > 7:
        at = census.chance.choice([1, 2, len(name) - 2])
        other = name[:at] + census.chance.choice("aorlt") + name[at + 1 :]
        if not census.bearers.get(other):
            yield naming(f"{other}, {place(record)}")


def _unit_names(record: Organization) -> list[str]:
    """A little-known body's names that a unit of any institution might bear."""
    if renown(record) >= WELL_KNOWN or "government" in record.types:
        return []
    generic = (name for name in names(record, "label", "alias") if " " in name and is_generic(name))
    return [
        name for name in generic if read_part(name).label in _UNIT_LABELS and "Nation" not in name
    ]
