"""Which unit a statement means, where several have one name."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from affilgraph.hierarchy.consensus.families import FACULTIES, FIXED_LEVELS, Family
from affilgraph.hierarchy.consensus.forms import Form
from affilgraph.hierarchy.consensus.parents import Parent
from affilgraph.hierarchy.consensus.pools import Pool, Pools, with_presumed_parents
from affilgraph.hierarchy.consensus.statement import Statement, weight_of
from affilgraph.hierarchy.consensus.wording import Wording

_LIKELY, _CLEAR, _UNLIKELY = 0.5, 0.75, 0.15
_LEAST_NAMESAKE = 3
_CONTESTED = 1 / 4
"""A rival with this share of the first parent's uses leaves a bare name in doubt."""
_LOWEST = 3
_BY_FAR = 8
_MANY = 20


class Namesakes(NamedTuple):
    """The uses of one name that mean another unit than its usual one, or may."""

    beneath: dict[Pool, list[Statement]]
    """By the parent that sets them apart."""
    ambiguous: list[Statement]
    usual_parent: Pool | None
    """If some uses are ambiguous, the parent that all the remaining ones write."""


def find_namesakes(pool: Pool, parents: Sequence[Parent], pools: Pools) -> Namesakes | None:
    """Set apart the uses that write a rival of the name's parent, or a campus."""
    if not pool.beside or pool.form.official or not _may_have_namesakes(pool.wording):
        return None
    rest, found = list(pool.usage.statements), Namesakes({}, [], None)
    for level in range(1, _level(pool) or _LOWEST + 1):
        peers = [each for each in parents if _level(each.pool) == level]
        if not (peers and _is_split(pool, peers)):
            continue
        uses = _uses_by_parent(pool, rest, [each.pool for each in peers], pools)
        first, bare = peers[0], uses.pop(None, [])
        rivals = list(_rivals(peers, uses))
        if _is_contested(first, rivals, uses, bare):
            beneath = found.beneath | {rival: uses[rival] for rival in rivals}
            return Namesakes(beneath, bare, first.pool)
        for peer in peers:
            is_rival = peer.pool in rivals and first.probability >= _LIKELY
            if peer.pool in uses and (is_rival or _is_branch(peer, uses[peer.pool])):
                apart = set(found.beneath.setdefault(peer.pool, uses[peer.pool]))
                rest = [statement for statement in rest if statement not in apart]
    return found if found.beneath and rest else None


def official_namesakes(form: Form, pools: Pools) -> dict[Statement, list[Pool]]:
    """Choose among the chart units or organisations that a form fits equally, if there are any."""
    first, *others = pools.of[form]
    bearers = [each for each in others if each.wording.identity == first.wording.identity]
    if not (first.form.official and (bearers := [first, *filter(_is_official, bearers)])[1:]):
        return {}
    above = {each: _stated_above(each, pools) for each in bearers}
    fitting, votes = {}, Counter[Pool]()
    for statement in form.usage.statements:
        named = with_presumed_parents(p for p in pools.named[statement] if p not in above)
        agreement = {each: len(above[each] & named) for each in bearers}
        fitting[statement] = [e for e in bearers if agreement[e] == max(agreement.values())]
        votes[fitting[statement][0]] += statement.weight * (len(fitting[statement]) == 1)
    return {statement: _narrow(units, votes, above) for statement, units in fitting.items()}


def _narrow(units: list[Pool], votes: Counter[Pool], above: Mapping[Pool, set[Pool]]) -> list[Pool]:
    """Take by far the usual one, or else the one directly beneath what they share."""
    first, *others = sorted(units, key=lambda unit: -votes[unit])
    if not others or votes[first] > _BY_FAR * max(votes[others[0]], 1):
        return [first]
    shared = set.intersection(*(above[unit] for unit in units))
    nearest = [unit for unit in units if above[unit] <= shared]
    return [max(nearest, key=lambda unit: len(unit.members))] if nearest else units


def _is_official(pool: Pool) -> bool:
    return pool.form.official is not None


def _stated_above(pool: Pool, pools: Pools) -> set[Pool]:
    keys = pool.form.official.parents if pool.form.official else ()
    parents = [pools.official[key] for key in keys if key in pools.official]
    return set(parents).union(*(_stated_above(parent, pools) for parent in parents))


def _may_have_namesakes(wording: Wording) -> bool:
    if wording.family in FIXED_LEVELS:
        return not wording.short_form
    is_unique = wording.eponym or wording.short_form or len(wording.subject) > 2
    return not is_unique and wording.family not in {Family.CENTRE, Family.SITE}


def _level(pool: Pool) -> int:
    """Number the levels on which two parents contradict each other. A hospital is on none."""
    if pool.wording.is_campus:
        return 1
    family = pool.wording.family
    if family in FACULTIES or (family is Family.INSTITUTE and not _is_in_a_faculty(pool)):
        return 2
    return _LOWEST if family is Family.DEPARTMENT else 0


def _is_in_a_faculty(pool: Pool) -> bool:
    return any(each.wording.family in FACULTIES for each in pool.presumed_parents)


def _is_split(pool: Pool, peers: Sequence[Parent]) -> bool:
    """A quick look first: most names are written with their likeliest parent alone."""
    is_doubted = peers[0].probability < _LIKELY and peers[0].pool in pool.beside
    return is_doubted or any(each.pool in pool.beside for each in peers[1:])


def _uses_by_parent(
    pool: Pool, statements: Sequence[Statement], peers: Sequence[Pool], pools: Pools
) -> dict[Pool | None, list[Statement]]:
    """Sort statements by the likeliest peer that they write, or that their other names imply."""
    uses: dict[Pool | None, list[Statement]] = {}
    for statement in statements:
        named = [each for each in pools.named[statement] if each is not pool]
        implied = {
            above
            for each in named
            for parent in each.presumed_parents
            if parent is not pool
            for above in with_presumed_parents([parent])
        }
        found = (peer for among in (named, implied) for peer in peers if peer in among)
        uses.setdefault(next(found, None), []).append(statement)
    return uses


def _rivals(peers: Sequence[Parent], uses: Mapping[Pool | None, list[Statement]]) -> Iterator[Pool]:
    """A school is no rival of the college that it lies in."""
    first = peers[0].pool
    for peer in (each.pool for each in peers[1:] if each.pool in uses):
        if peer not in first.presumed_parents and first not in peer.presumed_parents:
            yield peer


def _is_contested(
    first: Parent,
    rivals: Sequence[Pool],
    uses: Mapping[Pool | None, list[Statement]],
    bare: Sequence[Statement],
) -> bool:
    own = weight_of(uses.get(first.pool, ()))
    opposition = max((weight_of(uses[rival]) for rival in rivals), default=0)
    # A name that authors nearly always leave bare has no namesake to be told from.
    is_self_evident = weight_of(bare) > max(_MANY, 3 * (own + opposition))
    is_open = first.probability < _CLEAR or opposition * 2 >= own
    return 0 < _CONTESTED * own <= opposition and is_open and not is_self_evident


def _is_branch(parent: Parent, uses: Sequence[Statement]) -> bool:
    """Tell whether some uses put a name, time and again, where the others do not belong."""
    if parent.pool.wording.is_campus:
        return parent.probability < _LIKELY
    is_line = parent.pool.wording.family in FIXED_LEVELS  # An institute is a second affiliation.
    return is_line and parent.probability < _UNLIKELY and weight_of(uses) >= _LEAST_NAMESAKE
