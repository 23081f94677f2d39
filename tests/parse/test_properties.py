"""Whatever the input, the parser answers, and its work grows no faster than the input."""

import sys

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

from affilgraph.parse.chunks import read_any_chunk
from affilgraph.parse.parser import parse
from affilgraph.parse.shortcuts import read_plain_chunk

WORDS = (
    "Dept Department University Universidad Hospital School Institute Center Lab Clin Campus"
    " Service of for the and de at & Chem Biology Medical National Marlow CNRS UMR Professor is"
    " Oslo Paris York New Georgia Norway USA CA MS Road St Rue Box Room Park Cedex I 3 12 106"
    " 9516 37077 F-69007 大学 物理系 College"
)
MARKS = [*",,,;.()[]\"'/-:@{}$<>#\\\n", " - ", "  ", "&amp;", "Ã¼", "\\frac", "\u0301", "\ud800"]
words = st.sampled_from(WORDS.split())
phrases = st.lists(words, min_size=1, max_size=7).map(" ".join)
affiliation_like = st.lists(phrases | st.sampled_from(MARKS), max_size=10).map("".join)


@pytest.mark.slow
@given(st.text(st.characters(exclude_categories=())) | affiliation_like)
@example("Hospital Marlow \u0301 \u02bc, Lima, Peru")
@settings(max_examples=1000)
def test_parts_stand_where_they_say(text):
    parsed = parse(text)
    parsed.text.encode()
    for address in parsed.addresses:
        for part in address.parts + address.doubtful:
            assert part.text
            assert all(part.terms)
            assert parsed.text[part.start :].startswith(part.text)
        starts = [part.start for part in address.parts]
        assert starts == sorted(set(starts))


@given(st.lists(words, min_size=2, max_size=4).map(" ".join), st.booleans(), st.booleans())
@settings(max_examples=1000)
def test_shortcuts_change_nothing(chunk, is_last, is_upper):
    def described(pieces):
        return [(p.kind, p.start, p.text, p.part, p.places, p.coordinated) for p in pieces]

    chunk = chunk.upper() if is_upper else chunk
    if quick := read_plain_chunk(chunk, is_last):
        assert described(quick) == described(read_any_chunk(chunk, is_last))


def work(text):
    """Lines of Python run, plus characters of the answer. Unlike time, this is exact."""
    lines = 0

    def trace(frame, event, argument):
        nonlocal lines
        lines += 1
        return trace

    previous = sys.gettrace()
    sys.settrace(trace)
    try:
        parsed = parse(text)
    finally:
        sys.settrace(previous)
    return lines + sum(len(part.text) for address in parsed.addresses for part in address.parts)


@pytest.mark.parametrize(
    "unit",
    [
        "a", "Aa", "a ", "1 ", "(", ", ", "a-", "a@", "A.", "&amp;", "\\'e", "大学", "forschungs",
        "Oslo ", "Oslo, ", "Dept Chem, ", "Dept of Art and ", "Univ Oslo, Norway; ", "Art, and ",
        "Lab (AB) ", "UMR 9516 ", "12 High Road ", "of Art, ",
    ],
)  # fmt: skip
def test_work_grows_linearly(unit):
    parse(unit * 5)  # loads what is loaded on first use
    short, long = work(unit * 300), work(unit * 1200)
    assert long < 5 * short + 1000
