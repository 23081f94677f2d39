"""An institution's concepts, arranged into units."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from functools import partial
from graphlib import TopologicalSorter

from affilgraph.hierarchy.consensus.completion import Context, Site, find_sites
from affilgraph.hierarchy.consensus.concept import Concept, Statement
from affilgraph.hierarchy.consensus.families import FAMILY_OF, FIXED_LEVELS
from affilgraph.hierarchy.consensus.levels import higher_concepts, top_down
from affilgraph.hierarchy.consensus.official import Official, are_near
from affilgraph.hierarchy.consensus.official_namesakes import choose_among, common_ancestors
from affilgraph.hierarchy.consensus.sites import namesakes_by_site
from affilgraph.hierarchy.consensus.unit import Unit, most_specific, unit_key
from affilgraph.hierarchy.consensus.weights import Weights, no_weights
from affilgraph.hierarchy.consensus.wording import read_name

_JOINT = 2 / 3
"""A unit has a second parent if this share of its strings names both."""
_LEAST_JOINT = 2


class Tree:
    """The units of one institution, and the units that each of its statements names."""

    def __init__(self, root: Unit, officials: Mapping[str, Official], country: str | None) -> None:
        self.root = root
        self.units = {root.key: root}
        self._officials = officials
        self._country = country
        self._named: dict[Statement, dict[Concept, Unit]] = defaultdict(dict)
        self._uncertain: dict[Statement, list[Unit]] = {}
        self._candidates: dict[Statement, list[Concept]] = {}
        self._doubted: set[Statement] = set()
        self._domains: dict[str, Unit] = {}
        self.bearers: dict[Concept, list[Unit]] = defaultdict(list)
        """The units that each concept denotes, the most used first."""
        charted = [key for key, official in officials.items() if official.source == "chart"]
        self._has_chart = bool(charted)
        for unit in self._official_units(charted) if charted else ():
            if unit.official and unit.official.domain:
                self._domains.setdefault(unit.official.domain.lower(), unit)

    def grow(self, concepts: Sequence[Concept], statements: Sequence[Statement]) -> None:
        concept_of = {name: concept for concept in concepts for name in concept.spellings}
        paths = {
            statement: [*dict.fromkeys(concept_of[n] for n in statement.names if n in concept_of)]
            for statement in statements
            if len(statement.names) > 1
        }
        higher = higher_concepts(paths)
        used = [concept for concept in concepts if concept.statements]
        for concept in top_down(used, higher):
            above = higher.get(concept, set())
            rest = self._recognise(concept, above) if concept.official else concept.statements
            for here in namesakes_by_site(concept, rest) if rest else ():
                self._discover(concept, self._contexts(here, above))

    def doubt(self, statements: Iterable[Statement]) -> None:
        """Note statements with a name that was refused a unit."""
        self._doubted.update(statements)

    def places(self, statement: Statement) -> list[tuple[Unit, str]]:
        """The most specific units of a statement, each with the reason."""
        named = list(self._named[statement].values())
        reasons = dict.fromkeys(self._uncertain.get(statement, ()), "ambiguous")
        for unit in _upheld(named, statement) if self._has_chart else named:
            reasons[unit] = _reason(unit, named)
        if (owner := self._by_domain(statement)) and not any(unit.official for unit in named):
            reasons[owner] = "domain"
        if len(reasons) > 1:
            return [(unit, reasons[unit]) for unit in most_specific(reasons)]
        bare = "doubtful" if statement in self._doubted else "written"
        return list(reasons.items()) or [(self.root, bare)]

    def candidates(self, statement: Statement) -> list[Unit]:
        """List the namesakes that an ambiguous statement could mean."""
        concepts = self._candidates.get(statement, ())
        return self.bearers[concepts[0]] if len(concepts) == 1 else []

    def discard(self) -> None:
        """A unit is in its own lineage, and would otherwise wait for the slow garbage collector."""
        for unit in self.units.values():
            del unit.lineage

    def _contexts(self, statements: Iterable[Statement], higher: set[Concept]) -> list[Context]:
        contexts: dict[frozenset[Unit], Context] = {}
        for statement in statements:
            above = self.root.lineage
            for concept, unit in self._named[statement].items():
                if concept in higher:
                    above |= unit.lineage
            if owner := self._by_domain(statement):
                above |= owner.lineage
            if not (context := contexts.get(above)):
                context = contexts[above] = Context(above, [], 0)
            context.statements.append(statement)
            context.weight += statement.weight
        return list(contexts.values())

    def _by_domain(self, statement: Statement) -> Unit | None:
        for domain in statement.domains if self._domains else ():
            labels = domain.split(".")
            for start in range(len(labels)):
                if unit := self._domains.get(".".join(labels[start:])):
                    return unit
        return None

    def _recognise(self, concept: Concept, higher: set[Concept]) -> list[Statement]:
        """Attach the uses of an official name to its bearer. Returns those far from any."""
        groups = defaultdict(list)
        for statement in concept.statements:
            groups[self._official_keys(concept, statement)].append(statement)
        for keys in sorted(filter(None, groups)):
            contexts = self._contexts(groups[keys], higher)
            if len(keys) == 1 and keys[0] not in self.units:
                self._add_registered(concept, self._officials[keys[0]], contexts)
            bearers = self._official_units(keys)
            for context, meant in choose_among(bearers, contexts, self._officials):
                if len(meant) == 1:
                    self._attach(concept, meant[0], context.statements)
                else:
                    self._note_bearers(concept, meant)
                    certain = most_specific(common_ancestors(meant))
                    self._leave_at(concept, certain, context.statements)
        return groups[()]

    def _official_keys(self, concept: Concept, statement: Statement) -> tuple[str, ...]:
        linked = [name.ror_id for name in statement.names if name.ror_id in concept.official]
        return tuple(linked[:1]) or tuple(
            key
            for key in concept.official
            if are_near(self._officials[key].city_id, statement.city_id)
        )

    def _add_registered(
        self, concept: Concept, official: Official, contexts: Sequence[Context]
    ) -> None:
        """ROR seldom knows the faculty between an institute and its university; strings may."""
        parents = self._official_units(official.parents) or [self.root]
        if len(parents) == 1:
            may_hold = partial(_adds_no_shared_unit, parents[0])
            parents = [next(find_sites(concept, contexts, parents[0], may_hold)).parent]
        self._add_official(official, parents)

    def _official_units(self, keys: Iterable[str]) -> list[Unit]:
        """Creates those that do not exist yet, beneath their official parents."""
        wanted = sorted(keys)
        missing: dict[str, tuple[str, ...]] = {}
        waiting = list(wanted)
        while waiting:
            if (key := waiting.pop()) not in self.units and key not in missing:
                missing[key] = self._officials[key].parents
                waiting += missing[key]
        for key in TopologicalSorter(missing).static_order():
            if key in missing:
                parents = [self.units[parent] for parent in missing[key]]
                self._add_official(self._officials[key], parents or [self.root])
        return [self.units[key] for key in wanted]

    def _add_official(self, official: Official, parents: Sequence[Unit]) -> None:
        name = read_name(official.names[0])
        self.units[official.key] = Unit(
            official.key,
            FAMILY_OF[name.label],
            tuple(parents),
            official,
            is_shared=True,
            subject=frozenset(name.terms),
        )

    def _discover(self, concept: Concept, contexts: Sequence[Context]) -> None:
        code = _national_code(concept)
        key = unit_key(self._country or "", code) if code else ""
        is_shared = bool(code and self._country) and key not in self.units
        if not is_shared:
            key = unit_key(self.root.key, concept.identity)
        may_hold = _may_hold_coded if is_shared else lambda _: True
        for site in find_sites(concept, contexts, self.root, may_hold):
            statements = [each for context in site.contexts for each in context.statements]
            if site.is_ambiguous:
                self._leave_at(concept, [site.parent], statements)
                continue
            parents = (site.parent, *filter(may_hold, _joint_parents(concept, site)))
            # The most used namesake has the plain key, and so keeps it when a second one appears.
            own_key = key
            while own_key in self.units:
                own_key = unit_key(own_key, site.parent.key)
            unit = self.units[own_key] = Unit(
                own_key,
                concept.family,
                parents,
                is_shared=is_shared,
                subject=concept.wording.subject,
            )
            self._attach(concept, unit, statements)

    def _attach(self, concept: Concept, unit: Unit, statements: Sequence[Statement]) -> None:
        unit.statements.update(statements)
        unit.concept = unit.concept or concept
        self._note_bearers(concept, [unit])
        for statement in statements:
            self._named[statement][concept] = unit
            for name in statement.names:
                if name in concept.spellings:
                    unit.spellings[name] += statement.weight
                    if join := concept.joins.get(name):
                        unit.joins[name] = join

    def _note_bearers(self, concept: Concept, units: Sequence[Unit]) -> None:
        self.bearers[concept] += [unit for unit in units if unit not in self.bearers[concept]]

    def _leave_at(
        self, concept: Concept, units: Sequence[Unit], statements: Sequence[Statement]
    ) -> None:
        for statement in statements:
            self._uncertain.setdefault(statement, []).extend(units)
            self._candidates.setdefault(statement, []).append(concept)


def _reason(unit: Unit, named: Sequence[Unit]) -> str:
    if unit.official:
        return unit.official.source
    for above in unit.lineage:
        if above.parents and above not in named:
            return "completed"
    return "written"


def _upheld(named: Sequence[Unit], statement: Statement) -> list[Unit]:
    linked = {name.ror_id for name in statement.names}
    return [
        unit
        for unit in named
        if unit.key in linked or not any(_overrules(other, unit) for other in named)
    ]


def _overrules(unit: Unit, other: Unit) -> bool:
    """Whether a chart denies that `unit` lies in `other`, which a string writes above it."""
    charted = all(each.official and each.official.source == "chart" for each in (unit, other))
    return (
        charted
        and unit.family in FIXED_LEVELS
        and other.family in FIXED_LEVELS
        and other.family < unit.family
        and other not in unit.lineage
        and unit not in other.lineage
    )


def _joint_parents(concept: Concept, site: Site) -> list[Unit]:
    if concept.family in FIXED_LEVELS or concept.weight < _LEAST_JOINT:
        return []
    support: Weights[Unit] = no_weights()
    for context in site.contexts:
        for unit in context.above:
            support[unit] += context.weight
    needed = max(_LEAST_JOINT, _JOINT * sum(context.weight for context in site.contexts))
    return [
        unit for unit, weight in support.items() if weight >= needed and unit.family in FIXED_LEVELS
    ]


def _national_code(concept: Concept) -> str:
    """The code by which other institutions know the same laboratory."""
    if concept.official or not (codes := concept.codes):
        return ""
    return min(codes, key=lambda code: (not code.startswith("UMR"), -codes[code], code))


# No block sees another's edges. These two rules keep the units that blocks share free of cycles:
# a ROR organisation lies only beneath its ROR ancestors, and a coded laboratory beneath no other.


def _adds_no_shared_unit(parent: Unit, unit: Unit) -> bool:
    return not any(above.is_shared for above in unit.lineage - parent.lineage)


def _may_hold_coded(unit: Unit) -> bool:
    return not any(above.is_shared and not above.official for above in unit.lineage)
