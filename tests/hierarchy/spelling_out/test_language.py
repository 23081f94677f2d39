import pytest

from affilgraph.hierarchy.spelling_out.cues import Reading
from affilgraph.hierarchy.spelling_out.language import Language
from affilgraph.hierarchy.spelling_out.packing import pack_readings, pack_weights

WORDS = {"elect": ["Electrical", "Electronic"], "sci": ["Science", "Sciences"]}


@pytest.mark.parametrize(
    ("written", "in_full"),
    [
        ("Elect Works", "Elect Works"),
        ("Elect Power", "Electrical Power"),
        ("Sci Works", "Science Works"),
    ],
)
def test_a_word_stays_short_between_two_meanings_but_not_between_two_inflections(written, in_full):
    language = Language(
        {
            "readings": {
                token: pack_readings([Reading(word, word[-2:]) for word in words])
                for token, words in WORDS.items()
            },
            "words": pack_weights({"elect>power": {"Electrical": 2.0}}),
            "endings": pack_weights({}),
            "joints": pack_weights({}),
            "joint_priors": {"": {" ": 0.0}},
            "euphony": [],
        }
    )
    assert language.spell_out(written.split(), ["", ""], "US") == in_full
