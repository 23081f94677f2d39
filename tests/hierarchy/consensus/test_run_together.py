import pytest

USUAL = {
    f"Department of {subject}, Faculty of Medicine": 9
    for subject in (
        "Genetics",
        "Surgery",
        "Obstetrics and Gynecology",
        "Anatomy",
        "Pathology",
        "Urology",
    )
} | {"Imaging Center": 9, "Department of Obstetrics": 1, "Department of Gynecology": 1}


@pytest.mark.parametrize(
    ("name", "units"),
    [
        (
            "Departments of Genetics and Surgery",
            {"Department of Genetics", "Department of Surgery"},
        ),
        ("Dept Anat & Urol", {"Department of Anatomy", "Department of Urology"}),
        ("Department of Surgery and Imaging Center", {"Department of Surgery", "Imaging Center"}),
        ("Department of Anatomy at Faculty of Medicine", {"Department of Anatomy"}),
        ("Vaccines Faculty of Medicine", {"Vaccines"}),
        ("Dept Obstet & Gynecol", {"Department of Obstetrics and Gynecology"}),
    ],
)
def test_a_name_is_parted_where_its_pieces_are_well_known(aldermoor, name, units):
    found = aldermoor(USUAL | {name: 1})
    assert {found.units[key].name for key in found.reasons(name)} == units
