import json
from itertools import permutations

import pytest
from click.testing import CliRunner
from hypothesis import given
from hypothesis import strategies as st

from affilgraph.cli.evaluate_hierarchy import command
from affilgraph.errors import InputError
from affilgraph.evaluate.hierarchy import Answer, evaluate_hierarchy, pair_scores, read_paths
from affilgraph.evaluate.pairs import PairScore, score_pairs
from tests.pipelines import ingest

LABELLED = """affiliation,path
"Univ Trier, Fac Sci",Trier > Science
"Univ Trier, Fac Sci, Dept Hydrol",Trier > Science > Hydrology
"Univ Trier, Dept Hydrol",Trier > Science > Hydrology
"Univ Trier, Hydrol",Trier > Science > Hydrology
"Univ Bonn, Fac Sci",Bonn > Science
"""

ends = st.tuples(*[st.frozensets(st.integers(0, 3), max_size=2)] * 2)


@given(st.lists(st.tuples(ends, ends), max_size=8))
def test_pairs_are_counted_as_if_all_were_listed(strings):
    def related(side):
        pairs = permutations(range(len(strings)), 2)
        return {(a, b) for a, b in pairs if strings[a][side][0] & strings[b][side][1]}

    true, predicted = related(0), related(1)
    assert score_pairs([s[0] for s in strings], [s[1] for s in strings]) == PairScore(
        len(true & predicted), len(predicted), len(true)
    )


def test_measures_that_the_labels_cannot_judge_are_left_out():
    answer = Answer(top_levels=frozenset("u"))
    assert "same_unit" not in pair_scores([(("Trier",), answer), (("Trier",), answer)])


def test_the_command_scores_the_graph_and_counts_missing_strings(graph, settings, tmp_path):
    file = tmp_path / "labelled.csv"
    file.write_text(LABELLED, encoding="utf-8")
    with pytest.raises(InputError, match="Ingest the file first"):
        evaluate_hierarchy(graph, read_paths(file))
    ingest(graph, settings, file, registry=None, method="paper")
    file.write_text(LABELLED + "Univ Mainz,Mainz\n", encoding="utf-8")

    result = json.loads(CliRunner().invoke(command, [str(file), "--json"], obj=settings).stdout)

    def counts(name):
        return tuple(result[name][count] for count in ("correct", "predicted", "true"))

    assert (result["strings"], result["missing"]) == (6, 1)
    assert counts("same_top_level") == counts("same_component") == (12, 12, 12)
    assert counts("same_unit") == (2, 2, 6)
    assert counts("strictly_above") == (1, 3, 3)
    assert counts("at_or_above") == (5, 5, 9)
    assert result["subtree_f1"] == {"1": 1.0, "2": 1.0, "3": 1.0}
    table = CliRunner().invoke(command, [str(file)], obj=settings).stdout
    assert "same_unit 1.000 0.333 0.500" in " ".join(table.split())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("affiliation\nUniv Trier\n", "columns 'affiliation' and 'path'"),
        ("affiliation,path\nUniv Trier,\n", "line 2: every row needs"),
        ("affiliation,path\nUniv Trier,A\nUniv Trier,B\n", "line 3: an earlier row"),
    ],
)
def test_faulty_labels_are_refused(tmp_path, text, message):
    (tmp_path / "labelled.csv").write_text(text, encoding="utf-8")
    with pytest.raises(InputError, match=message):
        read_paths(tmp_path / "labelled.csv")
