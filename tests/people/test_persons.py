import random

import pytest

from affilgraph.people.names import read_name
from affilgraph.people.persons import identify
from affilgraph.readers.publication import Person

ORCID, OTHER_ORCID = "0000-0002-1825-0097", "0000-0001-5109-3700"


def groups(*authors):
    persons = identify([Person(each) if isinstance(each, str) else each for each in authors])
    return sorted(
        sorted(author.name for author in persons if persons[author] == person)
        for person in set(persons.values())
    )


@pytest.mark.parametrize(
    "other",
    [
        "Quillón, Marta T.",
        "Quillon MT",
        "QUILLON, MARTA",
        "Quillon-Vega, M.",
        "Teresa Quillon, Marta",
        "Marta Teresa Quillon",
        "Prof. Dr. med. Marta Quillon",
        "Quillon, Dr Marta",
        "Marta Quillon, PhD",
    ],
)
def test_spellings_of_a_name_fit(other):
    assert read_name("Quillon de la Vega, Marta Teresa").fits(read_name(other))


@pytest.mark.parametrize(
    "other", ["Quillon, Mario", "Quillon, M. A.", "Quillon Soto, Marta", "Vega, Teresa"]
)
def test_other_names_do_not(other):
    assert not read_name("Quillon Vega, Marta Teresa").fits(read_name(other))


@pytest.mark.parametrize("other", ["Vega, Marta", "Vega Soto, Marta", "Vega, M."])
def test_a_second_surname_is_not_another_authors_first(other):
    one, other = read_name("Quillon Vega, Marta"), read_name(other)
    assert not one.fits(other) and not other.fits(one)


@pytest.mark.parametrize(
    ("text", "initial"),
    [("Dr Marta Quill", "m"), ("PROF. DR. NED ROE", "n"), ("Quill, DR", "d"), ("Ing Wei Roe", "i")],
)
def test_a_title_is_no_given_name(text, initial):
    assert read_name(text).words[0][0] == initial


@pytest.mark.parametrize("text", ["", "Anonymous", "Quill,", "123, 4"])
def test_one_word_is_no_name(text):
    assert read_name(text) is None


OTHERS = [f"{a}{b}son, {b.upper()}{a}ra" for a in "bcdfgh" for b in "aeiou"]


def groups_of_quill(*authors):
    return [group for group in groups(*authors, *OTHERS) if "Quill" in group[0]]


def test_initials_join_the_one_person_that_they_fit():
    assert groups_of_quill("Quill, Marta", "Quill, M.", "Quill, Ned") == [
        ["Quill, M.", "Quill, Marta"],
        ["Quill, Ned"],
    ]


def test_initials_that_fit_two_people_join_neither():
    assert groups_of_quill("Quill, Marta", "Quill, M.", "Quill, Mario") == [
        ["Quill, Mario"],
        ["Quill, Marta"],
    ]


def test_a_common_name_is_nobody_without_an_identifier():
    given = ["Wei", "Jing", "Lei", "Yan", "Min"]
    crowd = [Person(f"{family}, {name}") for family in ("Wang", "Li", "Liu") for name in given]
    known, rare = Person("Wang, Wei", ORCID), Person("Quill, Marta")
    assert identify([*crowd, known, rare]).keys() == {known, rare}


def test_an_orcid_joins_names_and_parts_namesakes():
    married = Person("Quill, Marta", ORCID), Person("Quill-Roe, Tess", ORCID)
    assert groups_of_quill(*married, Person("Quill, Marta", OTHER_ORCID), "Quill, M.") == [
        ["Quill, Marta"],
        ["Quill, Marta", "Quill-Roe, Tess"],
    ]


def test_an_email_address_settles_initials_but_joins_no_other_name():
    email = "office@aldermoor.example"
    sharing = [Person(name, email=email) for name in ("Quill, Marta", "Quill, M.", "Quill, Ned")]
    assert groups_of_quill(*sharing, "Quill, Mario") == [
        ["Quill, M.", "Quill, Marta"],
        ["Quill, Mario"],
        ["Quill, Ned"],
    ]


def test_the_order_of_authors_makes_no_difference():
    dice = random.Random(0)
    names = ["Quill, M.", "Quill, Marta", "Quill, Mario", "Quill Roe, M.", "Roe, M.", *OTHERS]
    authors = [
        Person(name, orcid) for name in names for orcid in (None, dice.choice([ORCID, None]))
    ]
    assert all(identify(dice.sample(authors, len(authors))) == identify(authors) for _ in range(5))
