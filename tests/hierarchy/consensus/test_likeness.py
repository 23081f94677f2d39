from hypothesis import given, settings
from hypothesis import strategies as st

from affilgraph.hierarchy.consensus.likeness import TESTS, may_be_alike
from affilgraph.hierarchy.consensus.spelling import corrections
from affilgraph.hierarchy.consensus.wording import read_name, wording_of

DONORS = ["", "", "Quimby", "Ada Quimby"]
KEYWORDS = ["Dept", "Fac", "Sch", "Fac Sch", "Ctr", "Fac 4"]
SUBJECTS = ["Biol", "Civil", "Engn", "& Environm", "Sci", "Studies", "Appl"]

wordings = st.builds(
    lambda donor, keyword, subject: wording_of(
        read_name(" ".join([donor, keyword, *subject]).strip()), {}, frozenset()
    ),
    st.sampled_from(DONORS),
    st.sampled_from(KEYWORDS),
    st.lists(st.sampled_from(SUBJECTS), max_size=3, unique=True),
)


@settings(max_examples=50)
@given(st.lists(wordings, min_size=15, max_size=15))
def test_the_quick_look_passes_all_that_a_test_would(some):
    for rare in some:
        for common in some:
            if rare.terms & common.terms and any(test(rare, common, 0.01) for test, _ in TESTS):
                assert may_be_alike(rare, common)


def test_a_typo_is_found_anywhere_after_the_first_letter():
    name = "quimby"
    for at in range(1, len(name) - 1):
        head, tail = name[:at], name[at:]
        for typo in head + "x" + tail, head + "x" + tail[1:], head + tail[1] + tail[0] + tail[2:]:
            assert corrections({name: 9, typo: 1}) == {typo: name}
