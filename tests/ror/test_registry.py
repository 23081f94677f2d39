from graphlib import TopologicalSorter

import pytest
from hypothesis import given
from hypothesis import strategies as st

from affilgraph.ror.registry import Registry
from tests.link.organizations import LYON, ORGANIZATIONS, WUHAN, id_of, organization


def levels(*organizations):
    """The names of the umbrellas and of the top levels."""
    registry = Registry.of(organizations)
    return (
        {record.name for record in registry if registry.is_umbrella(record.id)},
        {record.name for record in registry if registry.is_top_level(record.id)},
    )


def test_records_come_back_as_they_were_given(small_registry):
    assert list(small_registry) == sorted(ORGANIZATIONS, key=lambda record: record.id)


def test_an_unknown_id_has_no_place_in_the_tree(small_registry):
    assert small_registry.get("0zzzzzz00") is None
    assert small_registry.ancestors("0zzzzzz00") == small_registry.top_levels("0zzzzzz00") == ()


def test_the_fingerprint_follows_the_records_but_not_their_order(small_registry):
    assert Registry.of(ORGANIZATIONS[::-1]).fingerprint == small_registry.fingerprint
    assert Registry.of(ORGANIZATIONS[1:]).fingerprint != small_registry.fingerprint


def test_a_state_system_is_an_umbrella(small_registry):
    assert small_registry.top_levels(id_of("tulsa")) == (id_of("tulsa"),)
    assert small_registry.ancestors(id_of("tulsa")) == (id_of("system"),)
    assert small_registry.chain(id_of("tulsa")) == ()
    assert small_registry.top_levels(id_of("system")) == ()


def test_governments_and_ministries_stand_above_a_research_agency():
    assert levels(
        organization("a", "Republic of Ardia", type="government"),
        organization("b", "Ministry of Science", type="government", parents=["a"]),
        organization("c", "Ardian Space Agency", type="government", parents=["b"]),
        organization("d", "Department of Rockets", type="government", parents=["c"]),
        organization("e", "Launch Laboratory", type="facility", parents=["d"]),
    ) == ({"Republic of Ardia", "Ministry of Science"}, {"Ardian Space Agency"})


def test_a_federal_university_is_an_umbrella_but_one_with_branches_is_not():
    members = [organization(n, f"{n} University", parents=["federal"]) for n in "ABC"]
    branches = [
        organization(n, f"Dale University {n}", WUHAN, parents=["dale"]) for n in ("X", "Y", "Z")
    ]
    umbrellas, top_levels = levels(
        organization("federal", "University of Ardia"),
        organization("dale", "Dale University"),
        *members,
        *branches,
    )
    assert umbrellas == {"University of Ardia"}
    assert top_levels == {"A University", "B University", "C University", "Dale University"}


def test_an_academy_keeps_its_institutes_but_not_its_university():
    institutes = [organization(n, f"Institute {n}", type="facility", parents=["a"]) for n in "XYZ"]
    assert levels(
        organization("a", "Ardian Academy of Sciences", type="government"),
        organization("u", "Ardian University of Technology", parents=["a"]),
        *institutes,
    ) == (set(), {"Ardian Academy of Sciences", "Ardian University of Technology"})


def test_a_hospital_chain_is_an_umbrella_and_a_company_keeps_its_subsidiaries():
    assert levels(
        organization("chain", "Goodwill Health", type="healthcare"),
        organization("a", "Ash Hospital", type="healthcare", parents=["chain"]),
        organization("b", "Birch Hospital", type="healthcare", parents=["chain"]),
        organization("firm", "Quill (Germany)", type="company", children=["branch"]),
        organization("branch", "Quill (France)", LYON, type="company"),
    ) == ({"Goodwill Health"}, {"Ash Hospital", "Birch Hospital", "Quill (Germany)"})


def test_a_national_laboratory_is_an_institution_whoever_funds_and_runs_it():
    assert levels(
        organization("m", "Ardian Department of Energy", type="government"),
        organization("o", "Office of Discovery", type="government", parents=["m"]),
        organization("u", "Dale University"),
        organization("a", "Ashby National Laboratory", type="facility", parents=["o", "u"]),
        organization("b", "Ashby National Laboratory East", type="facility", parents=["o", "a"]),
        organization("c", "Ashby Light Source", type="facility", parents=["a"]),
    ) == (
        {"Ardian Department of Energy", "Office of Discovery"},
        {"Dale University", "Ashby National Laboratory"},
    )


def test_a_teaching_hospital_with_several_sites_is_one_institution():
    assert levels(
        organization("c", "Dale University Health Centre", type="healthcare"),
        organization("a", "Ash Hospital", type="healthcare", parents=["c"]),
        organization("b", "Birch Hospital", type="healthcare", parents=["c"]),
    ) == (set(), {"Dale University Health Centre"})


@pytest.mark.parametrize(
    ("name", "type", "member", "member_type"),
    [
        ("State University of Ardia", "education", "College", "education"),
        ("National Hospital Organization", "government", "Hospital", "healthcare"),
        ("Ardian Research Network", "other", "Station", "facility"),
    ],
)
def test_the_members_of_a_large_chain_are_institutions(name, type, member, member_type):
    names = {f"{letter} {member}" for letter in "ABCDEFGHIJKLMNO"}
    members = [organization(each, each, type=member_type, parents=["chain"]) for each in names]
    assert levels(organization("chain", name, type=type), *members) == ({name}, names)


def test_a_hospital_is_not_buried_beneath_the_firm_that_owns_it():
    assert levels(
        organization("firm", "Quill (Germany)", type="company"),
        organization("a", "Ash Hospital", type="healthcare", parents=["firm"]),
    ) == (set(), {"Quill (Germany)", "Ash Hospital"})


def test_a_joint_laboratory_has_two_top_levels():
    registry = Registry.of(
        [
            organization("u", "Dale University"),
            organization("c", "Research Council", type="government"),
            organization("lab", "Joint Laboratory", type="facility", parents=["u", "c"]),
        ]
    )
    assert set(registry.top_levels(id_of("lab"))) == {id_of("u"), id_of("c")}


def test_a_withdrawn_record_leads_to_the_last_of_its_successors():
    registry = Registry.of(
        [
            organization("a", "A", status="withdrawn", successors=["b"]),
            organization("b", "B", status="withdrawn", successors=["c"]),
            organization("c", "C", status="inactive", successors=["a"]),
            organization("loop", "D", status="withdrawn", successors=["loop"]),
        ]
    )
    assert registry.current(id_of("a")) == id_of("c")
    assert registry.current(id_of("loop")) is None


KINDS = [
    ("Ministry of Health", "government"),
    ("Dale University", "education"),
    ("Ardia University System", "education"),
    ("Ash Hospital", "healthcare"),
    ("Optics Laboratory", "facility"),
    ("Office of Discovery", "government"),
    ("Ashby National Laboratory", "facility"),
]


@given(st.lists(st.tuples(st.sampled_from(KINDS), st.sets(st.integers(0, 9))), max_size=9))
def test_any_tangle_of_parents_becomes_a_sound_tree(records):
    registry = Registry.of(
        organization(str(n), name, type=type, parents=list(map(str, above)))
        for n, ((name, type), above) in enumerate(records)
    )
    ids = [record.id for record in registry]
    TopologicalSorter({id: registry.parents(id) for id in ids}).prepare()
    for id in ids:
        assert registry.is_umbrella(id) != bool(registry.top_levels(id))
        if registry.is_top_level(id):
            assert all(map(registry.is_umbrella, registry.ancestors(id)))
