import pytest

from affilgraph.link.baselines.affro import AffroLinker, Parameters, cosine
from affilgraph.link.baselines.three_steps import ThreeStepsLinker, setratio
from affilgraph.parse.parser import parse
from affilgraph.ror.registry import Registry
from tests.link.organizations import BREMEN, CALI, KEYS, LEEDS, MURCIA, OMAHA, TULSA, organization

REGISTRY = Registry.of(
    [
        organization("b_marlow", "Marlow State University", TULSA, acronym="MSU"),
        organization("b_midland", "Midland Science University", OMAHA, acronym="MSU"),
        organization("b_spain", "Universidad de Monteclaro", MURCIA),
        organization("b_colombia", "Universidad de Monteclaro", CALI),
        organization("b_hospital", "University Hospital Bremen", BREMEN, "healthcare"),
        organization("b_fund", "Marlow State University Foundation", TULSA, "nonprofit"),
        organization("b_firm", "Zorvex (United Kingdom)", LEEDS, "company"),
        organization("b_old", "Ashby Institute", status="inactive", successors=["b_new"]),
        organization("b_new", "Wexcombe Institute of Ocean Physics"),
    ]
)


def keys(linker, text):
    return [KEYS[match.id] for match in linker.link(parse(text)).chosen]


@pytest.mark.parametrize("method", [ThreeStepsLinker, AffroLinker])
@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Marlow State Univ, Dept Chem, Tulsa, OK 74104 USA", ["b_marlow"]),
        ("Universidad de Monteclaro, Cali, Colombia", ["b_colombia"]),
        ("Universidad de Monteclaro, Spain", ["b_spain"]),
        ("MSU, Omaha, NE", ["b_midland"]),
        ("MSU, USA", []),
        ("Zorvex, Leeds, UK", ["b_firm"]),
        ("Marlow State University, Lyon, France", []),
        ("Department of Chemistry", []),
        ("", []),
    ],
)
def test_both_methods(method, text, expected):
    assert keys(method(REGISTRY), text) == expected


def test_a_match_carries_its_evidence():
    [match] = ThreeStepsLinker(REGISTRY).link(parse("Dept Chem, Marlow State Univ, Tulsa")).chosen
    assert (match.method, match.span, match.place) == ("3sa", (11, 28), "same city")


def test_3sa_forgives_a_typo_and_word_order_but_not_another_word():
    linker = ThreeStepsLinker(REGISTRY)
    assert keys(linker, "State Univ Marlouw, USA") == ["b_marlow"]
    assert keys(linker, "Quincy State Univ, USA") == []


def test_setratio():
    assert setratio(["a", "b"], ["b", "a"]) == 1
    assert setratio(["univ", "oslo"], ["univ"]) == pytest.approx(2 / 3)
    assert setratio(["abcd"], ["abcx"]) == pytest.approx(0.75)


def test_cosine():
    assert cosine(["a", "b"], ["a", "c"]) == pytest.approx(0.5)
    assert cosine([], ["a"]) == 0


def test_affro_completes_a_generic_name_and_follows_successors():
    linker = AffroLinker(REGISTRY)
    assert keys(linker, "University Hospital, Bremen, Germany") == ["b_hospital"]
    assert keys(linker, "Ashby Institute") == ["b_new"]


@pytest.mark.parametrize(
    ("text", "strict"),
    [
        ("Zorvex, Leeds, UK", Parameters(specific=False)),
        ("Marlow State University Downtown, USA", Parameters(sim_u=0.95)),
        ("Wexcombe Institute of Applied Ocean Physics Research Physics", Parameters(sim_o=0.9)),
        ("Quill Pen Ink Well Nib Quire Marlow State University, USA", Parameters(window=9)),
    ],
)
def test_each_of_affros_parameters_matters(text, strict):
    assert len(keys(AffroLinker(REGISTRY, parameters=Parameters(sim_o=0.8)), text)) == 1
    assert keys(AffroLinker(REGISTRY, parameters=strict), text) == []
