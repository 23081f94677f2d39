"""The examples are those of Backes, Hienert and Dietze (2022), by figure or section."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from affilgraph.errors import InputError
from affilgraph.hierarchy.backes.method import PaperMethod
from affilgraph.hierarchy.backes.normalisation import equivalent, normal_terms, normalise
from affilgraph.hierarchy.backes.representation import (
    LEVELS,
    features,
    generalisations,
    labelled_terms,
    represent,
)
from affilgraph.hierarchy.notation import read_representation
from affilgraph.link.result import Links
from affilgraph.parse.parser import parse
from affilgraph.query import representations

GIFTEDNESS = "Univ Trier, Dept Psychol, Chair Giftedness Res & Educ, D-54286 Trier, Germany"


def written(text):
    [one] = PaperMethod().represent(parse(text), Links(), None)
    return one


def pairs(**terms):
    return frozenset((label, term) for label, text in terms.items() for term in text.split())


@pytest.fixture
def paper(stage):
    def ingest(*texts, method="paper", year=None):
        stage.use(method)
        stage.store_written((t, written(t).block, written(t).path, year) for t in texts)
        stage.update()
        return stage

    return ingest


def test_figure_7_terms_are_labelled_by_their_component_and_as_other():
    representation = represent(parse(GIFTEDNESS))

    assert representation == pairs(university="trier", other="psychol", chair="giftedness educ")
    assert features(representation) == {
        *("university:trier", "chair:giftedness", "chair:educ"),
        *("other:trier", "other:giftedness", "other:educ", "other:psychol"),
    }


@pytest.mark.parametrize(
    ("keyword", "level"),
    [
        ("Univ", 0),
        *((k, 1) for k in ("Assoc", "Acad", "College", "Klin", "Fak", "Ctr")),
        *((k, 1) for k in ("Amt", "Werk", "Ltd", "Campus", "Sect")),
        *((k, 2) for k in ("Seminar", "Anstalt", "Archive")),
        ("Area", 3),
        *((k, 4) for k in ("Dept", "Group", "Ls", "Fach")),
    ],
)
def test_table_2_keywords_have_their_levels(keyword, level):
    [(label, term)] = labelled_terms(f"{keyword} Hydrol")
    assert (LEVELS[label], term) == (level, "hydrol")


@pytest.mark.parametrize(
    ("text", "caption"),
    [
        ("Fachhsch Trier", "UNI:{Fh, Trier}"),
        ("Deutsch Krebszentrum", "CENTRE:{Deutsch, Krebs}"),
        ("Univ Hosp, INF 672, 69120 Heidelberg", "CLI:{Univ}"),
    ],
)
def test_keywords_are_replaced_found_in_compounds_and_ranked(text, caption):
    assert written(text).caption == caption


@pytest.mark.parametrize(
    ("a", "b", "expected"),
    [
        ("wesfalen", "westfalen", True),
        ("tuebingen", "tubingen", True),
        ("energien", "energie", True),
        ("hiedelberg", "heidelberg", True),
        ("abcdefgh", "abxdefgh", False),
        ("abcde", "abcd", False),
        ("society", "soc", False),
    ],
)
def test_terms_are_equivalent_below_an_eighth_of_edits_or_above_four_fifths_of_prefix(
    a, b, expected
):
    assert equivalent(a, b) is expected


def test_a_chain_of_equivalents_becomes_its_most_frequent_term():
    assert not equivalent("energie", "energiens")
    normal = normal_terms({"energie": 1, "energien": 2, "energiens": 5, "trier": 1})
    assert normal == dict.fromkeys(["energie", "energien", "energiens"], "energiens") | {
        "trier": "trier"
    }


def test_normalisation_repeats_as_merging_brings_terms_into_the_window():
    apart = {f"tucxxxxxxxxx{letter}": 1 for letter in "abcdefghijklmnopqrstuvwxyz"}
    assert normal_terms({"tubingen": 1, "tuebingen": 2} | apart)["tubingen"] == "tuebingen"


def test_an_unlabelled_term_is_normalised_with_the_labelled_ones():
    typo, right = pairs(other="wesfalen"), pairs(university="westfalen")
    assert normalise({typo: 1, right: 3})[typo] == pairs(other="westfalen")


def test_figure_10_the_most_specific_label_goes_first():
    chair = pairs(university="x", faculty="y", chair="z")
    assert generalisations(chair) == [pairs(university="x", faculty="y")]
    assert generalisations(pairs(university="x", faculty="y")) == [pairs(university="x")]
    assert generalisations(pairs(faculty="y", centre="z")) == []


def test_figure_9_levels_that_no_string_names_are_interpolated(paper):
    stage = paper(GIFTEDNESS, year=2010)
    trier, psychol, chair = "UNI:{Trier}", "OTHER:{Psychol}", "CHAIR:{Educ, Giftedness}"

    edges = stage.edges(by="name")
    assert {pair: edge["source"] for pair, edge in edges.items()} == {
        (f"{trier}, {psychol}", trier): "interpolated",
        (f"{trier}, {chair}", trier): "interpolated",
        (f"{trier}, {chair}, {psychol}", f"{trier}, {psychol}"): "subset",
        (f"{trier}, {chair}, {psychol}", f"{trier}, {chair}"): "subset",
    }
    assert {(e["support"], e["first_year"], e["last_year"]) for e in edges.values()} == {
        (1, 2010, 2010)
    }
    observed = stage.cypher("MATCH (unit:Unit {inferred: false}) RETURN unit.id AS id")
    assert {row["id"] for row in observed} == stage.units_of(GIFTEDNESS)


def test_figure_11_a_joint_centre_joins_components_but_not_minimal_elements(paper):
    texts = "Univ Bonn", "Univ Mainz", "Univ Trier", "Univ Bonn, Univ Mainz, Ctr Hydrol"
    stage = paper(*texts)
    minimal = stage.graph.reading(lambda tx: representations.minimal_elements(tx, texts))
    component = stage.graph.reading(representations.components)
    [bonn], [mainz], [trier], joint = (minimal[text] for text in texts)

    assert joint == {bonn, mainz}
    assert component[bonn] == component[mainz] != component[trier]
    [centre] = stage.units_of(texts[3])
    assert set(stage.unit(centre)["top_level_ids"]) == stage.units_of(texts[0]) | stage.units_of(
        texts[1]
    )


def test_figure_12_the_same_terms_under_another_label_are_one_unit(paper):
    chair, bare = "Univ Trier, Chair Giftedness Res & Educ", "Univ Trier, Giftedness Res & Educ"
    stage = paper(chair, bare, GIFTEDNESS)

    assert stage.units_of(chair) == stage.units_of(bare) != stage.units_of(GIFTEDNESS)


def test_figure_15_a_missing_comma_is_conflated_and_the_faculty_lies_above(paper):
    comma, none, faculty = (
        f"Univ Trier, {rest}" for rest in ("Dept Earth Sci, FB VI", "Dept Earth Sci FB VI", "FB VI")
    )
    stage = paper(comma, none, faculty)
    [department], [above] = stage.units_of(comma), stage.units_of(faculty)

    assert stage.units_of(none) == {department}
    assert (department, above) in stage.edges()


@pytest.mark.parametrize(("method", "merged"), [("paper", False), ("paper-aggressive", True)])
def test_section_4_5_only_aggressive_conflation_joins_the_same_labels(paper, method, merged):
    short, long = "Univ Heidelberg", "Ruprecht Karl Univ Heidelberg"
    comp, ling, law = (f"{short}, Dept {name}" for name in ("Comp", "Comp Ling", "Law"))
    stage = paper(short, long, comp, ling, law, method=method)

    assert (stage.units_of(short) == stage.units_of(long)) is merged
    assert (stage.units_of(comp) == stage.units_of(ling)) is merged
    assert stage.units_of(law) not in (stage.units_of(comp), stage.units_of(short))


def test_table_3_superset_linking_takes_in_a_namesake(paper):
    inside = "Univ Bonn, Inst Phys", "Bonn Rhein Sieg Univ Appl Sci, St Augustin, Germany"
    stage = paper(*inside, "Univ Trier, Inst Phys", "Max Planck Inst Math, Bonn, Germany")

    def supersets(text):
        terms = read_representation(text)
        return set(stage.graph.reading(lambda tx: representations.superset_unit_ids(tx, terms)))

    institute, namesake = map(stage.units_of, inside)
    assert len(supersets("UNI:{Bonn}")) == 3
    assert supersets("UNI:{Bonn}") > institute | namesake
    assert supersets("university:{bonn}, OTHER:{Physics}") == institute


@pytest.mark.parametrize("text", ["", "Trier", "UNI:{}", "UNI:{Trier} x", "X:{Trier}", "U" * 501])
def test_what_is_no_representation_is_refused(text):
    with pytest.raises(InputError):
        read_representation(text)


components = st.sampled_from(
    ["Univ Trier", "Med Univ Trier", "Dept Med", "Fac Med", "Fac Law", "Dept Law", "Chair Law"]
)
strings = st.sets(components, min_size=1, max_size=3).map(lambda parts: ", ".join(sorted(parts)))


@settings(max_examples=4)
@given(st.lists(strings, min_size=4, max_size=8, unique=True))
@pytest.mark.parametrize("method", ["paper", "paper-aggressive"])
def test_conflation_is_acyclic_and_independent_of_order(stage, paper, method, texts):
    stage.reset()
    at_once = paper(*texts, method=method).snapshot()
    assert stage.cypher("MATCH (unit:Unit)-[:PART_OF*]->(unit) RETURN unit") == []

    stage.reset()
    for start in (2, 1, 0):
        paper(*texts[start::3], method=method)
    assert stage.snapshot() == at_once
