"""A usual form with the evidence of all that are probably variants of it.

Pools may overlap, and form no units. They only keep many small variants from hiding a pattern.
"""

import math
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

from affilgraph.hierarchy.consensus.forms import Form, Named, Usage
from affilgraph.hierarchy.consensus.official import are_near
from affilgraph.hierarchy.consensus.sameness import PROBABLE, Candidate
from affilgraph.hierarchy.consensus.statement import Statement
from affilgraph.hierarchy.consensus.weights import Weights, no_weights
from affilgraph.hierarchy.consensus.wording import Wording

_PRESUMED = 0.15
"""The share of a name's uses that must write a higher name, for it to count as a member."""


@dataclass(eq=False, slots=True)
class Pool:
    form: Form
    wording: Wording
    usage: Usage
    beside: Weights["Pool"] = field(default_factory=no_weights)
    """How often it is written with each other pool."""
    after: Weights["Pool"] = field(default_factory=no_weights)
    """How often of those the other one stands nearer to the institution."""
    presumed_parents: list["Pool"] = field(default_factory=list)
    members: list["Pool"] = field(default_factory=list)
    """Those that presume it as a parent. Both are only evidence for the model."""


class Pools:
    def __init__(
        self, forms: Sequence[Form], named: Named, candidates: Mapping[Form, Sequence[Candidate]]
    ) -> None:
        usual: dict[Form, list[Form]] = {}
        statements: dict[Form, dict[Statement, None]] = defaultdict(dict)
        for form in forms:
            probable = (each.form for each in candidates.get(form, ()) if _is_probable(form, each))
            usual[form] = [each for each in probable if each in statements] or [form]
            for each in usual[form]:
                statements[each] |= dict.fromkeys(form.usage.statements)
        pools = {form: _pool(form, own) for form, own in statements.items()}
        self.all = list(pools.values())
        self.of = {form: [pools[each] for each in own] for form, own in usual.items()}
        """The pools that each form lends its evidence to, the most probable first."""
        self.named = {
            statement: [*dict.fromkeys([pool for form in own for pool in self.of[form]])]
            for statement, own in named.items()
        }
        self.official = {form.official.key: pools[form] for form in pools if form.official}
        self._note_neighbours()
        for pool in self.all:
            pool.presumed_parents = self._presumed_parents(pool)
            for parent in pool.presumed_parents:
                parent.members.append(pool)

    def _note_neighbours(self) -> None:
        for statement, pools in self.named.items():
            for position, pool in enumerate(pools):
                for earlier in pools[:position]:
                    pool.beside[earlier] += statement.weight
                    earlier.beside[pool] += statement.weight
                    pool.after[earlier] += statement.weight

    def _presumed_parents(self, pool: Pool) -> list[Pool]:
        official = pool.form.official
        stated = (self.official.get(key) for key in (official.parents if official else ()))
        written = (
            other
            for other, weight in pool.beside.items()
            if weight >= _PRESUMED * pool.usage.weight and height(other, pool) > 0
        )
        return [*dict.fromkeys([*filter(None, stated), *written])]


def height(upper: Pool, lower: Pool) -> float:
    """Guess how far one lies above the other: by keyword, size and the order of writing."""
    together = lower.beside.get(upper, 0)
    order = 2 * lower.after.get(upper, 0) / together - 1 if together else 0
    size = math.log((upper.usage.weight + 1) / (lower.usage.weight + 1))
    return lower.wording.family - upper.wording.family + 0.6 * order + 0.3 * size


def with_presumed_parents(pools: Iterable[Pool]) -> set[Pool]:
    found = set(pools)
    waiting = list(found)
    while waiting:
        for parent in waiting.pop().presumed_parents:
            if parent not in found:
                found.add(parent)
                waiting.append(parent)
    return found


def _is_probable(form: Form, candidate: Candidate) -> bool:
    other = candidate.form
    is_elsewhere = form.is_located and other.is_located and not are_near(form.town, other.town)
    return candidate.probability >= PROBABLE and not is_elsewhere


def _pool(form: Form, statements: Mapping[Statement, None]) -> Pool:
    is_alone = len(statements) == len(form.usage.statements)
    return Pool(form, form.wording, form.usage if is_alone else Usage(list(statements)))
