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
    assert "the same units beneath" in found.evidence(OLD)


def test_faculties_with_a_namesake_department_but_other_fields_stay_apart(aldermoor):
    human, animal = "Faculty of Medicine", "Faculty of Veterinary Medicine"
    found = aldermoor(
        beneath(human, "Anatomy", "Psychiatry", "Pediatrics", "Radiology", uses=12)
        | beneath(animal, "Anatomy", "Animal Husbandry", "Parasitology", "Food Hygiene", uses=9)
    )
    assert found.path(f"Department of Anatomy, {animal}")[0] == animal


@pytest.mark.parametrize(("years", "is_one"), [((2011, 2020), True), ((2001, 2020), False)])
def test_a_name_that_succeeds_its_shorter_form_is_the_same_department(aldermoor, years, is_one):
    old, new = "Department of Psychology", "Department of Psychology and Neuroscience"
    found = aldermoor({old: 8, new: 8}, years={old: (2000, 2010), new: years})
    assert (found.key(old) == found.key(new)) is is_one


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


def test_shared_authors_speak_for_a_join(aldermoor):
    usual, rare = "Department of Civil and Coastal Engineering", "Department of Civil Engineering"

    def score(authors):
        found = aldermoor({usual: 20, rare: 8}, authors={usual: set(range(15)), rare: authors})
        return found.score(rare)

    assert score(set(range(6))) > score(set(range(20, 26)))


@pytest.mark.parametrize(
    ("usual", "rare"),
    [
        ("Núcleo de Medicina Tropical", "Center for Tropical Medicine"),
        ("Department of Electrical Engineering", "EE Department"),
    ],
)
def test_translations_and_initials_are_joined(aldermoor, usual, rare):
    found = aldermoor({usual: 40, rare: 3})
    assert found.key(rare) == found.key(usual)
