from hypothesis import given
from hypothesis import strategies as st

from affilgraph.hierarchy.order import covers

families = st.lists(st.frozensets(st.sampled_from("abcdefg")), max_size=25).map(
    lambda sets: {f"s{number}": features for number, features in enumerate(sets)}
)


def transitive_reduction(sets):
    return {
        key: tuple(
            general
            for general in sorted(sets)
            if sets[general] < features
            and not any(sets[general] < between < features for between in sets.values())
        )
        for key, features in sets.items()
    }


@given(families)
def test_covers_are_the_transitive_reduction_of_the_subset_order(sets):
    assert covers(sets) == transitive_reduction(sets)


@st.composite
def hierarchies(draw, most_parents):
    """Each unit with its parents, where no parent is an ancestor of another."""
    parents, paths = {}, {}
    for number in range(draw(st.integers(1, 25))):
        some = st.sets(st.sampled_from(sorted(paths)), max_size=most_parents)
        above = draw(some) if paths else set()
        unit = f"u{number}"
        parents[unit] = tuple(
            sorted(a for a in above if not any(paths[a] < paths[b] for b in above))
        )
        paths[unit] = frozenset({unit}).union(*(paths[parent] for parent in above))
    return parents, paths


@given(hierarchies(most_parents=1) | hierarchies(most_parents=3))
def test_perfect_paths_give_back_the_true_hierarchy(hierarchy):
    parents, paths = hierarchy
    assert covers(paths) == parents


def test_a_joint_lab_has_two_parents_and_two_minimal_elements():
    sets = {"a": frozenset("a"), "b": frozenset("b"), "lab": frozenset("abl")}
    assert covers(sets) == {"a": (), "b": (), "lab": ("a", "b")}
