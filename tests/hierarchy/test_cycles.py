from graphlib import TopologicalSorter

from hypothesis import given
from hypothesis import strategies as st

from affilgraph.hierarchy.cycles import Denial, Edge, break_cycles


def test_the_weaker_edge_goes_and_its_child_keeps_the_institution_beyond():
    edges = [
        Edge("lab", "centre", "written", 9),
        Edge("centre", "north", "written", 9),
        Edge("centre", "lab", "written", 2),
        Edge("lab", "south", "written", 2),
    ]
    assert break_cycles(edges) == [Denial("centre", "lab", instead=("south",))]


def test_the_registry_outranks_any_support():
    edges = [Edge("a", "b", "written", 1000), Edge("b", "a", "ror", 0)]
    assert break_cycles(edges) == [Denial("a", "b", instead=())]


pairs = st.tuples(*[st.sampled_from("abcdef")] * 2).filter(lambda pair: pair[0] != pair[1])


@given(st.dictionaries(pairs, st.integers(0, 3)), st.randoms())
def test_what_remains_is_acyclic_in_any_order(supports, random):
    edges = [Edge(*pair, "written", support) for pair, support in supports.items()]
    denials = break_cycles(edges)
    random.shuffle(edges)
    assert break_cycles(edges) == denials

    remaining = TopologicalSorter()
    for child, parent in supports.keys() - {(denial.child, denial.parent) for denial in denials}:
        remaining.add(child, parent)
    for denial in denials:
        remaining.add(denial.child, *denial.instead)
    remaining.prepare()
