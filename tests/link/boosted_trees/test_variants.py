"""Names as authors shorten them, and the rules that correct the trees."""

import pytest

from affilgraph.hierarchy.consensus.represent import represent
from affilgraph.link.boosted_trees.compiler import compile_index, join_shares
from affilgraph.link.boosted_trees.linker import BoostedTreesLinker
from affilgraph.link.boosted_trees.shares import read_share
from affilgraph.parse.parser import parse
from affilgraph.ror.organization import Site
from affilgraph.ror.registry import Registry
from tests.link.organizations import (
    BREMEN,
    CALI,
    KASSEL,
    KEYS,
    LYON,
    MUMBAI,
    MURCIA,
    OMAHA,
    TULSA,
    WUHAN,
    organization,
)

ORGANIZATIONS = [
    organization("lyon", "Université de Lyon", LYON),
    organization("third", "Université Amélie Favrot Lyon III", LYON, acronym="UAFL"),
    organization("hospital", "Centre Hospitalier Universitaire de Lyon", LYON, "healthcare"),
    organization("council", "Centre des Sciences Fluviales", LYON, "government", acronym="CSFL"),
    organization(
        "lab",
        "Laboratoire Aubrac-Vernet",
        LYON,
        "facility",
        labels=["UMR 9917"],
        acronym="LAVE",
        parents=["council", "third"],
    ),
    organization("pontifical", "Pontificia Universidad Valdemorana", CALI),
    organization("bombay", "Ardian Institute of Technology Bombay", MUMBAI),
    organization(
        "long",
        "Instituto Zoosanitario Experimental de Valdemora y de Torrequebrada del Segura",
        MURCIA,
        "facility",
    ),
    organization("south", "Universidad Científica del Sur", CALI),
    organization("wexcombe", "University of Wexcombe"),
    organization("tamu", "Pawhatan A&M University", TULSA),
    organization("pawhatan", "University of Pawhatan", TULSA),
    organization("firm", "Quillotronic (Germany)", KASSEL, "company"),
    organization("branch", "Quillotronic (France)", LYON, "company", parents=["firm"]),
    organization("generic", "School of Business and Management", BREMEN),
    organization("centre", "Tribology Research Center", Site("DE"), "facility", parents=["weser"]),
    organization("weser", "Weserholm University", BREMEN),
    organization("fulda", "Fuldamark University", KASSEL),
    organization("far", "University of Ambergate", OMAHA),
    organization("local", "Ambergate University in Tulsa School of Medicine", TULSA),
    organization(
        "joint",
        "Institut Orsenne",
        LYON,
        "facility",
        labels=["CSFL-UAFL"],
        parents=["council", "third"],
    ),
    organization("electro", "Valdemora University of Electro-Communications", MURCIA),
    organization("saint", "Hospital Universitario San Eustorgio", CALI, "healthcare"),
    organization("medicine", "Orlenne Universitätsmedizin Bremen", BREMEN, "healthcare"),
    organization("teaching", "Torvense University Hospital", KASSEL, "healthcare"),
    organization("pork", "Porkvaldemora", CALI, "nonprofit"),
    organization("town", "University of Omaha", OMAHA),
    organization("consultants", "Ardian Consultants", LYON, "company", acronym="VEXON"),
    organization("vexon", "Vexon (France)", Site("FR", "France"), "company"),
    organization("lanqiao", "Lanqiao University", WUHAN, labels=["蓝桥大学"]),
    organization("arts", "Lanqiao Arts College", WUHAN, labels=["蓝桥艺术学院"]),
]

CASES = {
    "a number": ("Univ Lyon 03, Fac Droit, F-69008 Lyon, France", {"third"}),
    "another number": ("Univ Lyon 2, Fac Droit, F-69008 Lyon, France", set()),
    "no number": ("Univ Lyon, Fac Droit, F-69008 Lyon, France", {"lyon"}),
    "a hospital by its city": ("Service de neurologie, CHU, Lyon", {"hospital"}),
    "a hospital around a university": ("Univ Lyon Hosp, Dept Radiol, Lyon, France", {"hospital"}),
    "an acronym beside its parent": ("LAVE, Université Lyon 3, Lyon, France", {"lab", "third"}),
    "a code beside its parent": ("CSFL UMR 9917, Lyon, France", {"lab", "council"}),
    "no ornament": ("Valdemorana Univ, Cali, Colombia", {"pontifical"}),
    "a second campus": ("Univ Valdemorana, Dept Biol, Bogota, Colombia", {"pontifical"}),
    "a renamed city": ("Ardian Institute of Technology, Mumbai, India", {"bombay"}),
    "cut short": ("Inst Zoosanitario Expt Valdemora & Torrequebrada S, Lorca, Spain", {"long"}),
    "a Spanish word that French drops": ("Univ Cient Sur, Cali, Colombia", {"south"}),
    "a school": ("Wexcombe Business Sch, Leeds, England", {"wexcombe"}),
    "initials in capitals": ("PAWHATAN A&M UNIV,TULSA,OK 74101", {"tamu"}),
    "initials run together": ("Pawhatan AandM University, Tulsa, OK, United States", {"tamu"}),
    "a firm without a place": ("Quillotronic", {"firm"}),
    "a firm abroad": ("Quillotronic, Lyon, France", {"branch"}),
    "a generic name": ("School of Business and Management", set()),
    "a generic name in its city": ("School of Business and Management, Bremen", {"generic"}),
    "a stranger's centre": ("Fuldamark Univ, Tribol Res Ctr, Kassel, Germany", {"fulda"}),
    "its own centre": ("Weserholm Univ, Tribol Res Ctr, Bremen, Germany", {"weser", "centre"}),
    "a far name turned round": ("Ambergate Univ, Lindley Sch, Tulsa, OK USA", set()),
    "two parents' acronyms": ("Univ Lyon 3, UAFL, CSFL, Inst Cardiol, Lyon, France", {"third"}),
    "a hyphen closed up": ("Valdemora Univ Electrocommun, Murcia, Spain", {"electro"}),
    "a hospital without 'University'": ("Hosp San Eustorgio, Dept ORL, Cali, Colombia", {"saint"}),
    "a compound taken apart": ("Orlenne Univ Med Bremen, Bremen, Germany", {"medicine"}),
    "a university is not its hospital": ("Torvense Univ, Inst Biol, Kassel, Germany", set()),
    "one word, misspelt": ("Provaldemora, Cali, Colombia", set()),
    "another university's school": ("Lindley Coll Med Sch Wexcombe, Leeds, England", set()),
    "an old code of a state": ("UNIV OMAHA,OMAHA,NB 68182", {"town"}),
    "Chinese with its unit": ("蓝桥大学艺术学院", {"lanqiao"}),
}


@pytest.fixture(scope="module")
def linker():
    return BoostedTreesLinker(Registry.of(ORGANIZATIONS))


@pytest.mark.parametrize(("text", "expected"), CASES.values(), ids=CASES)
def test_links(linker, text, expected):
    assert {KEYS[match.id] for match in linker.link(parse(text)).chosen} == expected


def test_a_firms_name_is_not_taken_for_anothers_acronym(linker):
    chosen = linker.link(parse("VEXON Ltd, Lyon, France")).chosen
    assert "consultants" not in {KEYS[match.id] for match in chosen}


def test_an_index_read_in_shares_is_the_index_read_whole():
    registry = Registry.of(ORGANIZATIONS)
    rows = range(len(registry))
    joined = join_shares([read_share(registry.arrays, r) for r in (rows[:9], rows[9:])], registry)
    whole = compile_index(registry)
    assert joined.keys() == whole.keys()
    assert [name for name in whole if whole[name].tobytes() != joined[name].tobytes()] == []


def test_a_school_that_stands_for_its_university_stays_a_unit(linker):
    parsed = parse("Wexcombe Business Sch, Leeds, England")
    (written,) = represent(parsed, linker.link(parsed), linker.registry)
    assert written.caption == "University of Wexcombe › Wexcombe Business Sch"
