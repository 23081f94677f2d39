"""Where a name belongs, from what all the strings that use it write above it.

The search walks down from the institution. At each unit the strings vote for one of its children,
and those that name none abstain.
"""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from affilgraph.hierarchy.consensus.concept import Concept, Statement
from affilgraph.hierarchy.consensus.families import FACULTIES, FIXED_LEVELS, Family
from affilgraph.hierarchy.consensus.unit import Unit
from affilgraph.hierarchy.consensus.wording import field_of

NAMESAKE_SHARE = 1 / 8
"""A second parent with this share of the first one's support makes a bare name ambiguous."""
_MOSTLY = 3 / 4
_MANY = 20
_DEEPEST = 40
"""Far beyond any institution, and it bounds the search on input that chains names for ever."""


@dataclass(eq=False, slots=True)
class Context:
    """The statements that write the same units above a name."""

    above: frozenset[Unit]
    """Those units, and all above them."""
    statements: list[Statement]
    weight: int


class Site(NamedTuple):
    """Where some uses of a name belong."""

    parent: Unit
    contexts: Sequence[Context]
    is_ambiguous: bool = False
    """They could mean any of several namesakes beneath `parent`."""


def find_sites(
    concept: Concept, contexts: Sequence[Context], at: Unit, may_hold: Callable[[Unit], bool]
) -> Iterator[Site]:
    """One site, or one for each namesake. The most used comes first."""
    branches = _branches(concept, contexts, at, may_hold)
    if not branches or len(at.lineage) >= _DEEPEST:
        yield Site(at, contexts)
        return
    main, *others = branches
    if not others:  # The usual case, and a quick one.
        if _convinces(concept, main, branches[main], _weight(contexts)):
            yield from find_sites(concept, contexts, main, may_hold)
        else:
            yield Site(at, contexts)
        return
    rivals = [other for other in others if _exclude(branches[main], branches[other], at)]
    opposition = max((_weight(branches[rival]) for rival in rivals), default=0)
    opposition_share = opposition / _weight(branches[main])
    silent = _except(contexts, (branches[unit] for unit in (main, *rivals)))
    namesakes = rivals if _may_have_namesakes(concept) else []
    kept = _except(contexts, (branches[unit] for unit in namesakes))

    if namesakes and opposition_share >= NAMESAKE_SHARE and not _is_self_evident(silent, contexts):
        for unit in (main, *namesakes):
            yield from find_sites(concept, branches[unit], unit, may_hold)
        if silent:
            yield Site(at, silent, is_ambiguous=True)
    elif opposition_share < _tolerance(concept, main, rivals) and _convinces(
        concept, main, branches[main], _weight(kept)
    ):
        yield from find_sites(concept, kept, main, may_hold)
        for unit in namesakes:
            yield from find_sites(concept, branches[unit], unit, may_hold)
    else:
        yield Site(at, contexts)


def _except(contexts: Sequence[Context], branches: Iterable[Sequence[Context]]) -> list[Context]:
    taken = {context for branch in branches for context in branch}
    return [context for context in contexts if context not in taken]


def _is_self_evident(silent: Sequence[Context], contexts: Sequence[Context]) -> bool:
    """A name that authors nearly always leave bare has no namesake to be told from."""
    return _weight(silent) > max(_MANY, _MOSTLY * _weight(contexts))


def _tolerance(concept: Concept, parent: Unit, rivals: Sequence[Unit]) -> float:
    """How much support a rival may have, in proportion, for a unit to go to `parent` anyway."""
    is_obvious = _is_akin(concept, parent) and not any(_is_akin(concept, each) for each in rivals)
    return 2 if is_obvious else 1 / 3


def _branches(
    concept: Concept, contexts: Sequence[Context], at: Unit, may_hold: Callable[[Unit], bool]
) -> dict[Unit, list[Context]]:
    """The contexts by the child of `at` that they vote for, the best supported child first."""
    voters: dict[Unit, list[Context]] = {}
    for context in contexts:
        for unit in context.above:
            if at in unit.parents and may_hold(unit):
                voters.setdefault(unit, []).append(context)
    if len(voters) < 2:
        return voters
    total = _weight(contexts)

    def merit(unit: Unit) -> tuple[bool, int, str]:
        # A faculty or department is a likelier parent than a centre named as often.
        votes = _weight(voters[unit]) * (3 if unit.family in FIXED_LEVELS else 1)
        votes *= 2 if _is_akin(concept, unit) else 1
        return _convinces(concept, unit, voters[unit], total), votes, unit.key

    branches = {}
    decided: set[Context] = set()
    for unit in sorted(voters, key=merit, reverse=True):
        if own := [context for context in voters[unit] if context not in decided]:
            branches[unit] = own
            decided.update(own)
    return branches


def _exclude(first: Sequence[Context], second: Sequence[Context], at: Unit) -> bool:
    """Two faculties contradict each other. A faculty and a hospital do not."""
    return not _families(first, at).isdisjoint(_families(second, at))


def _families(contexts: Sequence[Context], at: Unit) -> set[Family | None]:
    """Of the units that contexts write beneath `at`."""
    units = {unit for context in contexts for unit in context.above} - at.lineage
    return {_peer_group(unit) for unit in units if at in unit.lineage}


def _peer_group(unit: Unit) -> Family | None:
    return Family.FACULTY if unit.family in FACULTIES else unit.family


def _may_have_namesakes(concept: Concept) -> bool:
    wording = concept.wording
    if concept.official or concept.codes or (wording.eponym and concept.family not in FIXED_LEVELS):
        return False
    if concept.family in {Family.CENTRE, Family.SITE}:
        return False
    return concept.family in FIXED_LEVELS or len(wording.subject) <= 2


def _convinces(concept: Concept, parent: Unit, voters: Sequence[Context], total: int) -> bool:
    """Whether its voters are enough to put all `total` uses of a name beneath a parent."""
    support = _weight(voters)
    parents = _families(voters, parent) | {_peer_group(parent)}
    is_in_line = Family.FACULTY in parents or (
        not parents.isdisjoint(FIXED_LEVELS)
        and concept.family not in {Family.CENTRE, Family.INSTITUTE}
    )
    if is_in_line and _is_akin(concept, parent):
        return True
    if is_in_line:
        # Authors mostly omit the faculty, so a few are enough; but one slip in hundreds is not.
        patience = 10 if concept.family in FIXED_LEVELS else 4
        return patience * support * math.sqrt(support) >= total - support
    return support * (2 if concept.family in FIXED_LEVELS else 4) >= total


def _is_akin(concept: Concept, parent: Unit) -> bool:
    """ "Dept Civil Engn" is at home in a "Coll Engn"."""
    field = field_of(parent.subject)
    return bool(field) and field <= concept.wording.subject


def _weight(contexts: Sequence[Context]) -> int:
    return sum(context.weight for context in contexts)
