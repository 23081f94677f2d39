"""Every figure against a brute-force count on random hierarchies."""

from itertools import combinations

import pytest

from affilgraph.query import rankings
from tests.query.worlds import COUNTRIES, random_world

RANGES = [{}, {"from_year": 2016, "to_year": 2017}, {"to_year": 2015}, {"from_year": 2019}]
MEASURES = [
    "publications",
    "address_fractional",
    "author_fractional",
    "citations",
    "mean_citations",
    "h_index",
]


@pytest.fixture(scope="module", params=[1, 2])
def stored_world(request):
    return random_world(request.param)


@pytest.fixture
def world(stored_world):
    return stored_world


def assert_figures(actual, expected):
    assert actual.model_dump(include=set(expected)) == pytest.approx(expected, abs=1e-5)


def test_every_figure_of_every_unit(world, asked):
    for years in RANGES:
        compared = asked.compare(list(world.parents), **years).items
        assert [unit.id for unit in compared] == list(world.parents)
        for unit in compared:
            assert_figures(unit, world.figures(unit.id, **years))


def test_metrics_by_year_and_coverage(world, asked):
    for unit in world.institutions:
        metrics = asked.metrics(unit)
        undated = [paper for paper in world.papers_of(unit) if paper.year is None]
        assert_figures(metrics, world.figures(unit))
        assert metrics.without_year == len(undated)
        assert sum(year.publications for year in metrics.by_year) == metrics.publications
        for each in metrics.by_year:
            if each.year:
                assert_figures(each, world.figures(unit, from_year=each.year, to_year=each.year))
        [coverage] = metrics.coverage
        assert (coverage.publications, coverage.placed) == (
            metrics.publications,
            world.placed(unit),
        )


def test_institutions_and_the_unplaced_rest_add_up_to_all_publications(world, asked):
    shared_out = sum(unit.address_fractional for unit in asked.ranking().items)
    assert shared_out + float(world.unplaced()) == pytest.approx(len(world.papers))
    assert asked.overview().unplaced_fractional == pytest.approx(float(world.unplaced()))


def test_subtree_holds_the_units_that_published_then(world, asked):
    for root in ["g0", *world.institutions]:
        years = RANGES[1]
        beneath = [unit for unit in world.parents if root in world.line(unit)]
        sizes = {unit: len(world.papers_of(unit, **years)) for unit in beneath}
        sizes = {unit: size for unit, size in sizes.items() if size or unit == root}
        subtree = asked.subtree(root, **years)
        assert {node.id: node.publications for node in subtree.nodes} == sizes
        assert {(edge.child, edge.parent) for edge in subtree.edges} == {
            (unit, parent) for unit in sizes for parent in world.parents[unit] if parent in sizes
        }
        order = [node.id for node in subtree.nodes]
        assert all(order.index(edge.parent) < order.index(edge.child) for edge in subtree.edges)
        for node in subtree.nodes:
            assert node.direct == sizes[node.id] - world.placed(node.id, **years)
            assert node.depth == min(p.index(root) for p in world.paths(node.id) if root in p)


def test_a_spanning_tree_keeps_every_unit_and_count_with_one_parent(world, asked):
    for root in ["g0", *world.institutions]:
        dag, tree = asked.subtree(root), asked.subtree(root, shape="tree")
        assert [(n.id, n.publications) for n in tree.nodes] == [
            (n.id, n.publications) for n in dag.nodes
        ]
        assert [edge.child for edge in tree.edges] == [node.id for node in tree.nodes[1:]]
        assert set(tree.edges) <= set(dag.edges)


def test_pages_depth_and_minimum_size_select_from_the_whole_subtree(world, asked):
    root = asked.ranking().items[0].id
    whole = asked.subtree(root)
    pages = [asked.subtree(root, limit=3, offset=n) for n in range(0, whole.total, 3)]
    assert [node for page in pages for node in page.nodes] == whole.nodes
    assert [edge for page in pages for edge in page.edges] == whole.edges
    assert asked.subtree(root, depth=1).nodes == [n for n in whole.nodes if n.depth <= 1]
    large = asked.subtree(root, min_publications=10).nodes
    assert [node.id for node in large] == [n.id for n in whole.nodes if n.publications >= 10]
    children = {unit.id for unit in asked.children(root).items}
    assert children == {node.id for node in whole.nodes if node.depth == 1}
    assert len(children) == whole.nodes[0].children


def test_ancestors_and_paths(world, asked):
    for unit in list(world.parents)[-5:]:
        assert {each.id for each in asked.ancestors(unit).items} == world.line(unit) - {unit}
        paths = [[step.id for step in reversed(path)] for path in asked.unit(unit).paths]
        assert all(path in world.paths(unit) for path in paths)
        assert len(paths) == min(20, len(world.paths(unit)))


@pytest.mark.parametrize("by", MEASURES)
def test_rankings(world, asked, by):
    years = RANGES[1]
    figures = {unit: world.figures(unit, **years) for unit in world.institutions}
    scores = {
        unit: -1 if each[by] is None else round(each[by], 6)
        for unit, each in figures.items()
        if each["publications"]
    }
    ranking = asked.ranking(by=by, **years)
    assert {unit.id: unit.rank for unit in ranking.items} == {
        unit: 1 + sum(other > score for other in scores.values()) for unit, score in scores.items()
    }


@pytest.mark.parametrize("by", ["publications", "address_fractional", "h_index", "citations"])
def test_a_page_of_a_ranking_is_part_of_the_whole(world, asked, by, monkeypatch):
    monkeypatch.setattr(rankings, "SIZES", (32, 16, 4))
    for question in RANGES[1], {"umbrellas": True}, {"country": "FR"}:
        whole = asked.ranking(by=by, **question)
        for offset in 0, 2:
            page = asked.ranking(by=by, limit=2, offset=offset, **question)
            assert (page.items, page.total) == (whole.items[offset : offset + 2], whole.total)


def test_who_is_ranked(world, asked):
    def ranked(**question):
        return {unit.id for unit in asked.ranking(**question).items}

    def publishing(units):
        return {unit for unit in units if world.papers_of(unit)}

    assert ranked(umbrellas=True) == publishing(world.institutions + world.umbrellas)
    assert ranked(country="fr") == publishing(
        u for u in world.institutions if world.country(u) == "FR"
    )
    for parent in world.institutions:
        assert ranked(parent=parent) == publishing(
            u for u, p in world.parents.items() if parent in p
        )


def test_predecessors_count_once_and_a_divided_one_not_at_all(world, asked):
    merged = "i0", "i1", "i2"
    for years in RANGES:
        assert_figures(
            asked.metrics("i2", predecessors=True, **years), world.figures(*merged, **years)
        )
    assert_figures(asked.metrics("i4", predecessors=True), world.figures("i4"))
    ranking = {unit.id: unit for unit in asked.ranking(predecessors=True).items}
    assert ranking.keys() == {u for u in world.institutions[2:] if u == "i2" or world.papers_of(u)}
    assert_figures(ranking["i2"], world.figures(*merged))
    assert asked.publications("i2", predecessors=True).total == ranking["i2"].publications


def test_coverage_takes_in_the_predecessors(world, asked):
    merged = {"i0", "i1", "i2"}
    beneath = [unit for unit, parents in world.parents.items() if merged & set(parents)]
    for years in RANGES:
        total, placed = (len(world.papers_of(*units, **years)) for units in (merged, beneath))
        [coverage] = asked.metrics("i2", predecessors=True, **years).coverage
        assert (coverage.publications, coverage.placed) == (total, placed)
        [compared] = asked.compare(["i2"], predecessors=True, **years).items
        ranking = {unit.id: unit for unit in asked.ranking(predecessors=True, **years).items}
        assert compared.coverage == ranking["i2"].coverage == pytest.approx(placed / total, 1e-5)


def test_each_figure_leads_to_its_publications(world, asked):
    years = RANGES[1]
    for unit in list(world.parents)[::3]:
        papers = {paper.id: paper for paper in world.papers_of(unit, **years)}
        listed = asked.publications(unit, **years).items
        assert sorted(each.id for each in listed) == sorted(papers)
        for each in listed:
            paper = papers[each.id]
            assert each.address_fractional == pytest.approx(world.fraction(paper, [unit]), abs=1e-6)
            assert each.author_fractional == pytest.approx(
                world.fraction(paper, [unit], True), abs=1e-6
            )
        direct = asked.publications(unit, direct=True, **years).total
        assert direct == len(papers) - world.placed(unit, **years)
        used = [
            s
            for paper in papers.values()
            for s in paper.strings
            if any(unit in world.line(n) for n in world.strings[s])
        ]
        strings = asked.strings(unit, **years).items
        assert {each.id: each.publications for each in strings} == {s: used.count(s) for s in used}


@pytest.mark.parametrize("by", ["institution", "unit"])
def test_collaborators(world, asked, by):
    partners = [u for u in world.parents if u[0] == {"institution": "i", "unit": "u"}[by]]
    for unit in ["g1", "i2", "u3", "u12"]:
        apart = [p for p in partners if p not in world.line(unit) and unit not in world.line(p)]
        papers = world.papers_of(unit, from_year=2015)
        joint = {p: sum(p in world.units_of(paper) for paper in papers) for p in apart}
        found = asked.collaborators(unit, by=by, from_year=2015).items
        assert {each.id: each.joint_publications for each in found} == {
            p: n for p, n in joint.items() if n
        }
        for each in found[:2]:
            assert (
                asked.publications(unit, with_unit=each.id, from_year=2015).total == joint[each.id]
            )


def test_countries_and_the_international_share(world, asked):
    spreads = [world.countries_of(paper) for paper in world.papers_of("i2")]
    found = asked.collaborators("i2", by="country")
    abroad = {
        c: sum(c in spread for spread in spreads) for c in COUNTRIES if c != world.country("i2")
    }
    assert {each.id: each.joint_publications for each in found.items} == abroad
    assert found.international == sum(len(spread) > 1 for spread in spreads)
    assert found.with_country == sum(map(bool, spreads))
    assert asked.publications("i2", with_country="FR").total == abroad["FR"]


def test_networks(world, asked):
    def expected(members, of_paper):
        sets = [of_paper(paper) for paper in world.papers if paper.within(to_year=2018)]
        pairs = {
            frozenset(pair): sum({*pair} <= s for s in sets) for pair in combinations(members, 2)
        }
        return {pair: joint for pair, joint in pairs.items() if joint}

    def ties(*units, **question):
        edges = asked.collaboration(*units, to_year=2018, **question).edges
        return {frozenset([tie.source, tie.target]): tie.joint_publications for tie in edges}

    assert ties() == expected(world.institutions, world.units_of)
    assert ties(["u1", "u5", "i0"]) == expected(["u1", "u5", "i0"], world.units_of)
    assert ties(countries=True) == expected(COUNTRIES, world.countries_of)


def test_overview(world, asked):
    overview = asked.overview()
    reached = [world.units_of(paper) for paper in world.papers]
    assert overview.publications.total == len(world.papers)
    assert overview.publications.in_unit == sum(map(bool, reached))
    assert overview.publications.placed == sum(any(u[0] == "u" for u in each) for each in reached)
    assert overview.strings.in_unit == sum(map(bool, world.strings.values()))
    assert overview.mentions == sum(len(paper.strings) for paper in world.papers)
    assert overview.without_year == sum(paper.year is None for paper in world.papers)
    assert overview.institutions == sum(bool(world.papers_of(u)) for u in world.institutions)
