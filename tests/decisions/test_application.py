"""Decisions applied to outlines, without a database."""

from datetime import UTC, datetime, timedelta
from graphlib import TopologicalSorter
from itertools import count

import pytest
from hypothesis import given
from hypothesis import strategies as st
from pydantic import ValidationError

from affilgraph.decisions.application import apply_decisions
from affilgraph.decisions.finding import Occurrence
from affilgraph.decisions.model import Anchor, Decision, in_force, on_units
from affilgraph.decisions.unit_decisions import UnitDecisions
from affilgraph.hierarchy.model import Reason, Resolved
from affilgraph.hierarchy.outline import Outline

UNIVERSITY = {"uni": "", "science": "uni", "medicine": "uni", "physics": "science"}
_numbers = count()


def decision(action, unit=None, *targets, **fields):
    number = next(_numbers)
    when = datetime(2025, 1, 1, tzinfo=UTC) + timedelta(seconds=number)
    return Decision(
        id=f"d{number:012x}",
        action=action,
        who="t",
        when=when,
        unit=unit,
        targets=targets,
        **fields,
    )


def anchor(key, *witnesses, name=None):
    """Unless told otherwise, a unit's name and its one string are its key."""
    return Anchor(id=key, name=name or key, above=("uni",), witnesses=witnesses or (key,))


def outline_of(parents, places=None, names=None):
    resolved = {
        key: Resolved(
            key=key,
            features=frozenset(),
            terms=(key,),
            name=(names or {}).get(key, key),
            kind="unit",
        )
        for key in parents
    }
    written = Reason(source="written", support=1)
    edges = {key: dict.fromkeys(above.split(), written) for key, above in parents.items()}
    places = places or {key: key for key in parents}
    return Outline(resolved, edges, {text: {key: "written"} for text, key in places.items()})


def applied(outline, *decisions):
    occurrences = {text: [Occurrence("uni", text)] for text in outline.places}
    decided = UnitDecisions(on_units(in_force(decisions)), occurrences)
    return apply_decisions("uni", outline, decided).reports


def test_a_merge_takes_strings_children_and_names_along():
    outline = outline_of(UNIVERSITY)
    applied(outline, decision("merge", anchor("science"), anchor("medicine")))

    assert "science" not in outline.resolved
    assert list(outline.parents["physics"]) == list(outline.places["science"]) == ["medicine"]
    assert "science" in outline.resolved["medicine"].variants


def test_a_parent_merged_into_its_child_leaves_it_its_place():
    outline = outline_of(UNIVERSITY)
    applied(outline, decision("merge", anchor("science"), anchor("physics")))
    assert list(outline.parents["physics"]) == ["uni"]


def test_a_move_brings_the_terms_up_to_date_and_removes_what_it_empties():
    outline = outline_of(UNIVERSITY, {"physics": "physics", "medicine": "medicine"})
    applied(outline, decision("move", anchor("physics"), anchor("medicine")))

    assert set(outline.resolved) == {"uni", "medicine", "physics"}
    assert outline.resolved["physics"].terms == ("medicine", "physics", "uni")


def test_an_edge_of_the_method_gives_way_to_a_move_but_an_earlier_decision_does_not():
    outline = outline_of(UNIVERSITY)
    first = decision("move", anchor("science"), anchor("physics"))
    second = decision("move", anchor("physics"), anchor("science"))
    reports = applied(outline, second, first)

    assert list(outline.parents["science"]) == ["physics"]
    assert list(outline.parents["physics"]) == ["uni"]
    assert "cycle" in reports[second.id].problem


def test_witnesses_outweigh_an_id_that_a_namesake_has_taken():
    names = {"plain": "Dept Psychol", "second": "Department of Psychology"}
    outline = outline_of(UNIVERSITY | {"plain": "medicine", "second": "science"}, names=names)
    applied(
        outline, decision("rename", anchor("plain", "second", name=names["plain"]), name="Mind")
    )

    assert [outline.resolved[key].name for key in names] == ["Dept Psychol", "Mind"]


def test_a_unit_above_the_strings_does_not_inherit_a_decision():
    outline = outline_of(UNIVERSITY, {"optics": "physics"})
    renaming = decision("rename", anchor("optics"), name="Light")

    assert not applied(outline, renaming)[renaming.id].applied
    assert outline.resolved["physics"].name == "physics"


def test_a_relinked_string_no_longer_vouches_for_a_unit():
    outline = outline_of(UNIVERSITY, {"moved": "physics"})
    renaming = decision("rename", anchor("elsewhere", "moved", name="physics"), name="Nature")
    applied(outline, renaming, decision("choose", affiliations=["moved"]))

    assert outline.resolved["physics"].name == "physics"


def test_units_kept_apart_are_parted_again_when_the_method_joins_them():
    outline = outline_of(UNIVERSITY, {"physics": "physics", "twin": "physics"})
    applied(outline, decision("separate", anchor("twin", name="physics"), anchor("physics")))

    assert list(outline.places["twin"]) == ["twin"]
    assert list(outline.places["physics"]) == ["physics"]
    assert list(outline.parents["twin"]) == ["science"]


def test_a_block_is_asked_again_when_another_finds_the_target_under_a_new_key():
    moving = decision(
        "move", Anchor(id="lab", name="lab"), anchor("former", "physics", name="physics")
    )
    occurrences = {"physics": [Occurrence("uni", "physics")]}

    def reports_after(earlier):
        decided = UnitDecisions([moving], occurrences, earlier)
        outlines = {"uni": outline_of(UNIVERSITY), "loose": outline_of({"lab": ""})}
        reports = {
            b: apply_decisions(b, o, decided).reports[moving.id] for b, o in outlines.items()
        }
        return {moving.id: reports}, outlines["loose"]

    first, _ = reports_after({})
    assert "loose" in UnitDecisions([moving], occurrences, first).unsettled([])

    second, loose = reports_after(first)
    assert list(loose.parents["lab"]) == ["physics"]
    assert UnitDecisions([moving], occurrences, second).unsettled([]) == set()


KEYS = st.sampled_from([*UNIVERSITY, "optics"])


@given(st.lists(st.tuples(st.sampled_from(["merge", "move", "place", "split"]), KEYS, KEYS)))
def test_no_series_of_decisions_makes_a_cycle_or_loses_a_string(steps):
    outline = outline_of(UNIVERSITY | {"optics": "physics medicine"})
    decisions = []
    for action, first, second in steps:
        strings = [first] if action in ("place", "split") else []
        unit = None if action == "place" else anchor(first)
        name = "new" if action == "split" else None
        decisions.append(decision(action, unit, anchor(second), affiliations=strings, name=name))
    applied(outline, *decisions)

    assert set(TopologicalSorter(outline.parents).static_order()) == set(outline.resolved)
    assert all(keys and keys.keys() <= outline.resolved.keys() for keys in outline.places.values())


def test_a_decision_must_have_the_fields_of_its_action():
    with pytest.raises(ValidationError, match="merge cannot have 0 of targets"):
        decision("merge", anchor("physics"))
