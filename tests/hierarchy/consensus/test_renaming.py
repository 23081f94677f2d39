import pytest

OLD, NEW = "School of Public Health", "Harlow School of Global Public Health"


def beneath(faculty, *subjects, uses=4):
    return {f"Department of {subject}, {faculty}": uses for subject in subjects}


def test_a_renamed_faculty_is_known_by_its_departments_and_they_are_joined_too(aldermoor):
    found = aldermoor(
        beneath(OLD, "Epidemiology", "Nutrition")
        | beneath(NEW, "Epidemiology", "Nutrition", uses=5)
    )
    assert found.key(f"Department of Nutrition, {OLD}") == found.key(
        f"Department of Nutrition, {NEW}"
    )
    assert found.evidence(OLD) == "renamed or translated: children"


def test_a_department_named_like_its_faculty_does_not_tell_two_names_apart(aldermoor):
    usual, rare = "Faculty of Economics and Administration", "School of Economics and Business"
    found = aldermoor(
        beneath(usual, "Business Administration", "Accounting", uses=12)
        | beneath(rare, "Business Administration")
    )
    assert found.evidence(rare) == "same field"


def test_faculties_with_the_same_departments_but_other_fields_stay_apart(aldermoor):
    human, animal = "Faculty of Medicine", "Faculty of Veterinary Medicine"
    found = aldermoor(beneath(human, "Anatomy", "Surgery") | beneath(animal, "Anatomy", "Surgery"))
    assert found.path(f"Department of Anatomy, {animal}")[0] == animal


@pytest.mark.parametrize(("others", "is_one"), [({1, 2, 9}, True), ({7, 8, 9}, False)])
def test_shared_authors_join_names_that_are_close(aldermoor, others, is_one):
    long, short = "Department of Clinical Epidemiology Research Methods", "Dept Epidemiol Methods"
    found = aldermoor({long: 6, short: 4}, authors={long: {1, 2, 3}, short: others})
    assert (found.key(long) == found.key(short)) is is_one


@pytest.mark.parametrize(("years", "is_one"), [((2011, 2020), True), ((2001, 2020), False)])
def test_a_name_that_succeeds_its_shorter_form_is_the_same_department(aldermoor, years, is_one):
    old, new = "Department of Psychology", "Department of Psychology and Neuroscience"
    found = aldermoor({old: 8, new: 8}, years={old: (2000, 2010), new: years})
    assert (found.key(old) == found.key(new)) is is_one


def test_a_shared_domain_joins_close_names(aldermoor):
    old, new = "Department of Physics", "Department of Physics and Astronomy"
    first, second = (f"{name}, a@sky.aldermoor.example" for name in (old, new))
    found = aldermoor({first: 8, second: 8})
    assert found.key(first) == found.key(second)


@pytest.mark.parametrize(
    "longer",
    [
        "Department of Medical Microbiology and Immunology",
        "Department of Medical and Civil Engineering",
    ],
)
def test_a_word_that_only_qualifies_a_subject_is_not_extended(aldermoor, longer):
    found = aldermoor({longer: 30, "Department of Medicine": 2})
    assert found.key(longer) != found.key("Department of Medicine")


def test_translations_that_no_word_list_has_are_joined(aldermoor):
    english, spanish = "Inst Bioeth", "Inst Bioet"
    found = aldermoor({english: 7, spanish: 9})
    assert found.key(english) == found.key(spanish)

    english, spanish = "Dept Oral Syst, Sch Dent", "Dept Sist Craneofacial Oral, Facultad Odontol"
    found = aldermoor({english: 7, spanish: 9})
    assert found.path(english)[0] == found.path(spanish)[0]
