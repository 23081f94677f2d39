import pytest

from tests.hierarchy.consensus.conftest import written_blocks


def captions(text):
    return sorted(written.caption for _, written in written_blocks([text], linked=True))


def test_streets_and_postcodes_leave_no_trace():
    strings = [
        "Dept Chem, Aldermoor University, 12 Rue Pasteur, F-69007 Lyon, France",
        "Aldermoor University, Dept Chem, Lyon, France",
    ]
    (_, first), (_, second) = written_blocks(strings, linked=True)
    assert first == second


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (
            "Dept Chem, Aldermoor University, Lyon, France; Dept Phys, Belrive University, France",
            ["Aldermoor University › Dept Chem", "Belrive University › Dept Phys"],
        ),
        (
            "Dept Surg, Brannock Hospital, Fac Med, Aldermoor University, Lyon, France",
            ["Aldermoor University › Fac Med", "Brannock Hospital › Dept Surg"],
        ),
        (
            "Aldermoor University, Brannock Hospital, Sch Med, Lyon, France",
            ["Aldermoor University › Sch Med", "Brannock Hospital"],
        ),
        (
            "Aldermoor University Medical School, Lyon, France",
            ["Aldermoor University › Medical School"],
        ),
        (
            "Aldermoor University, Corvane Therapeutics Ltd, Lyon, France",
            ["Aldermoor University", "Corvane Therapeutics Ltd"],
        ),
        (
            "Dept Chem, Tallgrass University System, Nantes, France",
            ["Westgrass University › Dept Chem"],
        ),
        (
            "Dept Chem and Ctr Catalysis, Aldermoor University, Lyon, France",
            ["Aldermoor University › Ctr Catalysis", "Aldermoor University › Dept Chem"],
        ),
        (
            "Dept Chem, Aldermoor University, Lyon; Dept Phys, Aldermoor University, Lyon, France",
            ["Aldermoor University › Dept Chem", "Aldermoor University › Dept Phys"],
        ),
        (
            "Aldermoor University, Lyon, France; Aldermoor Univ, Dept Phys, Omaha, NE, USA",
            ["Aldermoor Univ › Dept Phys", "Aldermoor University"],
        ),
        ("Brannock Hospital, BRH GmbH, Lyon, France", ["Brannock Hospital"]),
        (
            "Corvane Univ Brannock Hospital, Lyon",
            ["Brannock Hospital"],
        ),
        (
            "Catalysis Lab, Dept Chem, Fac Sci, Aldermoor University",
            ["Aldermoor University › Fac Sci › Dept Chem › Catalysis Lab"],
        ),
    ],
)
def test_each_institution_gets_its_own_parts(text, expected):
    assert captions(text) == expected


@pytest.mark.parametrize(
    ("text", "path"),
    [
        ("Dept Genet, CB 7264, Aldermoor University, Lyon, France", ["Dept Genet"]),
        ("Harlow School of Law; Aldermoor University, Lyon, France", ["Harlow School of Law"]),
    ],
)
def test_units_that_punctuation_cut_off_stay_with_their_institution(hierarchy, text, path):
    assert hierarchy([text]).path(text) == path


@pytest.mark.parametrize(
    ("name", "is_unit"),
    [("Asa Norte", False), ("Quimby Centre North", False), ("Wood Institute", True)],
)
def test_districts_and_buildings_are_no_units(aldermoor, name, is_unit):
    assert bool(aldermoor({name: 5}).path(name)) is is_unit
