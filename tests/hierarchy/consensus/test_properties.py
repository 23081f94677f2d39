from collections import defaultdict
from graphlib import TopologicalSorter
from itertools import count

from hypothesis import given, settings
from hypothesis import strategies as st

from affilgraph.hierarchy.consensus.method import ConsensusMethod
from affilgraph.hierarchy.consensus.spelling import corrections
from affilgraph.hierarchy.model import Observed
from tests.hierarchy.consensus.conftest import REGISTRY, written_blocks

PARTS = [
    *("Fac Sci", "Fac Med", "Sch Med", "Dept Chem", "Department of Chemistry", "Dept Psychol"),
    *("Div Cardiol", "Ctr Life Sci", "Inst Marine Biol (IMB)", "IMB", "Sleep Lab", "Chemistry"),
    *("UMR 9911", "UMR 9912", "Centre for Ocean Research", "ACOR", "Soft Matter Laboratory"),
]
INSTITUTIONS = ["Aldermoor University", "Belrive University", "Brannock Hospital", "Kilima Univ"]

addresses = st.builds(
    lambda parts, institutions: ", ".join([*parts, *institutions, "Lyon, France"]),
    st.lists(st.sampled_from(PARTS), max_size=4),
    st.lists(st.sampled_from(INSTITUTIONS), min_size=1, max_size=2),
)
corpora = st.dictionaries(addresses, st.integers(1, 30), min_size=1, max_size=12)
LINKED = {"Aldermoor U": "0aldermoo", "for Ocean": "0oceanctr", "Soft Matter": "0softlab0"}


def evidence_of(strings, linked=True):
    """Publications are numbered in the order of the strings."""
    numbers, blocks = count(), defaultdict(lambda: defaultdict(set))
    publications = {text: {next(numbers) for _ in range(uses)} for text, uses in strings.items()}
    for text, written in written_blocks(strings, linked):
        blocks[written.block][written.path] |= publications[text]
    return {
        block: ConsensusMethod().weigh(
            block,
            sorted(Observed(path, path, frozenset(uses)) for path, uses in paths.items()),
            REGISTRY if linked else None,
            [],
        )
        for block, paths in blocks.items()
    }


@settings(max_examples=50)
@given(corpora, st.randoms())
def test_the_order_of_the_strings_does_not_matter(strings, random):
    shuffled = dict(random.sample(list(strings.items()), len(strings)))
    assert evidence_of(strings) == evidence_of(shuffled)


@settings(max_examples=15)
@given(corpora)
def test_blocks_together_form_a_dag_that_holds_every_link(hierarchy, strings):
    found = hierarchy(strings)
    found.parents["0softlab0"].setdefault("0aldermoo", None)
    for id in found.units:
        found.parents.setdefault(id, {})
    lineage = {}
    for key in TopologicalSorter(found.parents).static_order():
        lineage[key] = {key}.union(*(lineage[parent] for parent in found.parents.get(key, ())))
    for text in strings:
        within = set().union(*(lineage[key] for key in found.reasons(text)))
        assert within >= {id for name, id in LINKED.items() if name in text}


noise = st.text(st.characters() | st.sampled_from(" ,()-.&'\u0301\u02bc1AB"), max_size=8)
damaged = st.builds(
    "{}{} {}, {} {}{}, Lyon, France".format,
    *(noise, st.sampled_from(["Dept", "Ctr", *PARTS]), noise),
    *(st.sampled_from(["Univ", "Hospital", *INSTITUTIONS]), noise, noise),
)


@settings(max_examples=150)
@given(st.dictionaries(damaged, st.just(1), min_size=1, max_size=6), st.booleans())
def test_any_text_gives_named_representations_and_no_edge_into_nothing(strings, linked):
    for resolved, placements in evidence_of(strings, linked).values():
        keys = {each.key for each in resolved}
        assert all(each.name for each in resolved)
        assert all(keys >= {*e.subsets, *(same.key for same in e.same_as)} for e in resolved)
        assert all(keys >= {*each.reasons, *each.namesakes} for each in placements.values())


def test_a_typo_is_found_anywhere_after_the_first_letter():
    name = "quimby"
    for at in range(1, len(name) - 1):
        head, tail = name[:at], name[at:]
        for typo in head + "x" + tail, head + "x" + tail[1:], head + tail[1] + tail[0] + tail[2:]:
            assert corrections({name: 9, typo: 1}) == {typo: name}
