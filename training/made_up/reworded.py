"""Strings that name one organisation in other words than the registry's."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from affilgraph.evaluate.labelled import Labelled
from affilgraph.link.boosted_trees.names import Kind, listed_forms
from affilgraph.link.boosted_trees.official_names import (
    acronyms_with_eponym,
    everyday_names,
    without_formalities,
)
from affilgraph.link.boosted_trees.variants import numbered_towns, word_class
from affilgraph.parse.terms import is_vocabulary, name_terms
from affilgraph.ror.organization import Organization
from training.made_up.census import (
    WELL_KNOWN,
    Census,
    abridged,
    country,
    is_generic,
    names,
    naming,
    place,
    renown,
)

_UNIVERSITY_HOSPITALS = (
    "CHU de {}", "University Hospital, {}", "Univ {} Hosp", "Univ Hosp {}", "Univ Clin {}",
    "{} University Hospital", "{} University Medical Center", "University Clinic {}",
)  # fmt: skip
_SCHOOLS = (
    "{} Business School", "{} Law School", "{} Medical School", "{} Dental School",
    "{} School of Nursing", "{} School of Public Health", "{} Sch Med", "{} Veterinary School",
    "{} School of Engineering and Applied Science", "{} Graduate School of Education",
    "{} School of the Environment", "{} School of Public Policy and Global Affairs",
    "{} School of Pharmacy", "{} Sch Architecture", "{} School of Social Work",
)  # fmt: skip
_DONORS = ("Harlan", "Whitcombe", "Jackson", "Ostrander", "Miller", "Lerner", "Ford")
_CHINESE_UNITS = ("物理系", "艺术学院", "经济管理学院", "外国语学院", "化学化工学院", "图书馆")
_RUSSIAN_LEGAL_FORMS = ("", "", "ФГБОУ ВО ", "ФГБУН ")
_TWO_SYLLABLES = re.compile(
    r"\b([A-Z]h?[aeiou]{1,3}(?:ng?)??)'?((?:[zcs]h|[^aeiou\W])?[aeiou]+(?:ng?)?)\b"
)
_KEYWORD = re.compile(r"\b(?:University|College|Institute|Academy)\b")
_UNPLACED_SHARE = 0.2
_CUT_LENGTH = 50


def variant(kind: Kind, record: Organization, census: Census) -> Iterator[Labelled]:
    """A form that the index derives, and that no other organisation of the country has."""
    if forms := census.variants.of(record, kind):
        words = census.chance.choice(forms)
        name = " ".join(words).title()
        is_unplaced = len(words) > 2 and census.chance.random() < _UNPLACED_SHARE
        if is_unplaced:
            yield naming(census.maybe_unit() + name, record)
        else:
            yield census.at_home(record, name)


def by_number(record: Organization, census: Census) -> Iterator[Labelled]:
    """ "Univ Lyon 03" for a university of that town and number, or for one that has merged."""
    for university in [record, *census.relatives(record.predecessors)]:
        forms = (form for form in listed_forms(university) if "univ" in form.terms)
        for town, number in islice(chain.from_iterable(map(numbered_towns, forms)), 1):
            for pattern in ("Univ {} {}", "Univ {} {:0>2}", "Université {} {}"):
                name = pattern.format(town.word.title(), number.term)
                yield naming(f"{name}, {census.unit()}, {place(record)}", university)


def completed_by_city(record: Organization, census: Census) -> Iterator[Labelled]:
    if rest := without_city(record):
        yield naming(f"{rest}, {census.unit()}, {place(record)}", record)


def lacking_its_city(record: Organization, census: Census) -> Iterator[Labelled]:
    """With no place given, a name that only one organisation's begins with."""
    for words in census.variants.opening_no_other(record, Kind.UNPLACED)[:1]:
        yield naming(census.maybe_unit() + " ".join(words).title(), record)


def campus(record: Organization, census: Census) -> Iterator[Labelled]:
    """A system's name, in a city where it has one campus."""
    registry = census.registry
    for system in census.relatives(filter(registry.is_umbrella, registry.parents(record.id))):
        name = system.name.removesuffix(" System")
        local = [each for each in census.relatives(system.children) if place(each) == place(record)]
        is_campus = "education" in record.types and record.name.startswith(name)
        if is_campus and local == [record] and record.name != name:
            yield naming(f"{name}, {census.unit()}, {place(record)}", record)


def inverted(record: Organization, census: Census) -> Iterator[Labelled]:
    """ "Dale Univ" for "Universidad Dale", where no other goes by those words."""
    for words in census.variants.of(record, Kind.PLAIN, Kind.DISPLAY)[:1]:
        if len(words) == 2 and "univ" in name_terms(" ".join(words)):
            yield census.at_home(record, abridged(" ".join(reversed(words))))


def cut_short(record: Organization, census: Census) -> Iterator[Labelled]:
    """Web of Science keeps only the first characters of a name."""
    written = abridged(record.name)
    if len(written) > _CUT_LENGTH and written.isascii() and census.is_unique(record.name):
        yield census.at_home(record, written[:_CUT_LENGTH].strip())


def with_a_word_added(record: Organization, census: Census) -> Iterator[Labelled]:
    """Translators add or drop a title: "Dale State Technical University"."""
    first, _, rest = record.name.partition(" ")
    word = census.chance.choice(["State", "National"])
    name = f"{first} {word} {rest}"
    is_long = len(rest.split()) > 1 and "University" in rest and word not in record.name
    is_new = not (is_generic(first) or census.bearers.get(name))
    if is_long and is_new and _is_translated(record):
        yield census.at_home(record, name)


def before_its_promotion(record: Organization, census: Census) -> Iterator[Labelled]:
    """A college of one subject becomes a university, and the registry has only one of the names."""
    keyword = _KEYWORD.search(record.name)
    if keyword and "education" in record.types and _is_translated(record):
        other = census.chance.choice(sorted({"University", "College", "Institute"} - {keyword[0]}))
        name = record.name.replace(keyword[0], other)
        terms = name_terms(name)
        has_subject = sum(map(is_vocabulary, terms)) > 1
        if has_subject and not is_generic(name) and not census.variants.has(terms):
            yield census.at_home(record, name)


def hospital_by_city(record: Organization, census: Census) -> Iterator[Labelled]:
    """The one university hospital that bears a city's name, in any of the usual wordings."""
    city = record.sites[0].city or ""
    plain = {"univ", "hosp", *name_terms(city)}
    is_listed = any(plain <= set(name_terms(name)) <= plain | {"ctr"} for name in names(record))
    is_derived = any("hosp" in words for words in census.variants.of(record, Kind.BY_CITY))
    if "healthcare" in record.types and (is_listed or is_derived):
        for pattern in census.chance.sample(_UNIVERSITY_HOSPITALS, 3):
            ends = ["", f", {record.sites[0].country_name}", f", {place(record)}"]
            end = census.chance.choice(ends[:2] if "," in pattern else ends)
            yield naming(census.maybe_unit() + pattern.format(city) + end, record)


def hospital_before_its_city(record: Organization, census: Census) -> Iterator[Labelled]:
    """Only the address says which university hospital it is."""
    forms = census.variants.of(record, Kind.BY_CITY) if "healthcare" in record.types else []
    if any("hosp" in words for words in forms):
        yield naming(f"{census.unit()}, CHU, {record.sites[0].city}", record)


def university_by_city(record: Organization, census: Census) -> Iterator[Labelled]:
    """A university that bears a person's name beside its city's."""
    ordinary = [term for term in name_terms(record.name) if is_vocabulary(term)]
    if ordinary == ["univ"] and census.variants.of(record, Kind.BY_CITY):
        yield census.at_home(record, f"Univ {record.sites[0].city}")


def school(record: Organization, census: Census) -> Iterator[Labelled]:
    """A professional school by its university's short name, and at times by its donor's too."""
    for words in census.variants.of(record, Kind.SCHOOL):
        if not census.bearers.get(name := _school_of(words, census)):
            yield naming(f"{census.maybe_unit()}{name}, {place(record)}", record)


def famous_school(record: Organization, census: Census) -> Iterator[Labelled]:
    """That of a famous university needs no place, and a donor's name may stand for its subject."""
    is_famous = renown(record) > 2 * WELL_KNOWN
    for words in census.variants.shared(record, Kind.SCHOOL) if is_famous else ():
        for name in (_school_of(words, census), _school_of(words, census)):
            if not census.bearers.get(name):
                yield naming(census.maybe_unit() + name + census.maybe_place(record), record)
        if (short := " ".join(words[:-1]).title()) != record.sites[0].city:
            donor = census.chance.choice(_DONORS)
            yield naming(f"{short} {donor} School, {place(record)}", record)
            yield census.at_home(record, f"{donor} Sch Med {short}")


def syllables_apart(record: Organization, census: Census) -> Iterator[Labelled]:
    """ "Lan Qiao Univ" for Lanqiao University."""
    if country(record) == "CN" and census.is_unique(record.name):
        name = _TWO_SYLLABLES.sub(lambda m: f"{m[1]} {m[2].title()}", record.name, count=1)
        if name != record.name and not is_vocabulary(record.name.split()[0].lower()):
            yield census.at_home(record, name)


def chinese_with_unit(record: Organization, census: Census) -> Iterator[Labelled]:
    """Chinese runs a university's name on into its unit's, and may put the place first."""
    for name in names(record):
        if name.endswith("大学") and census.is_unique(name):
            postcode = census.chance.randrange(100_000, 850_000)
            town = census.chance.choice(
                [f"{postcode},{name[:2]}市 ", f"{postcode} {name[:2]} ", "", ""]
            )
            unit = census.chance.choice(_CHINESE_UNITS)
            yield naming((town if country(record) == "CN" else "") + name + unit, record)


def russian_everyday_name(record: Organization, census: Census) -> Iterator[Labelled]:
    """Without its legal form, or with that form's initials, or itself by initials."""
    for name in names(record):
        bare = " ".join(without_formalities(name).split())
        shorter = [*acronyms_with_eponym(name), *everyday_names(bare)][:2]
        for written in shorter or ([bare] if bare != name and not bare.isascii() else []):
            legal_form = census.chance.choice(_RUSSIAN_LEGAL_FORMS)
            yield naming(legal_form + written + census.maybe_place(record), record)


def without_city(record: Organization) -> str | None:
    """What is left of a name of several words for the address to complete."""
    rest = record.name.removesuffix(f" {record.sites[0].city}")
    shortened = re.sub(r"(,| of| de)$", "", rest)
    return shortened if rest != record.name and " " in shortened else None


def _is_translated(record: Organization) -> bool:
    """Whether its English name is one translation among several."""
    return (country(record) or "").lower() not in word_class("english") | {"in"}


def _school_of(words: list[str], census: Census) -> str:
    pattern = census.chance.choice(_SCHOOLS)
    has_donor = pattern.startswith("{} Sch") and census.chance.random() < 0.5
    donor = [census.chance.choice(_DONORS)] if has_donor else []
    return pattern.format(" ".join(words[:-1] + donor).title())
