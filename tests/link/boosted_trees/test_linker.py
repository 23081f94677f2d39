import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from affilgraph.link.boosted_trees.linker import BoostedTreesLinker
from affilgraph.link.result import Links, evidence
from affilgraph.parse.parser import parse
from affilgraph.ror.registry import Registry
from tests.link.organizations import id_of

CASES = {
    "full name": ("School of Law, University of Wexcombe, Leeds, UK", {"wexcombe"}),
    "abbreviated": ("Univ Wexcombe, Dept Chem Engn, Leeds, W Yorkshire, England", {"wexcombe"}),
    "cut short": ("Thornl Gen Hosp, Dept Surg, Leeds, England", {"infirmary"}),
    "upper case": ("UNIV WEXCOMBE,DEPT PHYS,LEEDS,ENGLAND", {"wexcombe"}),
    "no commas": ("Department of Physics University of Wexcombe Leeds UK", {"wexcombe"}),
    "typing error": ("University of Wexcmobe, Leeds, UK", {"wexcombe"}),
    "words run together": ("ThornleighGeneral Hospital, Leeds, UK", {"infirmary"}),
    "word cut in two": ("Lan Qiao Normal Univ, Wuhan, Peoples R China", {"wuhan"}),
    "word order": ("Wexcombe Univ, Dept Biol, Omaha, NE 68102 USA", {"wexcombe_omaha"}),
    "translated": ("Nordhaevel Technical University, Bremen, Germany", {"bremen"}),
    "homonym": ("Universidad de Valdemora, Cali, Colombia", {"cali"}),
    "other homonym": ("Univ Valdemora, Murcia, Spain", {"murcia"}),
    "acronym and place": ("Departamento de Física, UVM, Murcia, Spain", {"murcia"}),
    "campus, not system": ("Univ Pawhatan, Dept Math, Omaha, NE 68102 USA", {"omaha"}),
    "completed by the city": ("Univ Hosp, Dept Neurol, D-34117 Kassel, Germany", {"clinic_kassel"}),
    "a name around another": ("N Thornleigh Gen Hosp, Leeds, England", {"north"}),
    "initials": ("UP Omaha, Omaha, NE, USA", {"omaha"}),
    "commas in a name": ("National Bone, Joint, and Muscle Institute, Tulsa, OK", {"heart"}),
    "a department that is the organisation": ("Pawhatan Department of Transportation", {"roads"}),
    "laboratory code": ("UMR9917, 69007 Lyon, France", {"lab"}),
    "company": ("Quillotronic GmbH, Kassel, Germany", {"company"}),
    "Chinese": ("蓝桥师范大学物理系, 武汉 430072", {"wuhan"}),
    "Cyrillic": ("Зареченский государственный университет, Томск", {"tomsk"}),
    "transliterated": ("Zarechenskii gosudarstvennyi universitet, Tomsk, Russia", {"tomsk"}),
    "two organisations": (
        "Thornleigh General Hospital and University of Wexcombe, Leeds, UK",
        {"infirmary", "wexcombe"},
    ),
    "two addresses": (
        "Univ Valdemora, Cali, Colombia; Tech Univ Nordhavel, Bremen, Germany",
        {"cali", "bremen"},
    ),
    "withdrawn": ("Wexcombe Polytechnic, Leeds, UK", {"wexcombe"}),
    "merged": ("Université Amélie Favrot, Lyon, France", {"former"}),
    "e-mail": ("a.b@maths.stats.wexcombe.ac.uk", {"wexcombe"}),
    "an old mailbox": ("Univ Valdemora, Cali, Colombia. a.b@wexcombe.ac.uk", {"cali"}),
    "ISNI": ("ISNI 0000 0002 1825 0097", {"wexcombe"}),
    "GRID": ("grid.900001.a", {"wexcombe"}),
    "Wikidata": ("https://www.wikidata.org/wiki/Q99000001", {"wexcombe"}),
    "ROR": (f"https://ror.org/{id_of('lab')}", {"lab"}),
    "withdrawn ROR id": (f"https://ror.org/{id_of('wexcombe_old')}", {"wexcombe"}),
    "wrong check digit": ("0000 0002 1825 0098", set()),
    "public mail": ("a.b@gmail.com", set()),
    "only a unit": ("Department of Transportation", set()),
    "a street": ("4 University Road, Leeds, UK", set()),
    "not in the registry": ("University of Harrowgate, Leeds, UK", set()),
    "a longer name that is not in it": ("Wexcombe Agricultural University, Pune, India", set()),
    "empty": ("", set()),
}


@pytest.mark.parametrize(("text", "expected"), CASES.values(), ids=CASES)
def test_links(linked, text, expected):
    assert linked(text) == expected


def test_the_year_tells_a_merged_university_from_its_predecessor(linked):
    text = "Université de Rochebrune, Lyon, France"
    assert linked(text, 2005) == {"former"}
    assert linked(text, 2022) == {"merged"}


def test_a_match_carries_its_evidence(linker):
    parsed = parse("Equipe Optique, Lab Aubrac Vernet, F-69007 Lyon, France")
    (match,) = linker.link(parsed).chosen
    assert match.text == parsed.text[slice(*match.span)] == "Lab Aubrac Vernet"
    assert match.registry_name == "Laboratoire Aubrac-Vernet"
    assert match.place == "same city"
    assert match.chain == (id_of("council"),)


def test_a_merged_university_has_its_successor_beside_it(linker):
    (match,) = linker.link(parse("Université Amélie Favrot, Lyon")).chosen
    assert match.successors == (id_of("merged"),)


def test_homonyms_without_a_place_are_offered_but_not_both_chosen(linker):
    links = linker.link(parse("Universidad de Valdemora"))
    assert len(links.chosen) <= 1
    assert {m.id for m in links.chosen + links.runners_up} == {id_of("cali"), id_of("murcia")}


def test_a_higher_threshold_turns_a_match_into_a_runner_up(linker, small_registry):
    parsed = parse("University of Wexcmobe, Leeds, UK")
    (match,) = linker.link(parsed).chosen
    links = BoostedTreesLinker(small_registry, threshold=match.score + 0.001).link(parsed)
    assert links.chosen == ()
    assert links.runners_up[0] == match


@pytest.mark.parametrize(("clue", "key"), [("text", "cali"), ("email", "wexcombe"), ("id", "lab")])
def test_linking_by_one_kind_of_clue(linker, clue, key):
    parsed = parse(f"Univ Valdemora, Cali, Colombia, ror.org/{id_of('lab')}, a@wexcombe.ac.uk")
    assert [match.id for match in linker.link_by(clue, parsed).chosen] == [id_of(key)]


def test_an_empty_registry_links_nothing():
    assert BoostedTreesLinker(Registry.of([])).link(parse("University of Wexcombe")) == Links()


def test_a_very_long_string_is_linked(linked):
    assert linked("University of Wexcombe, Leeds, UK; " * 2000) == {"wexcombe"}


TEXTS = st.sampled_from([text for text, _ in CASES.values()])


@pytest.mark.slow
@given(st.lists(TEXTS | st.tuples(TEXTS, st.text(max_size=20), TEXTS).map("".join), max_size=6))
def test_an_answer_does_not_depend_on_its_batch(linker, texts):
    strings = [parse(text) for text in texts]
    answers = linker.link_many(strings)
    assert answers == [linker.link(parsed) for parsed in strings]
    for parsed, links in zip(strings, answers, strict=True):
        assert all(parsed.text[slice(*match.span)] == match.text for match in links.chosen)
        assert json.loads(json.dumps(evidence(links))) == evidence(links)
