import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from affilgraph.hierarchy.spelling_out.speller import spell_out

TOKENS = [
    "Dept",
    "Ctr",
    "Fac",
    "Sci",
    "Biol",
    "Elect",
    "Ingn",
    "Phys",
    "&",
    "de",
    "of",
    "UMR",
    "7",
    "St",
    "X-Ray",
    "Zzyzx",
    "Umweltphys",
]


@pytest.mark.parametrize(
    ("written", "country", "in_full"),
    [
        ("Dept Agr & Biol Engn", "US", "Department of Agricultural and Biological Engineering"),
        ("Dept Ecol Evolut & Behav", "US", "Department of Ecology, Evolution and Behavior"),
        ("Quillfeather Sch Business", None, "Quillfeather School of Business"),
        ("Univ Nacl La Vardosa", "AR", "Universidad Nacional de La Vardosa"),
        ("Radiat Oncol Lab", "JP", "Radiation Oncology Laboratory"),
        ("Fac Ingn", "CO", "Facultad de Ingeniería"),
        ("Fac Engn", "CO", "Faculty of Engineering"),
        ("Escuela Enfermeria", "CL", "Escuela de Enfermería"),
        ("Fac Geog & Hist", "ES", "Facultad de Geografía e Historia"),
        ("Inst Ciencias Biomed", "BR", "Instituto de Ciências Biomédicas"),
        ("Dipartimento Sci Chim", "IT", "Dipartimento di Scienze Chimiche"),
        ("Lab Ecol Vegetale", "FR", "Laboratoire d'Écologie Végétale"),
        ("Inst Anorgan Chem", "AT", "Institut für Anorganische Chemie"),
    ],
)
def test_a_name_is_spelt_out_in_its_own_language(written, country, in_full):
    assert spell_out(written, country) == in_full


def test_the_country_decides_between_two_spellings():
    assert spell_out("Med Res Ctr", "US") == "Medical Research Center"
    assert spell_out("Med Res Ctr", "GB") == "Medical Research Centre"


def test_a_word_that_no_name_has_is_known_by_its_end():
    assert spell_out("Dept Snarkobiol", "US") == "Department of Snarkobiology"


def test_a_name_that_was_cut_off_gets_its_last_word_back():
    written = "Key Lab Grassland Hydrol & Atmospher Pollut Contro"
    assert spell_out(written, "CN").endswith("Pollution Control")


def test_a_keyword_that_was_moved_forward_is_put_back():
    assert spell_out("Ctr Comprehens Canc", "US") == "Comprehensive Cancer Center"


@pytest.mark.parametrize(
    "name",
    [
        "Department of Chemistry",
        "Facultad de Ingenieria",
        "Departamento de Química",
        "Robotics Lab",
        "Atom Optics Group",
        "Weill Cornell",
        "Biozentrum",
        "UMR 5516",
        "化学系",
        "",
    ],
)
@pytest.mark.parametrize("country", ["US", "CO"])
def test_a_name_in_full_is_left_alone(name, country):
    assert spell_out(name, country) == name


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.lists(st.sampled_from(TOKENS), max_size=20), st.sampled_from(["US", "CH", "ES", None]))
def test_acronyms_numbers_and_unknown_words_survive(tokens, country):
    in_full = spell_out(" ".join(tokens), country)
    for kept in ("UMR", "7", "X-Ray", "Zzyzx"):
        assert in_full.count(kept) == tokens.count(kept)
