from collections import defaultdict

import pytest

from affilgraph.parse.lexicon import STOP_WORDS, senses
from affilgraph.parse.model import Label
from affilgraph.parse.parts import read_part
from affilgraph.parse.terms import is_vocabulary, name_terms, word_terms
from affilgraph.parse.wordlists import groups
from affilgraph.parse.words import fold, tokenize, transliterate, words


@pytest.mark.parametrize(
    "names",
    [
        "Dept Chem; Department of Chemistry; Chemistry Dept.; Departamento de Química;"
        " Institut für Chemie; Département de Chimie; 化学系; кафедра химии; DEPT CHEM",
        "Fac Vet Med; Faculdade de Medicina Veterinária; Faculteit Diergeneeskunde",
        "Dept Paediat; Department of Pediatrics; Servizio di Pediatria; Abteilung Pädiatrie",
        "Inst Pharmacol; Institut für Pharmakologie; Instituto de Farmacología",
        "Dept Neurooncol; Department of Neuro-Oncology; Abteilung Neuroonkologie",
        "Dept Geosci; Fachbereich Geowissenschaften; Departamento de Geociências",
        "Ctr Canc Res; Cancer Research Center; Krebsforschungszentrum",
        "Dept Mech Engn; Fakultät für Maschinenbau; Department of Mechanical Engineering",
        "Inst Zool; Zoological Institute; Zoologisches Institut",
        "Dept Phenomenol; Department of Phenomenology",
        "Dept Surg 2; Department of Surgery II; Servicio de Cirugía 02",
        "2nd Dept Surg; Second Department of Surgery; II. Chirurgische Klinik",
        "Univ Gottingen; Universität Göttingen; University of Goettingen",
        "Dept Environm; Departamento de Medio Ambiente",
    ],
)
def test_one_name_has_one_set_of_terms(names):
    assert len({frozenset(read_part(name).terms) for name in names.split("; ")}) == 1


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("Dept Comp", "Dept Comp Ling"),
        ("Dept Chem", "Dept Chem Engn"),
        ("Dept Chem", "Dept Biochem"),
        ("Dept Phys", "Dept Physiol"),
        ("Dept Mat", "Dept Math"),
        ("Dept Polit", "Dept Policy"),
        ("Dept Gen Med", "Dept Genet Med"),
        ("Faculty I", "Faculty II"),
        ("Dept Surg D", "Dept Surg"),
    ],
)
def test_different_names_differ(one, other):
    assert read_part(one).terms != read_part(other).terms


@pytest.mark.parametrize(
    ("name", "label"),
    [
        ("Universitätsklinikum Falkenried", Label.HOSPITAL),
        ("Centre Hospitalier Universitaire de Brive", Label.HOSPITAL),
        ("Aldermoor University Medical Center", Label.HOSPITAL),
        ("Krebszentrum Nord", Label.CENTRE),
        ("Aldermoor Institute of Technology", Label.UNIVERSITY),
        ("Univ Coll Aldermoor", Label.UNIVERSITY),
        ("Univesity of Aldermoor", Label.UNIVERSITY),
        ("星森大学", Label.UNIVERSITY),
        ("工学部", Label.FACULTY),
        ("Химический факультет", Label.FACULTY),
        ("Institutionen för fysik", Label.DEPARTMENT),
        ("Dept Hosp Pharm", Label.DEPARTMENT),
        ("Department of Science and Society", Label.DEPARTMENT),
        ("Lehrstuhl für Zoologie", Label.CHAIR),
        ("Med Klin 2", Label.CLINIC),
        ("Law & Society", Label.UNKNOWN),
        ("Clin Pharmacol", Label.UNKNOWN),
        ("Office of Research", Label.DIVISION),
        ("Falkenried Werke GmbH", Label.COMPANY),
    ],
)
def test_labels(name, label):
    assert read_part(name).label is label


@pytest.mark.parametrize(
    ("name", "code"),
    [
        ("UMR 9516", "UMR9516"),
        ("UMR CNRS 9516", "UMR9516"),
        ("CNRS-UMR9516", "UMR9516"),
        ("U.M.R. 9516", "UMR9516"),
        ("Unité Mixte de Recherche 9516", "UMR9516"),
        ("CNRS 9516", "UMR9516"),
        ("U1968", "U1968"),
        ("UMR_S 1968", "U1968"),
        ("Inserm UMR 1968", "U1968"),
        ("INSERM Unit 1968", "U1968"),
        ("UPRES-EA 9021", "EA9021"),
    ],
)
def test_a_code_has_one_spelling(name, code):
    assert read_part(name).codes == (code,)


def test_an_acronym_of_the_name_is_no_term():
    assert read_part("Centre for Ocean Research (COR)").acronyms == ("COR",)
    part = read_part("Lab Chim Marine LCM")
    assert (part.terms, part.acronyms) == (("chem", "marine"), ("LCM",))
    assert read_part("XYZ Aldermoor Research Center").terms == ("xyz", "aldermoor", "res")


def test_leading_counts_the_terms_before_the_keyword():
    assert read_part("Ashby Sch Business").leading == 1


def test_whole_names_keep_their_keywords():
    assert name_terms("National University of Aldermoor") == ("natl", "univ", "aldermoor")
    assert name_terms("星森大学物理系") == ("星森", "univ", "phys", "dept")


@pytest.mark.parametrize("name", ["santos", "germany", "messina", "bristol"])
def test_proper_names_are_not_taken_for_cognates(name):
    assert word_terms(name) == (name,)
    assert not is_vocabulary(name)


def test_words_fold_but_keep_their_script():
    assert words("L'Hôpital d'Łódź, Children's I.I.T.") == [
        "l",
        "hopital",
        "d",
        "lodz",
        "childrens",
        "iit",
    ]
    assert (fold("Москва"), transliterate("москва")) == ("москва", "moskva")
    assert tokenize("Straße 1") == [("strasse", 0, 6), ("1", 7, 8)]


def test_the_lists_give_no_word_two_meanings():
    meanings = defaultdict(set)
    for name in ("terms", "terms_cjk", "keywords"):
        for head, members in groups(name):
            for word in members.split():
                meanings[word].add(tuple(head.split()[name == "keywords" :]))
    assert {
        word for word, found in meanings.items() if len(found) > 1 or word in STOP_WORDS
    } == set()
    assert [word for word in meanings if fold(word) != word] == []


def test_every_term_stands_for_itself():
    terms = {term for sense in senses().values() for term in sense.terms}
    assert {term for term in terms if word_terms(term) != (term,)} == set()
