"""Writes down one institution's senses as representations, with their edges and candidates."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from affilgraph.hierarchy.consensus import naming
from affilgraph.hierarchy.consensus.families import FACULTIES, FIXED_LEVELS, Family
from affilgraph.hierarchy.consensus.forms import Form, Usage
from affilgraph.hierarchy.consensus.parents import Parents, explain
from affilgraph.hierarchy.consensus.pools import Pools
from affilgraph.hierarchy.consensus.sameness import Sameness
from affilgraph.hierarchy.consensus.senses import Sense, Senses
from affilgraph.hierarchy.consensus.statement import Statement
from affilgraph.hierarchy.consensus.wording import read_name
from affilgraph.hierarchy.model import (
    CandidateParent,
    Evidence,
    Placement,
    Reason,
    Resolved,
    SameAs,
    unit_key,
)
from affilgraph.hierarchy.order import covers
from affilgraph.parse import places

_MOST_ESTIMATES = 3
_MOST_DOUBTED = 3
_ONE_IN = 500
"""A faculty is doubted only where all faculties together are named this many times as often."""


class Weighed(NamedTuple):
    """All that the models make of one institution."""

    pools: Pools
    sameness: Sameness
    parents: Parents
    senses: Senses


class Description:
    def __init__(self, root: Resolved, weighed: Weighed, *, shares_codes: bool) -> None:
        """With `shares_codes`, a laboratory's national code gives it one key in every block."""
        self._root = root
        self._pools, self._sameness, self._parents, self._senses = weighed
        self._shares_codes = shares_codes
        self._by_domain = {
            form.official.domain.lower(): sense
            for form, sense in reversed(self._senses.of_form.items())
            if form.official and form.official.domain
        }
        self._in_faculties = sum(f.usage.weight for f in self._pools.of if _is_faculty(f))
        self._keys: dict[Sense, str] = {}
        self._taken = {root.key}
        for sense in self._in_use():
            self._keys[sense] = self._free_key(sense)

    def evidence(self, statements: Sequence[Statement]) -> Evidence:
        resolved = {sense: self._resolved(sense) for sense in self._keys}
        root, keys = self._root, self._keys
        sets = {root.key: frozenset([root.key])} | {
            key: frozenset([root.key, key, *(keys[above] for above in sense.above)])
            for sense, key in keys.items()
        }
        by_key = {key: sense for sense, key in keys.items()}
        own_terms = {root.key: root.terms} | {each.key: each.terms for each in resolved.values()}
        for key, subsets in covers(sets).items():
            if sense := by_key.get(key):
                own = resolved[sense]
                own.terms = tuple(sorted({term for each in sets[key] for term in own_terms[each]}))
                own.subsets = {each: self._reason(sense, by_key.get(each)) for each in subsets}
        for rare, common in self._sameness.distinct:
            first, second = (resolved.get(self._senses.of_form[form]) for form in (rare, common))
            if first and second and first.same_as:
                first.distinct_from[second.key] = "strings name both"
        placements = {each.observed.id: self._placement(each) for each in statements}
        return Evidence([root, *resolved.values()], placements)

    def _in_use(self) -> list[Sense]:
        """Leave out the organisations that nothing names."""
        senses, used = self._senses, set[Sense]()
        for sense in senses:
            official = sense.form.official
            if sense.usage.weight or (official and official.source == "chart"):
                candidates = self._sameness.candidates.get(sense.form, ())
                used |= {sense, *(senses.of_form[each.form] for each in candidates)}
        used = used.union(*(sense.above for sense in used))
        return [sense for sense in senses if sense in used]

    def _free_key(self, sense: Sense) -> str:
        """Give the usual bearer of a name the plain key, which it keeps when a namesake appears."""
        form = sense.form
        key = form.official.key if form.official else unit_key(self._root.key, form.identity)
        if self._shares_codes and not (form.official or sense.usual) and (code := self._code(form)):
            shared = unit_key(self._root.country or "", code)
            key = key if shared in self._taken else shared
        apart = sense.qualifier and self._keys.get(sense.qualifier)
        while key in self._taken:
            key = unit_key(key, apart or self._root.key)
        self._taken.add(key)
        return key

    def _code(self, form: Form) -> str | None:
        """Find the code by which other institutions know the same laboratory."""
        if form.wording.family in FIXED_LEVELS:
            return None
        [pool] = self._pools.of[form]
        uses: dict[str, int] = {}
        for statement in pool.usage.statements:
            for [sense, *_] in self._senses.named[statement]:
                if (sense.usual or sense).form is form:
                    for code in {code for name in sense.form.spellings for code in name.codes}:
                        uses[code] = uses.get(code, 0) + statement.weight
        return min(uses, key=lambda c: (not c.startswith("UMR"), -uses[c], c), default=None)

    def _resolved(self, sense: Sense) -> Resolved:
        form, senses = sense.form, self._senses
        official = form.official
        city = places.city(form.town) if form.town and form.is_located else None
        resolved = naming.represent_name(
            self._keys[sense],
            read_name(official.names[0]) if official else naming.best_name(form.spellings),
            (*(official.names if official else ()), *naming.spellings_by_use(form.spellings)),
            city.country if city else self._root.country,
            is_official=bool(official),
        )
        resolved.publications = len(Usage(sense.statements).publications)
        if city:
            resolved.city_id, resolved.is_located = city.id, True
            resolved.name += f" ({city.name})" if form.campus else ""
        if not sense.qualifier:
            resolved.same_as = [
                SameAs(self._keys[senses.of_form[each.form]], each.probability, each.reason)
                for each in self._sameness.candidates.get(form, ())
                if senses.of_form[each.form] in self._keys
            ]
        if not (sense.qualifier or sense.usual):
            resolved.is_doubtful = self._is_doubtful(sense)
            resolved.first_level = self._parents.first_level.get(self._pools.of[form][0])
            resolved.candidate_parents = list(self._estimates(sense))[:_MOST_ESTIMATES]
        return resolved

    def _estimates(self, sense: Sense) -> Iterator[CandidateParent]:
        """Offer estimates only for what strong evidence leaves directly beneath the institution."""
        if sense.parents and not sense.form.official:
            return
        for parent, (_, probability, size, question) in sense.estimates:
            if parent in self._keys and parent not in sense.above and not self._is_doubtful(parent):
                support = len(sense.usage.publications & _written_with(sense, parent))
                guessed = len(sense.usage.publications) - support
                share = round(guessed / (size + support + guessed or 1), 1)
                key = self._keys[parent]
                yield CandidateParent(key, probability, share, support, explain(question))

    def _is_doubtful(self, sense: Sense) -> bool:
        """Doubt a faculty that hardly anyone names, and whose name is no known subject."""
        form = sense.form
        if form.wording.family is not Family.FACULTY or form.official or sense.qualifier:
            return False
        is_rare = sense.usage.weight <= min(_MOST_DOUBTED, self._in_faculties // _ONE_IN)
        return is_rare and not (sense.parents or naming.is_plain_subject(form.wording))

    def _reason(self, sense: Sense, parent: Sense | None) -> Reason:
        official = sense.form.official
        if official and official.source == "chart":
            years = official.first_year, official.last_year
        stating = Usage(_stating(sense, parent) if parent else sense.usage.statements)
        if not (official and official.source == "chart"):
            years = stating.years
        source = "written" if stating.weight else "completed"
        parent_key = self._keys[parent] if parent else self._root.key
        if official and (official.source == "chart" or parent_key in official.parents):
            source = official.source
        return Reason(source, len(stating.publications), *years)

    def _placement(self, statement: Statement) -> Placement:
        """Say what a statement denotes: its names, less those that lie surely above another."""
        names = self._senses.named.get(statement, ())
        named = [own[0] for own in names if len(own) == 1 and own[0] in self._keys]
        reasons = {sense: self._why(sense, named) for sense in named}
        owner = self._owner_of_domain(statement) if self._by_domain else None
        if owner and not any((sense.usual or sense).form.official for sense in named):
            reasons[owner] = "domain"
        above = set[Sense]().union(*(sense.above for sense in reasons))
        lowest = {
            self._keys[sense]: reason
            for sense, reason in reasons.items()
            if (sense.usual or sense) not in above and not _is_overruled(sense, named)
        }
        reached = above.union(sense.usual or sense for sense in reasons)
        undecided = (own for own in names if len(own) > 1 and reached.isdisjoint(own))
        if namesakes := [self._keys[each] for each in next(undecided, ()) if each in self._keys]:
            return Placement(lowest | {self._root.key: "ambiguous"}, tuple(namesakes))
        return Placement(lowest or {self._root.key: "written"})

    def _why(self, sense: Sense, named: Sequence[Sense]) -> str:
        usual = sense.usual or sense
        if usual.form.official:
            return usual.form.official.source
        return "written" if sense.above <= {each.usual or each for each in named} else "completed"

    def _owner_of_domain(self, statement: Statement) -> Sense | None:
        for labels in (domain.split(".") for domain in statement.domains):
            for start in range(len(labels)):
                if sense := self._by_domain.get(".".join(labels[start:])):
                    return sense
        return None


def _is_faculty(form: Form) -> bool:
    return form.wording.family in FACULTIES


def _stating(sense: Sense, parent: Sense) -> list[Statement]:
    """List the statements that write a sense together with its parent."""
    smaller, larger = sorted((sense.usage, parent.usage), key=lambda usage: usage.weight)
    return [each for each in smaller.statements if each in larger.statement_set]


def _written_with(sense: Sense, parent: Sense) -> frozenset[int]:
    return Usage(_stating(sense, parent)).publications


def _is_overruled(sense: Sense, named: Sequence[Sense]) -> bool:
    """Tell whether a chart denies that another of a string's units lies in this one."""
    upper = sense.usual or sense
    if len(named) < 2 or not _is_charted_level(upper):
        return False
    return any(
        _is_charted_level(lower)
        and upper.form.wording.family < lower.form.wording.family
        and lower not in upper.above
        for lower in (each.usual or each for each in named)
    )


def _is_charted_level(sense: Sense) -> bool:
    official = sense.form.official
    is_charted = official is not None and official.source == "chart"
    return is_charted and sense.form.wording.family in FIXED_LEVELS
