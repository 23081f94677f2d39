"""Every figure under every filter, against a brute-force count on a random hierarchy."""

from itertools import combinations

import pytest

from affilgraph.errors import InputError
from affilgraph.export import publications as exported
from affilgraph.graph.counts.selection import Selection
from affilgraph.query import rankings
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.session import Session
from tests.query.test_counting import MEASURES, assert_figures
from tests.query.worlds import COUNTRIES, TYPES, random_world

WORLD = random_world(3, papers=90)
YEARS = {"from_year": 2015}
FILTERS = [
    {},
    {"type": ["article", "review"]},
    {"max_addresses": 2},
    {"basis": "people"},
    {"likely": False},
    {"type": ["article", "unknown"], "max_addresses": 3, "basis": "people", "likely": False},
]
SOME_UNITS = ["g0", "i2", "i5", *(f"u{n}" for n in range(0, 16, 3))]


@pytest.fixture(scope="module")
def stored_world():
    return WORLD


@pytest.fixture(params=FILTERS, ids=lambda filters: "+".join(filters) or "none")
def filters(request):
    return request.param


@pytest.fixture
def world(filters):
    return WORLD.filtered(**filters)


def ids_of(world, *units):
    return {paper.id for paper in world.papers_of(*units, **YEARS)}


def grounds_of(unit, filters):
    every = ids_of(WORLD.filtered(**filters), unit)
    by_address = ids_of(WORLD.filtered(**filters | {"basis": "address"}), unit)
    written = ids_of(WORLD.filtered(**filters | {"basis": "address", "likely": False}), unit)
    return {"written": written, "likely": by_address - written, "people": every - by_address}


def listed(asked, unit, **question):
    return {each.id: each for each in asked.publications(unit, **YEARS, **question).items}


def test_the_world_has_counts_on_every_ground():
    grounds = [grounds_of(unit, {"basis": "people"}) for unit in SOME_UNITS]
    assert all(any(each[ground] for each in grounds) for ground in grounds[0])


def test_every_figure_of_every_unit(asked, world, filters):
    for unit in asked.compare(list(world.parents), **YEARS, **filters).items:
        assert_figures(unit, world.figures(unit.id, **YEARS))
        grounds = grounds_of(unit.id, filters).values()
        assert [unit.written, unit.likely, unit.by_people] == list(map(len, grounds))
    merged = asked.metrics("i2", predecessors=True, **YEARS, **filters)
    assert_figures(merged, world.figures("i0", "i1", "i2", **YEARS))


def test_subtrees_and_ancestors(asked, world, filters):
    for root in SOME_UNITS:
        beneath = [unit for unit in world.parents if root in world.line(unit)]
        sizes = {u: size for u in beneath if (size := len(ids_of(world, u))) or u == root}
        subtree = asked.subtree(root, **YEARS, **filters)
        assert {node.id: node.publications for node in subtree.nodes} == sizes
        assert {(edge.child, edge.parent) for edge in subtree.edges} == {
            (unit, parent) for unit in sizes for parent in world.parents[unit] if parent in sizes
        }
        for node in subtree.nodes:
            assert node.direct == sizes[node.id] - world.placed(node.id, **YEARS)
        assert subtree.nodes[0].likely == len(grounds_of(root, filters)["likely"])
        above = asked.ancestors(root, **YEARS, **filters).items
        assert {unit.id: unit.publications for unit in above} == {
            unit: len(ids_of(world, unit)) for unit in world.line(root) - {root}
        }


def test_coverage_tells_faculties_from_floating_units_and_leads_to_both(asked, world, filters):
    for institution in world.institutions:
        placed = ids_of(world, *(u for u, above in world.parents.items() if institution in above))
        has_faculties = bool(WORLD.papers_of(*WORLD.faculties(institution)))
        reached = ids_of(world, *world.faculties(institution)) if has_faculties else placed
        [coverage] = asked.metrics(institution, **YEARS, **filters).coverage
        assert (coverage.has_faculties, coverage.placed) == (has_faculties, len(placed))
        assert (coverage.first_level, coverage.floating) == (len(reached), len(placed - reached))
        assert listed(asked, institution, reach="first_level", **filters).keys() == reached
        assert listed(asked, institution, reach="floating", **filters).keys() == placed - reached


def test_each_count_leads_to_its_publications_and_their_reasons(asked, world, filters):
    for unit in SOME_UNITS:
        papers = {paper.id: paper for paper in world.papers_of(unit, **YEARS)}
        found = listed(asked, unit, **filters)
        assert found.keys() == papers.keys()
        for id, each in found.items():
            expected = world.fraction(papers[id], [unit])
            assert each.address_fractional == pytest.approx(expected, abs=1e-6)
            assert (each.type, len(each.reasons)) == (
                TYPES[papers[id].type],
                len(each.affiliations),
            )
        for ground, ids in grounds_of(unit, filters).items():
            assert {id for id, each in found.items() if each.counted_as == ground} == ids
            assert listed(asked, unit, counted_as=ground, **filters).keys() == ids
        direct = listed(asked, unit, direct=True, **filters)
        assert len(direct) == len(papers) - world.placed(unit, **YEARS)
        used = [text for each in found.values() for text in each.affiliations]
        strings = asked.strings(unit, **YEARS, **filters).items
        assert {each.id: each.publications for each in strings} == {s: used.count(s) for s in used}


def test_an_answer_says_what_it_left_out(asked, world, filters):
    for unit in SOME_UNITS:
        applied = asked.subtree(unit, **YEARS, **filters).filters
        if not filters:
            assert applied is None
            continue
        whole = WORLD.filtered(basis=filters.get("basis", "address"))
        lost = [p for p in whole.papers_of(unit, **YEARS) if p.id not in ids_of(world, unit)]
        mistyped = [p for p in lost if TYPES[p.type] not in filters.get("type", TYPES.values())]
        crowded = [p for p in lost if len(p.strings) > filters.get("max_addresses", 99)]
        crowded = [paper for paper in crowded if paper not in mistyped]
        assert applied.left_out.model_dump() == {
            "other_type": sum(paper.type is not None for paper in mistyped),
            "unknown_type": sum(paper.type is None for paper in mistyped),
            "too_many_addresses": len(crowded),
            "only_likely": len(lost) - len(mistyped) - len(crowded),
        }


def test_rankings_and_their_pages(asked, world, filters, monkeypatch):
    monkeypatch.setattr(rankings, "COUNTED_AT_ONCE", 2)
    figures = {unit: world.figures(unit, **YEARS) for unit in world.institutions}
    for by in MEASURES:
        scores = {
            unit: -1 if each[by] is None else round(each[by], 6)
            for unit, each in figures.items()
            if each["publications"]
        }
        expected = sorted((1 + sum(s > scores[id] for s in scores.values()), id) for id in scores)
        page = asked.ranking(by=by, limit=2, offset=1, **YEARS, **filters)
        assert [(unit.rank, unit.id) for unit in page.items] == expected[1:3]
        assert page.total == len(expected)
    for parent in SOME_UNITS:
        ranked = asked.ranking(parent=parent, **YEARS, **filters).items
        sizes = {u: len(ids_of(world, u)) for u, above in world.parents.items() if parent in above}
        assert {u.id: u.publications for u in ranked} == {u: n for u, n in sizes.items() if n}


def test_collaboration(asked, world, filters):
    papers = [paper for paper in world.papers if paper.within(**YEARS)]
    for unit in SOME_UNITS[1:5]:
        apart = [p for p in world.kinds if p not in world.line(unit) and unit not in world.line(p)]
        joint = {p: n for p in apart if (n := len(ids_of(world, unit) & ids_of(world, p)))}
        found = asked.collaborators(unit, by="unit", **YEARS, **filters).items
        assert {each.id: each.joint_publications for each in found} == joint
    for question, members, of_paper in (
        ({"units": SOME_UNITS}, SOME_UNITS, world.units_of),
        ({"countries": True}, COUNTRIES, world.countries_of),
    ):
        sets = list(map(of_paper, papers))
        pairs = {
            frozenset(pair): sum({*pair} <= s for s in sets) for pair in combinations(members, 2)
        }
        edges = asked.collaboration(**question, **YEARS, **filters).edges
        assert {frozenset([e.source, e.target]): e.joint_publications for e in edges} == {
            pair: joint for pair, joint in pairs.items() if joint
        }


def test_the_export_of_publications(shared_graph, fill, world, filters):
    rows = exported.rows(shared_graph(fill), Selection.of(**YEARS, **filters))
    rows = {row["id"]: row for row in rows}
    assert {id: {*row["unit_ids"], *row["ancestor_ids"]} for id, row in rows.items()} == {
        paper.id: world.units_of(paper) for paper in world.papers if paper.within(**YEARS)
    }
    for unit in SOME_UNITS:
        grounds = grounds_of(unit, filters)
        for ground, column in ("likely", "likely_ids"), ("people", "by_people_ids"):
            assert {id for id, row in rows.items() if unit in row[column]} == grounds[ground]


def test_one_type_needs_no_list_and_a_wrong_value_is_refused(asked):
    assert asked.metrics("i2", type="review") == asked.metrics("i2", type=["review"])
    for wrong in {"type": "Artikel"}, {"max_addresses": 0}, {"basis": "staff"}:
        with pytest.raises(InputError, match=next(iter(wrong))):
            asked.metrics("i2", **wrong)
    with pytest.raises(InputError, match="needs an institution"):
        asked.publications("u1", reach="floating")


def test_coverage_is_right_on_a_graph_that_stores_no_counts_of_faculties(
    graph, fill, settings, run_cypher
):
    fill(graph, settings)
    asked = AffiliationGraph(Session(graph, settings))
    expected = [asked.metrics(unit).coverage for unit in WORLD.institutions]
    run_cypher("MATCH (unit:Unit) REMOVE unit.year_in_faculties")
    assert [asked.metrics(unit).coverage for unit in WORLD.institutions] == expected
    assert any(each.floating for [each] in expected)
