"""Which faculties are suggested for floating units, and when none is."""

import random
from itertools import count

import pytest

from affilgraph.hierarchy.likely.institution import Unit
from affilgraph.hierarchy.likely.suggest import THRESHOLD, suggest_faculties
from affilgraph.parse.parts import read_part

ROOT = "university"
FACULTIES = {
    "Faculty of Science": ["Dept Chem", "Dept Math", "Dept Biol", "Dept Geol"],
    "Faculty of Medicine": ["Dept Surg", "Dept Pediat", "Dept Radiol", "Dept Internal Med"],
    "Faculty of Engineering": ["Dept Civil Engn", "Dept Elect Engn", "Dept Chem Engn"],
    "Faculty of Law": ["Dept Publ Law", "Dept Criminol"],
}


def university(floating, faculties=FACULTIES, sizes=None):
    """Units whose keys are their names. Each has ten publications, unless `sizes` has it."""
    numbers = count()

    def unit(name, parent):
        publications = frozenset(next(numbers) for _ in range((sizes or {}).get(name, 10)))
        return Unit(name, (name,), str(read_part(name).label), (parent,), publications)

    return [
        *(unit(name, ROOT) for name in [*faculties, *floating]),
        *(unit(name, faculty) for faculty, names in faculties.items() for name in names),
    ]


def changed(units, key, **fields):
    return [unit._replace(**fields) if unit.key == key else unit for unit in units]


def likely(units):
    suggestions = suggest_faculties(ROOT, units)
    return {key: s[0].faculty for key, s in suggestions.items() if s[0].probability >= THRESHOLD}


def chance(units, key, faculty):
    own = suggest_faculties(ROOT, units).get(key, ())
    return sum(each.probability for each in own if each.faculty == faculty)


@pytest.mark.parametrize(
    ("name", "faculty"),
    [
        ("Department of Physics", "Faculty of Science"),
        ("Dept Fis", "Faculty of Science"),
        ("Dept Anesthesiol", "Faculty of Medicine"),
        ("Departamento de Dermatología", "Faculty of Medicine"),
        ("Dipartimento di Ingegneria Meccanica", "Faculty of Engineering"),
        ("Dept Derecho Comercial", "Faculty of Law"),
    ],
)
def test_a_department_finds_its_faculty_in_any_language_and_spelling(name, faculty):
    assert likely(university([name])) == {name: faculty}


def test_a_faculty_that_is_rarely_written_still_gets_its_departments():
    floating = ["Dept Phys", "Dept Math", "Dept Chem", "Dept Biol", "Dept Psychol"]
    faculties = {
        "Sch Med": FACULTIES["Faculty of Medicine"],
        "Sch Nursing": [],
        "Sch Dent": ["Dept Orthodont"],
        "Coll Arts & Sci": ["Dept Stat"],
    }
    placed = likely(university(floating, faculties, {"Coll Arts & Sci": 3, "Dept Stat": 2}))
    assert placed.keys() >= {"Dept Phys", "Dept Math"}
    assert set(placed.values()) == {"Coll Arts & Sci"}


@pytest.mark.parametrize("name", ["Dept Musicol", "Dept Theol", "Dept Zxqv"])
def test_a_department_whose_faculty_nothing_names_stays_where_it_is(name):
    assert likely(university([name])) == {}


def test_a_stray_spelling_of_a_faculty_draws_no_department():
    faculties = FACULTIES | {"Sch Med": []}
    units = university(["Dept Urol"], faculties, {"Sch Med": 1})
    assert [each.faculty for each in suggest_faculties(ROOT, units)["Dept Urol"]] == [
        "Faculty of Medicine"
    ]


def test_a_centre_is_only_suggested_unless_it_is_named_for_the_faculty():
    units = university(["Canc Ctr", "Ctr Environm Law"])
    assert chance(units, "Canc Ctr", "Faculty of Medicine") > 0
    assert likely(units) == {"Ctr Environm Law": "Faculty of Law"}


def test_nothing_is_suggested_without_faculties_or_for_a_settled_unit():
    assert suggest_faculties(ROOT, university(["Dept Phys", "Dept Chem"], {})) == {}
    settled = changed(university(["Dept Phys"]), "Dept Phys", is_settled=True)
    assert suggest_faculties(ROOT, settled) == {}


@pytest.mark.parametrize(
    ("ties", "reason"),
    [
        ({"authors": frozenset(range(8))}, "it shares 8 authors with the faculty"),
        ({"domains": frozenset({"med.example.edu"})}, "e-mail addresses at med.example.edu"),
    ],
)
def test_what_a_unit_shares_with_a_faculty_speaks_for_it(ties, reason):
    plain = university(["Dept Biochem"])
    tied = changed(changed(plain, "Dept Biochem", **ties), "Dept Surg", **ties)
    wanted = "Dept Biochem", "Faculty of Medicine"
    assert chance(tied, *wanted) > chance(plain, *wanted)
    [medicine] = [s for s in suggest_faculties(ROOT, tied)[wanted[0]] if s.faculty == wanted[1]]
    assert medicine.reasons[-1].endswith(reason)


def test_the_order_of_the_units_does_not_matter_and_chances_add_up_to_one_at_most():
    units = university(["Dept Biochem", "Dept Comp Sci", "Dept Psychol", "Lab Forens Med"])
    suggestions = suggest_faculties(ROOT, units)
    random.Random(1).shuffle(units)
    assert suggest_faculties(ROOT, units) == suggestions
    for own in suggestions.values():
        chances = [each.probability for each in own]
        assert chances == sorted(chances, reverse=True)
        assert sum(chances) <= 1.02
        assert all(each.reasons for each in own)


@pytest.mark.parametrize(("size", "is_placed"), [(10, True), (200, False)])
def test_a_seldom_written_faculty_holds_a_department_of_a_subject_in_its_name(size, is_placed):
    faculty, department = "Faculty of Politics and International Relations", "Dept Int Relat"
    social = {"Faculty of Social Sciences": ["Dept Anthropol"]}
    units = university(
        [department], FACULTIES | social | {faculty: []}, {faculty: 5, department: size}
    )
    assert (chance(units, department, faculty) == THRESHOLD) is is_placed
