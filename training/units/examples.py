"""Asks a case the questions that ingest would, and labels them from its true tree."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from affilgraph.hierarchy.consensus.belonging import Belonging
from affilgraph.hierarchy.consensus.forms import Form, Named
from affilgraph.hierarchy.consensus.method import forms_of
from affilgraph.hierarchy.consensus.models import Features, Models
from affilgraph.hierarchy.consensus.pools import Pools
from affilgraph.hierarchy.consensus.sameness import compare_forms, weigh_sameness
from affilgraph.hierarchy.consensus.vectors import Lexicon
from training.units.simulation import Case
from training.units.trees import Unit

_A_MEANING = 0.2
"""A name stands for each unit that this share of its uses mean."""


class Example(NamedTuple):
    features: Features
    truth: float
    """The share of the uses for which the answer is yes."""
    weight: float


class Lesson:
    def __init__(self, case: Case) -> None:
        self._case = case
        self._forms: list[Form]
        self._named: Named
        self._forms, self._named = forms_of(*case[:4])
        self._meant = {form: self._count_meanings(form) for form in self._forms}

    def of_sameness(self, lexicon: Lexicon) -> Iterator[Example]:
        for pair, features in zip(*compare_forms(self._forms, self._named, lexicon), strict=True):
            if (own := self._meant[pair.rare]) and (theirs := _main(self._meant[pair.common])):
                truth = _share(own, (unit for unit in own if unit in theirs))
                yield Example(features, truth, _weight(pair.rare.usage.weight))

    def of_parents(self, models: Models) -> Iterator[Example]:
        candidates = weigh_sameness(self._forms, self._named, models).candidates
        pools = Pools(self._forms, self._named, candidates)
        for pool, parent, features, _ in Belonging(pools, models.lexicon).questions():
            own = self._meant[pool.form]
            if not own or not all(map(self._case.is_asked, own)):
                continue
            if parent is None:
                held = (unit for unit in own if not unit.parent)
            elif theirs := _main(self._meant[parent.form]):
                # A variant that was not recognised counts rightly beneath the usual name.
                is_larger = parent.usage.weight > pool.usage.weight
                held = (u for u in own if theirs & {*u.ancestors, *[u] * is_larger})
            else:
                continue
            yield Example(features, _share(own, held), _weight(pool.usage.weight))

    def _count_meanings(self, form: Form) -> Counter[Unit]:
        if form.official:
            return Counter([self._case.official_units[form.official.key]])
        meant = Counter[Unit]()
        for statement in form.usage.statements:
            for name in statement.names:
                if name in form.spellings:
                    meant += self._case.meant(statement, name)
        return meant


def _main(meant: Counter[Unit]) -> set[Unit]:
    return {unit for unit, uses in meant.items() if uses >= _A_MEANING * meant.total()}


def _share(meant: Counter[Unit], units: Iterable[Unit]) -> float:
    return sum(meant[unit] for unit in units) / meant.total()


def _weight(publications: int) -> float:
    """A mistake about a large unit matters more."""
    return 1 + math.log(publications or 1)
