"""The senses of forms: each in one place, with the parents that strong evidence gives it."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from affilgraph.hierarchy.consensus.families import FACULTIES, FIXED_LEVELS
from affilgraph.hierarchy.consensus.forms import Form, Named, Usage
from affilgraph.hierarchy.consensus.namesakes import find_namesakes, official_namesakes
from affilgraph.hierarchy.consensus.parents import WORTH_SUGGESTING, Parent, Parents
from affilgraph.hierarchy.consensus.pools import Pool, Pools
from affilgraph.hierarchy.consensus.statement import Statement, weight_of

_SURE = 0.9
_PROBABLE = 0.5
_MOSTLY_WRITTEN = 2 / 3
_LEAST_JOINT = 2
_SOMETIMES_WRITTEN = 0.1
_ENOUGH_WITNESSES = 5


@dataclass(eq=False)
class Sense:
    """A form in one place of the hierarchy. Only a name with namesakes has several."""

    form: Form
    statements: list[Statement]
    """Those that write it."""
    usage: Usage
    """With that of its probable variants."""
    qualifier: "Sense | None" = None
    """The parent that tells a namesake from the usual unit of its name."""
    usual: "Sense | None" = None
    """For a probable variant, the sense whose parents it shares."""
    parents: list["Sense"] = field(default_factory=list)
    """Those that ROR, a chart or strong evidence gives."""
    estimates: list[tuple["Sense", Parent]] = field(default_factory=list)

    @cached_property
    def above(self) -> set["Sense"]:
        found, waiting = set[Sense](), [self.usual or self]
        while waiting:
            new = set(waiting.pop().parents) - found
            found |= new
            waiting += new
        return found - {self.usual or self}


class Senses:
    """Tells which senses each statement names, and which parents each sense has."""

    def __init__(self, named: Named, pools: Pools, parents: Parents) -> None:
        self._pools = pools
        self.of_form = {form: Sense(form, [], form.usage) for form in pools.of}
        self.namesakes: list[Sense] = []
        self._meant: dict[tuple[Pool, Statement], list[Sense]] = {}
        self._certain: dict[Pool, Pool] = {}
        for pool in pools.all:
            self.of_form[pool.form].usage = pool.usage
            self._set_namesakes_apart(pool, parents.of.get(pool, ()))
        for form, own in pools.of.items():
            if own[0].form is not form:
                self.of_form[form].usual = self.of_form[own[0].form]
            for statement, meant in official_namesakes(form, pools).items() if own[1:] else ():
                self._meant[own[0], statement] = [self.of_form[pool.form] for pool in meant]
        self.named = {
            each: [self._senses(form, each) for form in own] for each, own in named.items()
        }
        """For each name of a statement, the senses that it could have."""
        for statement, names in self.named.items():
            for senses in names:
                if len(senses) == 1:
                    senses[0].statements.append(statement)
        for pool in pools.all:
            self._add_parents(pool, parents.of.get(pool, ()))
        for sense in self.namesakes:
            assert sense.qualifier
            parent = self._sense_of(pools.of[sense.qualifier.form][0], sense.statements)
            sense.parents = [parent or sense.qualifier]

    def _senses(self, form: Form, statement: Statement) -> list[Sense]:
        return self._meant.get((self._pools.of[form][0], statement)) or [self.of_form[form]]

    def _set_namesakes_apart(self, pool: Pool, parents: Sequence[Parent]) -> None:
        if not (found := find_namesakes(pool, parents, self._pools)):
            return
        usual, others = self.of_form[pool.form], []
        for parent, statements in found.beneath.items():
            others.append(Sense(pool.form, [], Usage(statements), self.of_form[parent.form]))
            self._meant |= {(pool, statement): others[-1:] for statement in statements}
        self._meant |= {(pool, statement): [usual, *others] for statement in found.ambiguous}
        usual.usage = Usage([s for s in pool.usage.statements if (pool, s) not in self._meant])
        self.namesakes += others
        if found.usual_parent:
            self._certain[pool] = found.usual_parent

    def _add_parents(self, pool: Pool, candidates: Sequence[Parent]) -> None:
        sense, pools = self.of_form[pool.form], self._pools
        stated = pool.form.official.parents if pool.form.official else ()
        sense.parents = [
            self.of_form[pools.official[k].form] for k in stated if k in pools.official
        ]
        written: list[Pool] = []
        for candidate in candidates:
            is_certain = self._certain.get(pool) is candidate.pool
            if candidate.probability < WORTH_SUGGESTING and not is_certain:
                continue
            stating = [s for s in sense.usage.statements if candidate.pool in pools.named[s]]
            if not (parent := self._sense_of(candidate.pool, stating)):
                continue
            support = weight_of(stating)
            if is_certain or (
                _is_strong(candidate, support, sense.usage.weight)
                and _is_compatible(pool, candidate.pool, support, written)
            ):
                written.append(candidate.pool)
                sense.parents.append(parent)
            elif support or candidate.pool not in pool.beside:  # Or a namesake has all its uses.
                sense.estimates.append((parent, candidate))

    def _sense_of(self, pool: Pool, statements: Iterable[Statement]) -> Sense | None:
        """Find the sense in which most of some statements use a name, unless all leave it open."""
        usual, votes, is_open = self.of_form[pool.form], Counter[Sense](), False
        for statement in statements:
            senses = self._meant.get((pool, statement), [usual])
            is_open |= len(senses) > 1
            if len(senses) == 1:
                votes[senses[0]] += statement.weight
        return max(votes, key=votes.__getitem__, default=None if is_open else usual)

    def __iter__(self) -> Iterator[Sense]:
        yield from self.of_form.values()
        yield from self.namesakes


def _is_strong(candidate: Parent, support: int, uses: int) -> bool:
    """Tell whether the strings state an edge, so that it is more than an estimate."""
    if support >= _MOSTLY_WRITTEN * uses > 0:
        return candidate.probability >= _PROBABLE
    is_attested = support >= min(_ENOUGH_WITNESSES, max(2, _SOMETIMES_WRITTEN * uses))
    return candidate.probability >= _SURE and is_attested


def _is_compatible(pool: Pool, parent: Pool, support: int, others: Sequence[Pool]) -> bool:
    """Allow two parents of one rank only to a laboratory or centre that is often given both."""
    families = FACULTIES if parent.wording.family in FACULTIES else {parent.wording.family}
    peers = [each for each in others if each.wording.family in families]
    if all(each in parent.presumed_parents or parent in each.presumed_parents for each in peers):
        return True
    is_joint = support >= max(_LEAST_JOINT, _MOSTLY_WRITTEN * pool.usage.weight)
    return is_joint and pool.wording.family not in FIXED_LEVELS
