import pytest


def top(found, text):
    key = found.key(text)
    while found.parents[key]:
        (key,) = found.parents[key]
    return key


@pytest.mark.parametrize(
    ("common", "rare"),
    [
        ("Univ Trier, Dept Hist, Trier, Germany", "Fachbereich Physik, Universität Trier, Germany"),
        ("Univ Cuxhaven, Cuxhaven, Germany", "University of Cuxhaven"),
        ("Tech Univ Dresden, Dresden, Germany", "Tech Univ, Dresden, Germany"),
        ("Kilima Inst Trop Agr, Nairobi, Kenya", "Kilima Inst Trop Agr, Mombasa, Kenya"),
        ("Kilima Inst Trop Agr, Nairobi, Kenya", "KITA, Nairobi, Kenya"),
        ("Falkenried Univ, Bremen, Germany", "Falkenried Univ Bremen, Bremen, Germany"),
        ("Corvane Therapeutics Inc, Boston, MA USA", "Corvane Therapeut, Boston, MA USA"),
    ],
)
def test_names_of_one_institution_meet(hierarchy, common, rare):
    found = hierarchy({common: 3, rare: 1}, linked=False)
    assert top(found, common) == top(found, rare)


@pytest.mark.parametrize(
    ("common", "rare"),
    [
        ("Tech Univ, Dresden, Germany", "Tech Univ, Berlin, Germany"),
        ("Univ Osaka, Osaka, Japan", "Osaka Med Univ, Osaka, Japan"),
        ("St Brannock Hosp, Leeds, England", "St Brannock Hosp, Bristol, England"),
        ("Univ Miami, Coral Gables, FL USA", "Miami Univ, Oxford, OH USA"),
        ("Univ Colorado Denver, Denver, CO USA", "Univ Denver, Denver, CO USA"),
        ("Univ Penn, Philadelphia, PA USA", "Penn State Univ, State College, PA USA"),
        ("Univ Monteclaro, Soria, Spain", "Univ Monteclaro, Pasto, Colombia"),
    ],
)
def test_names_of_two_institutions_stay_apart(hierarchy, common, rare):
    found = hierarchy({common: 3, rare: 1}, linked=False)
    assert top(found, common) != top(found, rare)


@pytest.mark.parametrize("text", ["Tech Univ", "Dept Chem, Berlin, Germany", "Germany", ""])
def test_an_underspecified_name_is_no_institution(hierarchy, text):
    assert hierarchy([text], linked=False).units == {}


def test_an_institution_missing_from_the_registry_has_units_of_its_own(hierarchy):
    text = "Department of Soil Science, Kilima Institute of Agriculture, Nairobi, Kenya"
    found = hierarchy([text])
    assert found.path(text) == ["Department of Soil Science"]
    root = found.units[top(found, text)]
    assert (root.name, root.country) == ("Kilima Institute of Agriculture", "KE")
