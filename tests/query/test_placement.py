"""Which known unit a string finds."""

import pytest

FACULTIES = "Aldermoor University > Faculty of"


def places(match):
    return [(" > ".join(map(str, unit.paths[0])), unit.basis) for unit in match.units]


def test_a_string_of_the_graph_is_where_the_graph_put_it(demo):
    for string in demo.strings("0zadmr112", limit=20).items:
        units = demo.match(string.affiliation).units
        assert {unit.basis for unit in units} == {"string"}
        assert {unit.id for unit in units} & {unit.id for unit in string.units}


@pytest.mark.parametrize(
    ("affiliation", "path", "basis"),
    [
        (
            "Aldermoor Univ, Fac Sci, Dept Chem, 1 New Street, Leeds, England",
            f"{FACULTIES} Science > Department of Chemistry",
            "representation",
        ),
        (
            "Unheard-of Zeolite Lab, Dept Chem, Aldermoor Univ, Leeds, UK",
            f"{FACULTIES} Science > Department of Chemistry",
            "parts",
        ),
        (
            "Dream Lab, Dept Psychol, Fac Social Sci, Aldermoor Univ, Leeds, UK",
            f"{FACULTIES} Social Sciences > Department of Psychology",
            "parts",
        ),
        (
            "Dream Lab, Dept Psychol, Aldermoor Univ, Leeds, UK",
            "Aldermoor University",
            "organization",
        ),
        ("Dept Chem, Fac Engn, Aldermoor Univ, Leeds, UK", f"{FACULTIES} Engineering", "parts"),
        (
            "Beekeeping Unit, Kilima Institute of Tropical Agriculture, Nairobi, Kenya",
            "Kilima Institute of Tropical Agriculture",
            "parts",
        ),
    ],
)
def test_a_new_string_goes_as_far_down_as_is_certain(demo, affiliation, path, basis):
    assert places(demo.match(affiliation)) == [(path, basis)]


def test_each_affiliation_of_a_string_keeps_its_own_parts(demo):
    match = demo.match(
        "Zeolite Lab, Dept Robot, Hoshimori Univ, Sendai, Japan; Aldermoor Univ, Leeds, UK"
    )
    assert sorted(unit.name for unit in match.units) == [
        "Aldermoor University",
        "Department of Robotics",
    ]


def test_a_unit_of_no_known_institution_is_not_guessed(demo):
    assert demo.match("Department of Chemistry, Nowhere College, Leeds, UK").units == []


def test_linking_by_one_kind_of_clue(demo):
    text = "Hoshimori University, Sendai, Japan. someone@chem.aldermoor.example"
    found = {
        by: [unit.id for unit in demo.match(text, by=by).units] for by in ("text", "email", "isni")
    }
    assert found == {"text": ["0zhshm146"], "email": ["0zadmr112"], "isni": []}
