"""Names as authors shorten and combine them, and strings that only look like a name."""

from dataclasses import replace
from math import log

import pytest

from affilgraph.hierarchy.consensus.represent import represent
from affilgraph.link.boosted_trees.compiler import compile_index, join_shares
from affilgraph.link.boosted_trees.linker import BoostedTreesLinker
from affilgraph.link.boosted_trees.model import shipped_model
from affilgraph.link.boosted_trees.shares import read_share
from affilgraph.link.boosted_trees.trees import Forest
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
    TOMSK,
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
    organization("local", "Ambergate University in Tulsa", TULSA),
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
    organization(
        "second",
        "Second Affiliated Hospital of Lanqiao University",
        WUHAN,
        "healthcare",
        related=["lanqiao"],
    ),
    organization("society", "Зареченское географическое общество", TOMSK, "nonprofit"),
    organization("luan", "Lu'an University of Technology", WUHAN),
    organization("aldhelm_omaha", "St Aldhelm Hospital", OMAHA, "healthcare"),
    organization("aldhelm_leeds", "St Aldhelm Hospital", type="healthcare"),
    organization(
        "velsky",
        "Зареченский государственный технический университет имени П. Р. Вельского",
        TOMSK,
    ),
    organization(
        "soils",
        "Федеральное государственное бюджетное учреждение науки Институт мерзлотных почв "
        "им. А.Б. Гдова Сибирского отделения Российской академии наук",
        TOMSK,
        "facility",
    ),
    organization(
        "rivers",
        "Fleuves, Mémoires, Paysages, Sociétés",
        LYON,
        "facility",
        parents=["council", "third"],
    ),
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
    "a far name turned round": ("Ambergate Univ, Lindley Sch, Tulsa, OK USA", {"local"}),
    "only the order tells": ("Ambergate University School of Medicine", {"local"}),
    "the other order": ("University of Ambergate School of Medicine", {"far"}),
    "a shared name": ("Department of Surgery, St Aldhelm Hospital", set()),
    "a shared name and a place": ("St Aldhelm Hospital, Omaha, NE", {"aldhelm_omaha"}),
    "a school of any subject": ("Wexcombe School of the Environment, Leeds, UK", {"wexcombe"}),
    "a school for children": ("Wexcombe Grammar School, Leeds, UK", set()),
    "a university clinic": ("Dept Urol, University Clinic Lyon, France", {"hospital"}),
    "a numbered hospital": (
        "Lanqiao Univ, Affiliated Hosp 2, Dept Surg, Wuhan, Peoples R China",
        {"lanqiao", "second"},
    ),
    "a hospital of another number": (
        "Lanqiao Univ, Affiliated Hosp 5, Wuhan, Peoples R China",
        {"lanqiao"},
    ),
    "a hospital in Chinese": ("蓝桥大学附属第二医院骨科", {"lanqiao", "second"}),
    "postcode and town first": ("430072,武汉市 蓝桥大学物理学院", {"lanqiao"}),
    "a syllable that is a stop word": ("Lu An Univ Technol, Wuhan, Peoples R China", {"luan"}),
    "an acronym with its eponym": ("ЗГТУ им. П.Р. Вельского, Томск", {"velsky"}),
    "a society is no legal form": ("Зареченское географическое общество, Томск", {"society"}),
    "no legal form": ("Институт мерзлотных почв СО РАН, Томск", {"soils"}),
    "a name with commas beside its parent": (
        "Fleuves, Mémoires, Paysages, Sociétés, Université Amélie Favrot Lyon III",
        {"rivers", "third"},
    ),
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


def test_two_parents_acronyms_do_not_name_their_joint_institute(linker):
    chosen = linker.link(parse("Univ Lyon 3, UAFL, CSFL, Inst Cardiol, Lyon, France")).chosen
    assert {KEYS[match.id] for match in chosen} - {"council"} == {"third"}


@pytest.mark.parametrize("text", ["Univ Lyon 2, Lyon, France", "Univ Lyon Hosp, Lyon, France"])
def test_a_rule_forbids_what_the_trees_believe(text):
    believing = replace(shipped_model(), judge=Forest(["chance"], [[0, 0.5, 3.0, 3.0]]))
    links = BoostedTreesLinker(Registry.of(ORGANIZATIONS[:3]), model=believing).link(parse(text))
    scores = {KEYS[match.id]: match.score for match in links.chosen + links.runners_up}
    assert scores["lyon"] == 0.04


@pytest.mark.parametrize(("parents", "expected"), [(["firm"], {"firm"}), ([], set())])
def test_a_parent_passes_together_with_its_branch_but_not_with_a_stranger(parents, expected):
    doubting = Forest(["city"], [[0, 0.5, log(0.25 / 0.75), log(0.3 / 0.7)]])
    organizations = [
        organization("firm", "Quillotronic (Germany)", KASSEL, "company"),
        organization("branch", "Quillotronic", BREMEN, "company", parents=parents),
    ]
    model = replace(shipped_model(), judge=doubting)
    linker = BoostedTreesLinker(Registry.of(organizations), model=model)
    chosen = linker.link(parse("Quillotronic, Kassel, Germany")).chosen
    assert {KEYS[match.id] for match in chosen} == expected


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
