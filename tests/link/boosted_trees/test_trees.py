import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from affilgraph.link.boosted_trees.trees import MOST_LEAVES, Forest

FEATURES = ["a", "b", "c"]
VALUES = st.integers(-3, 3).map(float)
TREES = st.recursive(
    VALUES,
    lambda branch: st.tuples(st.integers(0, 2), VALUES, branch, branch).map(list),
    max_leaves=MOST_LEAVES,
)


def walk(node, row):
    while isinstance(node, list):
        feature, threshold, left, right = node
        node = left if row[feature] <= threshold else right
    return node


@given(st.lists(TREES, min_size=1, max_size=4), st.lists(st.tuples(VALUES, VALUES, VALUES)))
def test_the_forest_sums_the_leaves_that_walking_each_tree_reaches(trees, rows):
    columns = dict(zip(FEATURES, np.array(rows).reshape(-1, 3).T, strict=True))
    expected = [sum(walk(tree, row) for tree in trees) for row in rows]
    assert Forest(FEATURES, trees).log_odds(columns).tolist() == expected


def test_every_leaf_of_the_largest_tree_is_reached_in_a_long_batch():
    tree = float(MOST_LEAVES - 1)
    for leaf in reversed(range(MOST_LEAVES - 1)):
        tree = [0, leaf, float(leaf), tree]
    values = np.arange(1000) % MOST_LEAVES
    assert (Forest(["a"], [tree]).log_odds({"a": values}) == values).all()
