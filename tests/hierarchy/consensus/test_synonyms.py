import pytest


@pytest.mark.parametrize(
    ("common", "rare"),
    [
        ("Department of Chemistry", "Dept Chem"),
        ("Department of Chemistry", "Chemistry Dept."),
        ("Department of Chemistry", "Departamento de Química"),
        ("Department of Chemistry", "Department of Chemsitry"),
        ("Department of Ophthalmology", "Department of Opthalmology"),
        ("Department of Chemistry", "Institut für Chemie"),
        ("Department of Chemistry", "Chemistry"),
        ("Department of Biological Sciences", "Dept Biol"),
        ("Department of Civil and Coastal Engineering", "Dept Civil Engn"),
        ("Faculty of Medicine", "Medical School"),
        ("George W Harlow School of Nursing", "GWH Sch Nursing"),
        ("Harlow School of Business", "School of Business"),
        ("Quimby Centre for Cellular Research", "Quimby Ctr"),
        ("Center of Excellence in Clinical Virology", "Clinical Virology Research Unit"),
        ("Marine Plant Ecology and Conservation Group", "Marine Ecology and Conservation Group"),
        ("School of Business", "Aldermoor Business School"),
    ],
)
def test_names_of_one_unit_meet(aldermoor, common, rare):
    found = aldermoor({common: 30, rare: 1})
    assert found.key(common) == found.key(rare)
    assert found.path(rare) == [common]


@pytest.mark.parametrize(
    ("common", "rare"),
    [
        ("Dept Chem", "Dept Chem Engn"),
        ("Dept Chem Engn", "Dept Chem"),
        ("Dept Comp", "Dept Comp Ling"),
        ("Dept Phys", "Dept Physiol"),
        ("Dept Neurol", "Dept Urol"),
        ("Dept Internal Med 1", "Dept Internal Med 2"),
        ("Harlow School of Business", "Quimby School of Business"),
        ("Dept Biol", "Biol Stn"),
        ("Museum of Zoology", "Zoology Library"),
    ],
)
def test_names_of_two_units_stay_apart(aldermoor, common, rare):
    found = aldermoor({common: 30, rare: 1})
    assert found.key(common) != found.key(rare)


def test_a_department_is_not_the_faculty_that_it_is_written_in(aldermoor):
    found = aldermoor({"Faculty of Medicine": 50, "Dept Med, Fac Med": 2, "Dept Med": 1})
    assert found.path("Dept Med") == ["Faculty of Medicine", "Dept Med"]


def test_a_division_of_one_department_is_not_the_department_of_its_subject(aldermoor):
    found = aldermoor({"Dept Neurol": 10, "Div Neurol, Dept Pediat": 3})
    assert found.path("Dept Neurol") == ["Dept Neurol"]
    assert found.path("Div Neurol, Dept Pediat") == ["Dept Pediat", "Div Neurol"]


def test_a_faculty_and_a_school_of_one_subject_are_one(aldermoor):
    strings = ["Dept Anat, Fac Med", "Dept Surg, Sch Med"]
    found = aldermoor([*strings, "Dept Anat, Sch Med"])
    assert len({found.path(text)[0] for text in strings}) == 1


def test_near_synonyms_do_not_chain(aldermoor):
    first = "Lab Plant Soil Water Climate"
    middle = "Lab Soil Water Climate"
    last = "Lab Soil Water Climate Energy Policy"
    found = aldermoor({first: 9, middle: 3, last: 1})
    assert found.key(first) == found.key(middle) != found.key(last)


@pytest.mark.parametrize(
    "both",
    ["Institute of Marine Systems Biology (IMSBI)", "Institute of Marine Systems Biology, IMSBI"],
)
def test_an_acronym_is_learnt_from_a_string_with_both_forms(aldermoor, both):
    name = "Institute of Marine Systems Biology"
    assert aldermoor([name, "IMSBI"]).path("IMSBI") == ["IMSBI"]
    found = aldermoor([name, name, "IMSBI", both])
    assert found.key("IMSBI") == found.key(both) == found.key(name)


def test_a_code_is_learnt_from_strings_that_give_the_name_too(aldermoor):
    named = "Laboratoire Kastler, UMR 9911"
    found = aldermoor({named: 20, "UMR 9911": 2, "UMR 9912": 1})
    assert found.key(named) == found.key("UMR 9911") != found.key("UMR 9912")


def test_a_numbered_faculty_is_learnt(aldermoor):
    strings = ["Faculty 4 Informatics"] * 2 + ["Faculty of Informatics"]
    found = aldermoor([*strings, "Faculty 5"])
    assert len({found.key(text) for text in strings}) == 1
    assert found.key("Faculty 5") != found.key("Faculty 4 Informatics")


def test_the_name_is_the_fullest_common_spelling(aldermoor):
    found = aldermoor({"Dept Chem": 20, "DEPT CHEM": 9, "Department of Chemistry": 2})
    unit = found.units[found.key("Dept Chem")]
    assert (unit.name, unit.kind) == ("Department of Chemistry", "department")
    assert unit.variants == ["Dept Chem", "DEPT CHEM", "Department of Chemistry"]
