"""Which units an address gains from its authors' other addresses."""

import pytest

from affilgraph.graph.counts.lineage import Lineage
from affilgraph.people.authors import authors_by_address, read_author
from affilgraph.people.institution import Address, Institution
from affilgraph.people.placements import place_addresses
from affilgraph.readers.publication import Person, Publication

UNITS = [
    ["univ", True, True, False, []],
    ["science", False, False, True, [["univ", "written"]]],
    ["arts", False, False, True, [["univ", "written"]]],
    ["chemistry", False, False, False, [["science", "written"]]],
    ["physics", False, False, False, [["science", "written"]]],
    ["lab", False, False, False, [["chemistry", "written"]]],
    ["geology", False, False, False, [["science", "likely"]]],
    ["centre", False, False, False, [["univ", "written"]]],
]


def placed(others, named="univ", year=2020):
    """Where an author's address is placed, given her other addresses as a unit or (unit, year)."""
    dated = [(named, year), *((each, 2020) if isinstance(each, str) else each for each in others)]
    addresses = [
        Address(f"p{n}", unit, when, frozenset([unit]), (Person("Quill, Marta"),))
        for n, (unit, when) in enumerate(dated)
    ]
    own = frozenset(unit[0] for unit in UNITS[1:])
    found = place_addresses(Institution("univ", Lineage(UNITS), own, addresses))
    return {each.unit_id + "?" * each.likely for each in found if each.publication_id == "p0"}


@pytest.mark.parametrize(
    ("others", "expected"),
    [
        ([], set()),
        (["univ"], set()),
        (["chemistry"], {"chemistry"}),
        (["chemistry", "physics"], {"science"}),
        (["chemistry", "arts"], set()),
        (["chemistry", "chemistry", "arts"], {"chemistry"}),
        (["science", "science", "chemistry"], {"chemistry"}),
        (["lab", *["chemistry"] * 9], {"chemistry"}),
        (["centre", "centre", "centre", "arts"], {"centre", "arts"}),
    ],
)
def test_a_bare_address_goes_to_the_lowest_units_that_the_others_agree_on(others, expected):
    assert placed(others) == expected


def test_the_nearest_years_speak_for_someone_who_moved():
    career = [("arts", year) for year in range(2010, 2016)] + [("physics", 2019)]
    assert placed(career, year=2020) == {"physics"}
    assert placed(career, year=2012) == {"arts"}
    assert placed(career, year=2030) == placed(career, year=2000) == set()


def test_what_an_address_names_is_never_contradicted():
    assert placed(["chemistry"] * 5, named="science") == {"chemistry"}
    assert placed(["chemistry"] * 5, named="arts") == set()
    assert placed(["chemistry"] * 5, named="physics") == set()
    assert placed(["lab"] * 5, named="chemistry") == set()


def test_a_floating_unit_gains_only_the_faculty():
    assert placed(["chemistry"] * 5, named="centre") == {"science"}


def test_a_placement_that_rests_on_a_likely_parent_says_so():
    assert placed(["geology"]) == {"geology"}
    assert placed(["geology", "physics", "geology", "arts"]) == {"geology?"}


def test_each_address_keeps_its_own_authors():
    people = (
        Person("Quill, M.", "0000-0002-1825-0097"),
        Person(""),
        Person("Roe, N.", None, "n@r.example"),
    )

    def authors(**fields):
        written = authors_by_address(Publication(id="1", database="wos", people=people, **fields))
        return [list(map(read_author, each)) for each in written]

    assert authors(affiliations=("a", "b"), authors=((1, 2), (3, 9))) == [[people[0]], [people[2]]]
    assert authors(affiliations=("a",)) == [[people[0], people[2]]]
    assert authors(affiliations=("a",), partial=True) == authors(affiliations=("a", "b")) == []
