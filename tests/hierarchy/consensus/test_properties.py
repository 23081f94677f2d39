from graphlib import TopologicalSorter

from hypothesis import given, settings
from hypothesis import strategies as st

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


@settings(max_examples=50)
@given(corpora, st.randoms())
def test_the_order_of_the_strings_does_not_matter(hierarchy, strings, random):
    shuffled = dict(random.sample(list(strings.items()), len(strings)))
    first, second = hierarchy(strings), hierarchy(shuffled)
    assert (first.units, first.parents) == (second.units, second.parents)
    assert first.placements == second.placements


@settings(max_examples=80)
@given(corpora)
def test_blocks_together_form_a_dag_that_holds_every_link(hierarchy, strings):
    found = hierarchy(strings)
    found.parents["0softlab0"].setdefault("0aldermoo", None)
    lineage = {}
    for key in TopologicalSorter(found.parents).static_order():
        lineage[key] = {key}.union(*(lineage[parent] for parent in found.parents.get(key, ())))
    for text in strings:
        within = set().union(*(lineage[key] for key in found.reasons(text)))
        assert within >= {id for name, id in LINKED.items() if name in text}
    reasons = [reason for parents in found.parents.values() for reason in parents.values()]
    assert "subset" not in {reason.source for reason in reasons if reason}


noise = st.text(st.characters() | st.sampled_from(" ,()-.&'\u0301\u02bc1AB"), max_size=8)
damaged = st.builds(
    "{}{} {}, {} {}{}, Lyon, France".format,
    *(noise, st.sampled_from(["Dept", "Ctr", *PARTS]), noise),
    *(st.sampled_from(["Univ", "Hospital", *INSTITUTIONS]), noise, noise),
)


@settings(max_examples=150)
@given(st.lists(damaged, min_size=1, max_size=6), st.booleans())
def test_any_text_gives_units_with_names(hierarchy, strings, linked):
    assert all(unit.name for unit in hierarchy(strings, linked=linked).units.values())
