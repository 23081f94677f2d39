"""The rules that uphold a match, tried on trees that doubt every match."""

from dataclasses import replace
from math import log

import pytest

from affilgraph.link.boosted_trees.linker import BoostedTreesLinker
from affilgraph.link.boosted_trees.model import shipped_model
from affilgraph.link.boosted_trees.trees import Forest
from affilgraph.parse.parser import parse
from affilgraph.ror.registry import Registry
from tests.link.organizations import MURCIA, OMAHA, organization

WIDELY_LISTED = tuple(("wikidata", f"Q9900010{number}") for number in range(6))
UNIVERSITY = organization("famous", "Harlowmere University", OMAHA, external_ids=WIDELY_LISTED)
FIRM = organization("maker", "Zentavox (United States)", OMAHA, "company")
FAMOUS_FIRM = replace(FIRM, external_ids=WIDELY_LISTED)
POLYTECHNIC = organization("polytechnic", "Velikov Torrequebrada Polytechnic University", MURCIA)

NAMED_SCHOOL = "Harlowmere Quan School of Public Health"
LABORATORY = "Zentavox Labs Amer Inc, Tulsa, OK 74101 USA"
CASES = {
    "a named school": (UNIVERSITY, f"{NAMED_SCHOOL}, Omaha, NE, USA", True),
    "a named school elsewhere": (UNIVERSITY, f"{NAMED_SCHOOL}, Tulsa, OK, USA", False),
    "a famous firm's laboratory": (FAMOUS_FIRM, LABORATORY, True),
    "an unknown firm's": (FIRM, LABORATORY, False),
    "a common word added": (
        POLYTECHNIC,
        "Velikov Torrequebrada State Polytechnic University, Murcia, Spain",
        True,
    ),
    "a proper name added": (
        POLYTECHNIC,
        "Velikov Torrequebrada Ossory Polytechnic University, Murcia, Spain",
        False,
    ),
}


@pytest.mark.parametrize(("record", "text", "is_upheld"), CASES.values(), ids=CASES)
def test_a_mildly_doubted_match_without_a_rival(record, text, is_upheld):
    one_in_four = log(1 / 3)
    doubting = Forest(["chance"], [[0, 0.5, one_in_four, one_in_four]])
    model = replace(shipped_model(), judge=doubting)
    links = BoostedTreesLinker(Registry.of([record]), model=model).link(parse(text))

    (match,) = links.chosen if is_upheld else links.runners_up
    assert match.score == (0.6 if is_upheld else 0.25)
