import pytest

USUAL = {
    "Department of Biology, Faculty of Science": 300,
    "Department of Chemistry, Faculty of Science": 300,
    "Department of Computer Engineering, Faculty of Engineering": 300,
    "Department of Epidemiology, Harlow Faculty of Public Health": 200,
}


@pytest.mark.parametrize(
    ("stray", "path"),
    [
        ("Faculty of Engineering and Energy", ["Faculty of Engineering"]),
        ("Faculty of Theology", ["Faculty of Theology"]),
    ],
)
def test_a_rare_faculty_is_a_slip_unless_it_has_a_field_of_its_own(aldermoor, stray, path):
    assert aldermoor(USUAL | {stray: 2}).path(stray) == path


@pytest.mark.parametrize("stray", ["Faculty of Computer Engineering", "Faculty of Xylqe"])
def test_a_doubtful_faculty_founds_no_unit(aldermoor, stray):
    assert aldermoor(USUAL | {stray: 2}).reasons(stray) == {"0aldermoo": "doubtful"}
