import re
import subprocess
import sys

import pandas as pd
import py2neo
import pytest

import affilgraph
from affilgraph.errors import InputError, SetupError
from affilgraph.link.linker import THRESHOLDS
from tests.pipelines import EXAMPLE_REGISTRY, EXAMPLES


@pytest.fixture
def graph(demo_environment):
    with affilgraph.connect() as connected:
        yield connected


def test_importing_the_package_imports_nothing_heavy():
    code = "import sys, affilgraph; print(*{'neo4j', 'numpy', 'pydantic'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == ""


def test_strings_are_linked_without_a_database(monkeypatch):
    monkeypatch.setenv("AFFILGRAPH_ROR", str(EXAMPLE_REGISTRY))
    column = pd.Series(["Hoshimori Univ, Sendai, Japan", None, "Retired"])
    frame = affilgraph.link_strings(column).to_frame()
    assert list(frame["ror_ids"]) == [["https://ror.org/0zhshm146"], [], []]
    with pytest.raises(InputError, match="list of strings"):
        affilgraph.link_strings("Hoshimori University")


def test_results_are_data_frames(graph):
    faculties = graph.ranking(parent="Aldermoor University", from_year=2015).to_frame()
    assert "Faculty of Science" in list(faculties["name"])
    assert faculties["publications"].is_monotonic_decreasing
    by_year = graph.metrics("0zadmr112").to_frame()
    assert by_year["year"].dtype == "Int64"
    assert by_year["publications"].sum() == graph.unit("0zadmr112").publications
    assert graph.subtree("0zadmr112").to_frame()["parent_ids"][1] == ["0zadmr112"]


def test_an_empty_result_keeps_its_columns(graph):
    empty = graph.publications("0zadmr112", to_year=1900).to_frame()
    assert empty.empty
    assert list(empty.columns) == list(graph.publications("0zadmr112").to_frame().columns)


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        ({"from_year": "recent"}, "from_year"),
        ({"year_from": 2019}, "year_from"),
        ({"depth": -1}, "depth"),
    ],
)
def test_bad_arguments_are_named(graph, arguments, complaint):
    with pytest.raises(InputError, match=complaint):
        graph.subtree("0zadmr112", **arguments)


def test_text_that_is_not_unicode_is_refused(graph):
    for ask in graph.search, graph.unit, graph.match, graph.supersets:
        with pytest.raises(InputError, match="unicode"):
            ask("Universit\udce4t")


def test_a_home_that_is_not_there_is_not_created(tmp_path):
    with pytest.raises(InputError, match="no folder"):
        affilgraph.connect(tmp_path / "typo")


def test_a_subtree_as_a_py2neo_subgraph(graph):
    subtree, subgraph = graph.subtree("0zadmr112"), graph.py2neo_subgraph("0zadmr112")
    assert isinstance(subgraph, py2neo.Subgraph)
    assert {n["id"]: n["publications"] for n in subgraph.nodes} == {
        n.id: n.publications for n in subtree.nodes
    }
    assert {(r.start_node["id"], r.end_node["id"]) for r in subgraph.relationships} == {
        (edge.child, edge.parent) for edge in subtree.edges
    }


def test_a_missing_extra_is_named(graph, monkeypatch):
    monkeypatch.setitem(sys.modules, "py2neo", None)
    with pytest.raises(SetupError, match=r"affilgraph\[py2neo\]"):
        graph.py2neo_subgraph("0zadmr112")


def test_the_examples_in_the_manual_run(demo_environment, monkeypatch):
    monkeypatch.setenv("AFFILGRAPH_ROR", str(EXAMPLE_REGISTRY))
    manual = (EXAMPLES.parent / "docs/reference/python.md").read_text(encoding="utf-8")
    names = {}
    for example in re.findall(r"```python\n(.*?)```", manual, re.DOTALL):
        exec(example, names)
    assert names["matches"].items[0].ror_ids == ["https://ror.org/0zadmr112"]
    assert names["chemistry"].name == "Department of Chemistry"
    assert names["subgraph"].relationships


def test_linking_takes_the_names_that_the_command_takes(monkeypatch):
    monkeypatch.setenv("AFFILGRAPH_ROR", str(EXAMPLE_REGISTRY))
    strings = ["Aldermoor University, Leeds", "Tallgrass State University, USA", "INSM, Lyon"]

    def link(**options):
        return affilgraph.link_strings(strings, **options)

    assert (
        link(threshold="precise") == link(threshold=THRESHOLDS["precise"]) != link(threshold=0.01)
    )
    assert link(threshold="Balanced", method="boosted-trees") == link(method="default") == link()
    for threshold in "strict", 2, float("nan"), [0.5]:
        with pytest.raises(InputError, match="threshold"):
            link(threshold=threshold)


def test_a_bad_value_is_explained_in_plain_words(demo):
    with pytest.raises(InputError) as refusal:
        demo.metrics("0zadmr112", from_year="soon", max_addresses=0)
    assert str(refusal.value) == (
        "The value of 'from_year' must be a whole number. "
        "The value of 'max_addresses' must be at least 1."
    )
