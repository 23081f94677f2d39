import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from affilgraph.link.boosted_trees.lookup import hashed, look_up
from affilgraph.link.boosted_trees.ragged import Table

KEYS = st.integers(-1, 30) | st.integers(0, 2**62)


@given(st.dictionaries(KEYS, st.integers(1, 100)), st.lists(KEYS))
def test_a_hashed_table_answers_as_a_dictionary_does(entries, others):
    keys, values = (np.array(list(column), np.int64) for column in (entries, entries.values()))
    wanted = [*others, *entries]
    found = look_up(hashed(Table(key=keys, value=values)), np.array(wanted, np.int64))
    assert found.tolist() == [entries.get(key, 0) for key in wanted]
