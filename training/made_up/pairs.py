"""Strings that name two organisations. Most labelled sets would give only one of them."""

import re
from collections.abc import Iterator
from itertools import islice

from affilgraph.evaluate.labelled import Labelled
from affilgraph.parse.terms import name_terms
from affilgraph.ror.organization import Organization
from training.made_up.census import (
    WELL_KNOWN,
    Census,
    abridged,
    is_generic,
    is_university,
    names,
    naming,
    place,
    renown,
)

_CODE = re.compile(r"(?:UMR|UAR|U|EA|UR) ?\d{3,4}").fullmatch
_NAME_AND_CODE = re.compile(r"(\w+) U ?\d{3,4}").fullmatch
_CODES = (
    "U{number}", "UMR_S {number}", "UMR {acronym} {number}", "{acronym} UMR{number}",
    "Unité Mixte de Recherche {number}", "Unit {number} {acronym}", "{acronym}",
)  # fmt: skip
_LABORATORY = re.compile(r"^Laboratoire (?:de |d')?")
_CHINESE_WARDS = ("神经内科", "骨科", "心内科", "普通外科", "检验科", "")
_CHINESE_NUMERALS = dict(zip("123456789", "一二三四五六七八九", strict=True))


def with_a_neighbour(record: Organization, census: Census) -> Iterator[Labelled]:
    """Two bodies of one region at the address of the first."""
    region = record.sites[0].subdivision
    other = census.chance.choice(census.in_region[region])
    both = [one.name for one in (record, other) if census.is_unique(one.name)]
    if region and len(set(both)) == 2:
        yield naming(", ".join([*both, place(record)]), record, other)


def with_a_partner_abroad(record: Organization, census: Census) -> Iterator[Labelled]:
    """A well-known name keeps its meaning where the string has only another's place."""
    is_known = renown(record) > 2 * WELL_KNOWN and len(name_terms(record.name)) > 2
    if is_known and not is_generic(record.name) and census.is_unique(record.name):
        hosts = filter(is_university, census.chance.choices(census.records, k=30))
        for host in [each for each in hosts if census.is_unique(each.name)][:1]:
            yield naming(f"{record.name}, {host.name}, {place(host)}", record, host)


def parent_before_child(record: Organization, census: Census) -> Iterator[Labelled]:
    """As Web of Science writes them."""
    for parent in census.relatives(census.registry.chain(record.id)[:1]):
        both = abridged(parent.name), abridged(record.name.replace(parent.name, ""))
        if "facility" in record.types and len(both[1].split()) > 2:
            town = census.chance.choice([place(record), census.other_place(record)])
            yield naming(", ".join([*both, town]), record, parent)


def generic_child_after_parent(record: Organization, census: Census) -> Iterator[Labelled]:
    """A name that any unit might bear is borne out by its own university."""
    for university in _universities(record.parents, census)[:1] if is_generic(record.name) else ():
        if 2 < len(name_terms(record.name)) < 5:
            both = ", ".join(abridged(each.name) for each in (university, record))
            yield naming(f"{both}, {census.other_place(record)}", record, university)


def laboratory_before_university(record: Organization, census: Census) -> Iterator[Labelled]:
    """A joint laboratory's name in full, or any whose name has commas."""
    is_meant = "facility" in record.types and (len(record.parents) > 1 or "," in record.name)
    for university in _universities(record.parents, census)[:1] if is_meant else ():
        name = census.chance.choice([record.name, _LABORATORY.sub("", record.name)])
        is_own = set(name_terms(university.name)) - set(name_terms(name)) - {"univ"}
        if is_own and len(name_terms(name)) > 2:
            yield naming(
                f"{name}, {university.name}{census.maybe_place(record)}", record, university
            )


def code_beside_university(record: Organization, census: Census) -> Iterator[Labelled]:
    """A laboratory's code or acronym, or both."""
    for code, acronym, university in _coded(record, census):
        short = census.chance.choice([code, acronym, f"{acronym}-{code}"])
        both = census.chance.sample([short, university.name], 2)
        yield naming(", ".join([*both, place(record)]), record, university)


def code_beside_agency(record: Organization, census: Census) -> Iterator[Labelled]:
    """A laboratory's code with its university, and its agency's one-word name."""
    for code, acronym, university in _coded(record, census):
        agencies = (each for each in census.relatives(record.parents) if "government" in each.types)
        for agency in (each for each in agencies if renown(each) > 10 * WELL_KNOWN):
            for short in [name for name in names(agency) if " " not in name][:1]:
                text = census.chance.choice(
                    [
                        f"{short} {code}, {university.name}",
                        f"{university.name}, {short}, {acronym}-{code}",
                        f"{university.name}, {short}, {acronym} {code}",
                    ]
                )
                yield naming(f"{text}, {place(record)}", record, university, agency)
                alone = census.chance.choice([f"{short} {code}", f"{short}, {acronym}"])
                yield naming(f"{alone}, {place(record)}", record, agency)


def code_among_other_names(record: Organization, census: Census) -> Iterator[Labelled]:
    """Authors write a code with any letters, and in any company."""
    for code, acronym, university in _coded(record, census):
        number = code.lstrip("AEMRU ")
        short = census.chance.choice(_CODES).format(number=number, acronym=acronym)
        other = census.chance.choice(census.in_region[record.sites[0].subdivision])
        before = census.chance.choice(["", f"{other.name}, {place(other)}; "])
        text = f"{before}{short}, {university.name}{census.maybe_place(record)}"
        yield naming(text, record, university, *([other] if before else []))


def agency_within_code(record: Organization, census: Census) -> Iterator[Labelled]:
    """The registry lists an agency's name and a unit's code as one name, but both are named."""
    for found in filter(None, map(_NAME_AND_CODE, names(record))):
        for agency in census.relatives(record.parents):
            if found[1].casefold() in map(str.casefold, names(agency)):
                hosts = _universities(record.parents, census)[:1]
                for unit in ("", f"{census.unit()}, "):
                    text = ", ".join([found[0], *(host.name for host in hosts), place(record)])
                    yield naming(unit + text, record, agency, *hosts)


def hospital_before_its_district(record: Organization, census: Census) -> Iterator[Labelled]:
    """A health district or trust, whose name may look like a place's."""
    for parent in census.relatives(record.parents)[:1] if "healthcare" in record.types else ():
        both = [abridged(each.name) for each in (record, parent)]
        if not is_university(parent) and both[1] not in both[0] and len(both[1].split()) > 2:
            yield naming(", ".join([*both, place(record)]), record, parent)


def hospital_after_university(record: Organization, census: Census) -> Iterator[Labelled]:
    """As Web of Science writes them, with the number last: "Lanqiao Univ, Affiliated Hosp 2"."""
    for university, own in _hospital_of(record, census):
        hospital = " ".join(sorted(own, key=str.isdigit)).title()
        for school in ("", "", "Sch Med, "):
            text = (
                f"{abridged(university.name)}, {school}{hospital}, {census.unit()}, {place(record)}"
            )
            yield naming(text, record, university)


def hospital_that_has_no_record(record: Organization, census: Census) -> Iterator[Labelled]:
    """A university's hospital of another number is none of those in the registry."""
    for university, own in _hospital_of(record, census):
        if any(map(str.isdigit, own)):
            siblings = " ".join(each.name for each in census.relatives(university.related))
            number = census.chance.choice(
                [n for n in "456789" if n not in name_terms(siblings)] or ["12"]
            )
            hospital = " ".join([*(term for term in own if not term.isdigit()), number]).title()
            if number not in own:
                yield naming(
                    f"{abridged(university.name)}, {hospital}, {place(record)}", university
                )


def chinese_hospital(record: Organization, census: Census) -> Iterator[Labelled]:
    """A university's name, at times its medical school's, its hospital's and a ward's, in a run."""
    for university, own in _hospital_of(record, census):
        for host in [name for name in names(university) if name.endswith("大学")][:1]:
            hospitals = [name.removeprefix(host) for name in names(record) if name.startswith(host)]
            if not hospitals and own[1:] == ["affiliated", "hosp"] and own[0] in _CHINESE_NUMERALS:
                number = f"第{_CHINESE_NUMERALS[own[0]]}"
                hospitals = [f"{number}附属医院", f"附属{number}医院"]
            for school in ("", "", "医学院") if hospitals else ():
                hospital, ward = map(census.chance.choice, (hospitals, _CHINESE_WARDS))
                yield naming(host + school + hospital + ward, record, university)


def _coded(record: Organization, census: Census) -> Iterator[tuple[str, str, Organization]]:
    """A laboratory's code, acronym and university, if it has all three."""
    codes = filter(_CODE, names(record))
    acronyms = (name for name in names(record, "acronym") if len(name) > 3 and not _CODE(name))
    return islice(zip(codes, acronyms, _universities(record.parents, census), strict=False), 1)


def _universities(ids: tuple[str, ...], census: Census) -> list[Organization]:
    return [
        each for each in census.relatives(ids) if is_university(each) and each.status == "active"
    ]


def _hospital_of(record: Organization, census: Census) -> Iterator[tuple[Organization, list[str]]]:
    """The university whose name a hospital bears, and the hospital's own terms."""
    if "healthcare" in record.types and "hosp" in (terms := name_terms(record.name)):
        for university in _universities(record.parents + record.related, census)[:1]:
            host = name_terms(university.name)
            own = [term for term in terms if term not in host]
            if set(host) < set(terms) and len(own) > 1 and not is_generic(university.name):
                yield university, own
