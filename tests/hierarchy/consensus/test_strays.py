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
        ("Faculty of Basic Sciences", ["Faculty of Science"]),
        ("Faculty of Engineering and Energy", ["Faculty of Engineering"]),
        (
            "Faculty of Computer Engineering",
            ["Faculty of Engineering", "Department of Computer Engineering"],
        ),
        ("Faculty of Theology", ["Faculty of Theology"]),
    ],
)
def test_a_rare_faculty_is_a_slip_unless_it_has_a_field_of_its_own(aldermoor, stray, path):
    assert aldermoor(USUAL | {stray: 2}).path(stray) == path


def test_a_doubtful_faculty_may_be_a_slip_for_a_small_one(aldermoor):
    small = "Faculty of Politics and International Relations"
    found = aldermoor(USUAL | {small: 5, "Department of Politics": 3, "Faculty of Politics": 1})
    assert found.path("Faculty of Politics") == [small]


@pytest.mark.parametrize("stray", ["Harlow Faculty of Public Medicine", "Faculty of Xylqe"])
def test_a_doubtful_faculty_founds_no_unit(aldermoor, stray):
    assert aldermoor(USUAL | {stray: 2}).reasons(stray) == {"0aldermoo": "doubtful"}
