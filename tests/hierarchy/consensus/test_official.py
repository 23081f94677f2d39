from affilgraph.hierarchy.chart import Chart, ChartUnit

ROOT = ChartUnit(key="0aldermoo", name="Aldermoor University")
CHART = Chart(
    ROOT,
    (
        ChartUnit(key="sci", name="Faculty of Science", parents=("0aldermoo",)),
        ChartUnit(key="med", name="Faculty of Medicine", parents=("0aldermoo",)),
        ChartUnit(
            key="chem",
            name="Department of Chemistry",
            other_names=("Molecular Sciences Department", "UMR 9911"),
            parents=("sci",),
            first_year=1990,
            domain="chem.aldermoor.example",
        ),
        ChartUnit(key="sci-psy", name="Department of Psychology", parents=("sci",)),
        ChartUnit(key="med-psy", name="Department of Psychology", parents=("med",)),
    ),
    "0aldermoo",
)


def test_a_sub_unit_with_a_record_is_that_organisation_even_unlinked(aldermoor):
    strings = ["Centre for Ocean Research", "Ctr Ocean Res", "ACOR"]
    found = aldermoor(strings)
    assert {found.key(text) for text in strings} == {"0oceanctr"}


def test_strings_put_a_registered_centre_in_its_faculty_and_a_group_in_it(aldermoor):
    text = "Plankton Group, Centre for Ocean Research, Fac Sci"
    assert aldermoor({text: 9, "Centre for Ocean Research, Fac Sci": 20}).path(text) == [
        "Fac Sci",
        "Centre for Ocean Research",
        "Plankton Group",
    ]


def test_a_registered_laboratory_named_alone_finds_an_institution(hierarchy):
    text = "Soft Matter Laboratory, Lyon, France"
    assert hierarchy([text]).key(text) == "0softlab0"


def test_a_name_used_far_from_the_registered_unit_is_another_unit(hierarchy):
    text = "Ctr Ocean Res, Aldermoor University, Brest, France"
    assert hierarchy({text: 3}).key(text) != "0oceanctr"


def test_an_institution_s_own_acronym_is_no_unit_of_it(hierarchy):
    text = "BRH, Brannock Hospital, Lyon, France"
    assert hierarchy([text]).key(text) == "0brannock"


def test_institutions_share_a_laboratory_by_its_code(hierarchy):
    strings = [f"{name} University, UMR 9911, Lyon, France" for name in ("Aldermoor", "Belrive")]
    found = hierarchy(strings)
    assert found.key(strings[0]) == found.key(strings[1])
    assert set(found.parents[found.key(strings[0])]) == {"0aldermoo", "0belrive0"}


def test_a_chart_gives_all_its_units_without_any_string(hierarchy):
    found = hierarchy([], charts=[CHART])
    assert set(found.units) == {"0aldermoo", *(unit.key for unit in CHART.units)}
    reason = found.parents["chem"]["sci"]
    assert (reason.source, reason.support, reason.first_year) == ("chart", 0, 1990)


def test_a_chart_outranks_the_strings(aldermoor):
    found = aldermoor({"Dept Chem, Fac Med": 9, "Dept Mol Sci": 1}, charts=[CHART])
    assert found.key("Dept Chem, Fac Med") == found.key("Dept Mol Sci") == "chem"
    assert list(found.parents["chem"]) == ["sci"]


def test_a_chart_s_code_finds_its_unit_under_any_name(aldermoor):
    text = "Laboratoire Kastler UMR9911"
    assert aldermoor([text], charts=[CHART]).key(text) == "chem"


def test_discovered_units_hang_beneath_a_chart(aldermoor):
    text = "Catalysis Lab, Dept Chem"
    path = aldermoor([text], charts=[CHART]).path(text)
    assert path == ["Faculty of Science", "Department of Chemistry", "Catalysis Lab"]


def test_namesakes_in_a_chart_are_told_apart_by_their_faculty(aldermoor):
    found = aldermoor(["Dept Psychol, Fac Med", "Dept Psychol"], charts=[CHART])
    assert found.key("Dept Psychol, Fac Med") == "med-psy"
    assert found.reasons("Dept Psychol") == {"0aldermoo": "ambiguous"}


def test_an_e_mail_domain_finds_a_chart_unit(hierarchy):
    text = "Aldermoor University, Lyon, France. ann@lab.chem.aldermoor.example"
    assert hierarchy([text], charts=[CHART]).reasons(text) == {"chem": "domain"}


def test_a_chart_serves_an_institution_without_a_record(hierarchy):
    root = ChartUnit(key="kit", name="Kilima Institute of Agriculture")
    soil = ChartUnit(key="soil", name="Department of Soil Science", parents=("kit",))
    text = "Kilima Inst Agr, Dept Soil Sci, Nairobi, Kenya"
    found = hierarchy([text], charts=[Chart(root, (soil,), "unlinked:KE")])
    assert found.key(text) == "soil"
    assert set(found.units) == {"kit", "soil"}


def test_a_chart_unit_of_two_unregistered_institutions_lies_beneath_both(hierarchy):
    roots = [ChartUnit(key=name, name=f"{name} University") for name in ("Kilima", "Mbega")]
    joint = ChartUnit(key="joint", name="Soil Laboratory", parents=("Kilima", "Mbega"))
    text = "Mbega Univ, Soil Lab, Nairobi, Kenya"
    found = hierarchy([text], charts=[Chart(root, (joint,), "unlinked:KE") for root in roots])
    assert set(found.parents["joint"]) == {"Kilima", "Mbega"}
    assert found.key(text) == "joint"


def test_a_bare_name_means_the_chart_namesake_that_strings_nearly_always_give(aldermoor):
    units = (
        ChartUnit(key="sci", name="Faculty of Science", parents=("0aldermoo",)),
        ChartUnit(key="med", name="Faculty of Medicine", parents=("0aldermoo",)),
        ChartUnit(key="usual", name="Department of Biology", parents=("sci",)),
        ChartUnit(key="rare", name="Department of Biology", parents=("med",)),
    )
    charts = [Chart(ChartUnit(key="0aldermoo", name="Aldermoor University"), units, "0aldermoo")]
    for uses, key in (20, "usual"), (5, "0aldermoo"):
        strings = {"Dept Biol, Fac Sci": uses, "Dept Biol, Fac Med": 1, "Dept Biol": 9}
        assert aldermoor(strings, charts=charts).key("Dept Biol") == key
