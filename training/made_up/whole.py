"""Strings that hold one organisation's name as the registry has it."""

from collections.abc import Iterator

from affilgraph.evaluate.labelled import Labelled
from affilgraph.parse.terms import name_terms
from affilgraph.ror.organization import Organization
from training.made_up.census import (
    WELL_KNOWN,
    Census,
    abridged,
    country,
    is_generic,
    is_university,
    names,
    naming,
    place,
    renown,
)

_COMPANY_ENDINGS = ("Inc", "Ltd", "AG", "Corp", "Res Ctr", "Res & Dev Ctr", "Labs", "R&D")
_STATIONS = ("Ecosyst Sci", "Mat Sci & Engn", "Wildlife Res Ctr", "Marine Lab", "Plant Ind Div")
_SCHOOLS = ("School of Law", "Sloan School of Management", "Medical School", "College of Nursing")


def name_and_place(record: Organization, census: Census) -> Iterator[Labelled]:
    name = census.chance.choice(names(record, "label", "alias") or [record.name])
    if census.is_unique_in(place, name, record):
        yield naming(f"{census.maybe_unit()}{name}, {place(record)}", record)


def name_and_country(record: Organization, census: Census) -> Iterator[Labelled]:
    name = census.chance.choice(names(record, "label") or [record.name])
    if " " in name and census.is_unique_in(country, name, record) and not is_generic(name):
        yield naming(f"{census.maybe_unit()}{name}, {record.sites[0].country_name}", record)


def name_alone(record: Organization, census: Census) -> Iterator[Labelled]:
    name = census.chance.choice(names(record, "label", "alias") or [record.name])
    if " " in name and not is_generic(name) and census.is_unique(name):
        yield naming(name, record)


def national_name_alone(record: Organization, census: Census) -> Iterator[Labelled]:
    """Ordinary words are enough if one is a nation's: "Norwegian Polar Institute"."""
    first, _, rest = record.name.partition(" ")
    is_national = first.endswith(("ian", "ish", "ese")) and " " in rest
    if is_national and is_generic(record.name) and census.is_unique(record.name):
        yield naming(census.maybe_unit() + record.name, record)


def well_known_name_alone(record: Organization, census: Census) -> Iterator[Labelled]:
    """Ordinary words are enough for a body that everybody knows by them."""
    for name in names(record, "label") if renown(record) > 2 * WELL_KNOWN else ():
        if len(name_terms(name)) > 2 and is_generic(name) and census.is_unique(name):
            yield naming(census.maybe_unit() + name, record)


def name_around_another(record: Organization, census: Census) -> Iterator[Labelled]:
    """The longer name is meant, also in a town that is not its seat."""
    inner = record.name.partition(" ")[2]
    if " " in inner and census.is_unique(inner) and census.is_unique(record.name):
        yield naming(f"{census.maybe_unit()}{record.name}, {census.other_place(record)}", record)


def name_in_its_own_order(record: Organization, census: Census) -> Iterator[Labelled]:
    """Only the order tells "Dale University" from the University of Dale."""
    town = record.name.partition(" University")[0]
    if town != record.name and census.bearers.get(f"University of {town}"):
        name = f"{town} University"
        city = set(name_terms(record.sites[0].city or ""))
        is_own = not census.bearers.get(name) or census.bearers[name] == [record]
        is_whole = set(name_terms(record.name)) - city <= set(name_terms(name))
        is_other = record not in census.bearers[f"University of {town}"]
        if is_own and is_whole and is_other and not is_generic(town):
            for text in (name, f"{census.unit()}, {name}", f"{name} School of Medicine"):
                yield naming(text, record)


def acronym_and_place(record: Organization, census: Census) -> Iterator[Labelled]:
    for acronym in names(record, "acronym")[:1]:
        if len(acronym) > 2 and census.is_unique_in(place, acronym, record):
            yield naming(f"{census.maybe_unit()}{acronym}, {place(record)}", record)


def name_and_shared_acronym(record: Organization, census: Census) -> Iterator[Labelled]:
    """An acronym beside its own name means none of the others that bear it."""
    for acronym in names(record, "acronym")[:1]:
        if not census.is_unique_in(country, acronym, record) and census.is_unique(record.name):
            pattern = census.chance.choice(["{} ({})", "{} ({})", "{}, {}", "{} - {}"])
            yield census.at_home(record, pattern.format(record.name, acronym))


def acronym_that_a_child_bears(record: Organization, census: Census) -> Iterator[Labelled]:
    """Nor does it mean a unit that lists its institution's acronym as its own."""
    for acronym in names(record, "acronym"):
        if any(acronym in names(child) for child in census.relatives(record.children)):
            yield census.at_home(record, f"{record.name} ({acronym})")
            yield naming(f"{census.unit()}, {record.name} ({acronym}), {place(record)}", record)


def firm_that_is_anothers_acronym(record: Organization, census: Census) -> Iterator[Labelled]:
    """With a legal form, a word is the firm that has it as its name, and nobody's acronym."""
    name = record.name.partition(" (")[0]
    others = (each for each in census.bearers.get(name.upper(), ()) if each.id != record.id)
    for other in others if "company" in record.types and " " not in name else ():
        is_acronym = name.upper() in names(other, "acronym") and other.id not in record.children
        if is_acronym and country(other) == country(record) and other.sites[0].city:
            ending = census.chance.choice(_COMPANY_ENDINGS[:4])
            yield naming(f"{name.upper()} {ending}, {place(other)}", record)


def acronym_before_unit(record: Organization, census: Census) -> Iterator[Labelled]:
    """An agency's or a university's acronym opens the names of units that the registry lacks."""
    for acronym in names(record, "acronym")[:1] if renown(record) > WELL_KNOWN else ():
        if len(acronym) > 2 and is_university(record):
            yield census.at_home(record, f"{acronym} {census.chance.choice(_SCHOOLS)}")
        elif len(acronym) > 3 and census.is_unique_in(country, acronym, record):
            unit = census.chance.choice(_STATIONS)
            yield naming(f"{acronym} {unit}, {census.other_place(record)}", record)


def acronym_away_from_its_seat(record: Organization, census: Census) -> Iterator[Labelled]:
    """A country knows its famous universities and agencies by their acronyms, in whatever town."""
    for acronym in names(record, "acronym")[:1] if renown(record) > 2 * WELL_KNOWN else ():
        local = (each for each in census.bearers[acronym] if country(each) == country(record))
        if len(acronym) > 2 and max(local, key=renown) == record:
            unit = census.chance.choice(_STATIONS)
            yield naming(f"{acronym}, {unit}, {census.other_place(record)}", record)


def away_from_its_seat(record: Organization, census: Census) -> Iterator[Labelled]:
    """A university or national body has people in other towns than the registry's."""
    is_large = "government" in record.types or is_university(record)
    if is_large and "funder" in record.types and census.is_unique(record.name):
        written = abridged(record.name)
        if len(written.split()) > 3 or not is_generic(written):
            yield naming(f"{written}, {census.unit()}, {census.other_place(record)}", record)


def parent_company(record: Organization, census: Census) -> Iterator[Labelled]:
    """Without a place, a name that subsidiaries share means the company above them."""
    name = record.name.partition(" (")[0]
    is_top = "company" in record.types and not record.parents
    if is_top and any(name in names(child) for child in census.relatives(record.children)):
        ending = census.chance.choice(["", "", " Corp.", " Inc.", " Research", " R&D"])
        yield naming(name + ending, record)


def company_site(record: Organization, census: Census) -> Iterator[Labelled]:
    """A firm's branch or laboratory, in another town of its country."""
    name = record.name.partition(" (")[0]
    is_large = "company" in record.types and (record.children or "funder" in record.types)
    if is_large and census.is_unique_in(country, name, record):
        written = f"{abridged(name)} {census.chance.choice(_COMPANY_ENDINGS)}"
        yield naming(f"{written}, {census.other_place(record)}", record)
