import pytest

from affilgraph.parse.repair import repair


@pytest.mark.parametrize(
    ("broken", "mended"),
    [
        ("Dept Chem, Univ Wexcombe", "Dept Chem, Univ Wexcombe"),
        ("Food &amp;amp; Drink Institute", "Food & Drink Institute"),
        ("Universit&eacute; de Brive", "Université de Brive"),
        ("Institut fÃ¼r Ã–kologie", "Institut für Ökologie"),
        (r"Universit\"{a}t Falkenried$^{1}$", "Universität Falkenried"),
        (r"Arts \& Crafts School, Besan\c{c}on", "Arts & Crafts School, Besançon"),
        ("<sup>a</sup>Department of <i>Botany</i>", "Department of Botany"),
        ("<institution>Aldermoor College</institution>Leeds", "Aldermoor College, Leeds"),
        ("Aldermoor College#TAB#", "Aldermoor College"),
        ("Physics Unit#R##N#Aldermoor College", "Physics Unit, Aldermoor College"),
        ("Department#R#of Botany", "Department of Botany"),
        ("†Department of Botany", "Department of Botany"),
        ("²Department of Botany", "Department of Botany"),
        ("12Department of Botany", "Department of Botany"),
        ("bDepartment of Botany", "Department of Botany"),
        (" c  Department of Botany", "Department of Botany"),
        ("3. Medizinische Abteilung", "3. Medizinische Abteilung"),
        ("eScience Institute", "eScience Institute"),
        ("Univer- sity of Wexcombe", "University of Wexcombe"),
        ("Univer-sity of Wexcombe", "University of Wexcombe"),
        ("Klinik für Kinder- und Jugendmedizin", "Klinik für Kinder- und Jugendmedizin"),
        ("Present address: Aldermoor College", "Aldermoor College"),
        ("Aldermoor College View author profile", "Aldermoor College"),
        ("Aldermoor College, Search for more papers by this author", "Aldermoor College"),
        ("View further author information", ""),
        ("Lake View Authority", "Lake View Authority"),
        ("Aldermoor College, Tel.: +44 113 496 0000", "Aldermoor College"),
        ("Aldermoor College (A.B., C.D.E.)", "Aldermoor College"),
        ("[Doe, J.; Roe, R.] Aldermoor Coll, Leeds", "Aldermoor Coll, Leeds"),
        ("Doe, J (reprint author), Aldermoor Coll", "Aldermoor Coll"),
        (
            "School of BotanyAldermoor UniversityLeedsUK",
            "School of Botany, Aldermoor University, Leeds, UK",
        ),
        ("Aldermoor University  Leeds", "Aldermoor University, Leeds"),
        ("Wuhan, ChinaDepartment of Law", "Wuhan, China, Department of Law"),
        ("2Pathology, Aldermoor College", "Pathology, Aldermoor College"),
        ("City Hospital №2, Tomsk", "City Hospital 2, Tomsk"),
        ("430072 武汉 蓝桥大学物理学院", "430072, 武汉, 蓝桥大学物理学院"),
    ],
)
def test_repairs(broken, mended):
    assert repair(broken).text == mended


@pytest.mark.parametrize(
    "name",
    [
        *("NeuroWorks", "SanVeldo University", "CorTavia", "InnVeld Labs", "Grain2Loaf GmbH"),
        *("3Quill", "4Power", "dVeldo", "7 Quills", "ScienceVeld", "OpenUniversität"),
    ],
)
def test_a_coined_name_is_left_as_it_is(name):
    assert repair(f"{name}, Leeds, UK").text == f"{name}, Leeds, UK"


def test_an_endless_entity_is_left_alone():
    assert repair("&#" + "9" * 5000).text.endswith("999")


def test_email_addresses_leave_their_domains():
    text, domains = repair("Aldermoor College. E-mail: {a,b}@cs.Example.org; c@example.net")
    assert (text, domains) == ("Aldermoor College.", ("cs.example.org", "example.net"))


@pytest.mark.parametrize(
    ("damaged", "mended"),
    [
        ("Departmentrof Chemistry", "Department of Chemistry"),
        ("Departmentof Chemistry", "Department of Chemistry"),
        ("Centerrfor Ecology andrEvolution", "Center for Ecology and Evolution"),
        ("Centerfor Biologyrand Medicine", "Center for Biology and Medicine"),
        ("Faculty ofPharmacy, ChapelrHill", "Faculty of Pharmacy, Chapel Hill"),
        ("n n Department of Genetics", "Department of Genetics"),
        ("Aldermoor, Leeds12Department of Surgery", "Aldermoor, Leeds; Department of Surgery"),
        ("Hof Institute, Rio Grand Bishof Road", "Hof Institute, Rio Grand Bishof Road"),
        ("ABCrSchool of Law", "ABCrSchool of Law"),
        ("Facultyrof Arts, ABCrSchool of Law", "Faculty of Arts, ABC School of Law"),
        ("PerkinElmer and AmerSham", "PerkinElmer and AmerSham"),
    ],
)
def test_words_that_a_line_break_glued_are_parted(damaged, mended):
    assert repair(damaged).text == mended
