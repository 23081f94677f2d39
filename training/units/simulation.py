"""Lets invented authors write the addresses of an institution whose true tree is known."""

import math
from collections import Counter, defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field
from itertools import accumulate
from random import Random
from typing import NamedTuple

from affilgraph.hierarchy.consensus.families import FACULTIES, FAMILY_OF, FIXED_LEVELS, Family
from affilgraph.hierarchy.consensus.official import Official
from affilgraph.hierarchy.consensus.path import Name
from affilgraph.hierarchy.consensus.statement import Statement
from affilgraph.hierarchy.consensus.wording import read_name
from affilgraph.hierarchy.model import Observed
from training.units.structures import SEAT, Structures
from training.units.trees import Tree, Unit
from training.units.variants import Variants

_FIRST_YEAR = 2000

Mention = tuple[str, Unit]
"""A name as written, and the unit that is meant."""


class Case(NamedTuple):
    """An institution's statements, with the truth about them."""

    statements: list[Statement]
    officials: dict[str, Official]
    own_names: list[str]
    seat: int | None
    meant: Callable[[Statement, Name], Counter[Unit]]
    """How often a name of a statement stands for each unit. Empty where that is not known."""
    official_units: dict[str, Unit]
    is_asked: Callable[[Unit], bool] = lambda _: True
    """Whether a unit's parent may be learnt from this case."""


@dataclass(eq=False)
class _Author:
    key: int
    unit: Unit
    second: Unit | None
    habits: dict[Unit, list[Mention]] = field(default_factory=dict)


@dataclass
class _Use:
    publications: set[int] = field(default_factory=set)
    years: list[int] = field(default_factory=list)
    authors: set[int] = field(default_factory=set)
    meant: dict[Name, Counter[Unit]] = field(default_factory=lambda: defaultdict(Counter))


class Simulation:
    """One institution, with customs of its own that are drawn at random."""

    def __init__(
        self, tree: Tree, structures: Structures, variants: Variants, random: Random
    ) -> None:
        self._tree, self._structures, self._variants = tree, structures, variants
        self._random = random
        self._families = {unit: unit.family for unit in tree}
        self._years = random.choice([1, 5, 10, 25])
        self._inventiveness = math.exp(random.uniform(-2.5, 0.7))
        self._is_flat = FACULTIES.isdisjoint(self._families[u] for u in tree if not u.town)
        self._donors = random.choice([0, 0, 0.03, 0.1])
        self._slips = random.uniform(0, 0.012)
        self._rates = self._draw_rates()
        self._spellings: dict[tuple[Unit, bool], list[str]] = {}
        self._renamed = {
            unit: (random.randrange(self._years), variants.rename(unit.names[0]))
            for unit in tree
            if random.random() < 0.003 * self._years
        }
        self._uses: dict[tuple[tuple[Name, ...], int], _Use] = defaultdict(_Use)

    def run(self, publications: int) -> Case:
        random = self._random
        authors = self._draw_authors(max(8, int(publications * random.uniform(0.3, 1.2))))
        colleagues = defaultdict(list)
        for author in authors:
            for unit in author.unit, *author.unit.ancestors:
                colleagues[unit].append(author)
        output = list(accumulate(random.lognormvariate(0, 1.2) for _ in authors))
        team, has_authors = random.uniform(0.3, 2), random.random() < 0.6
        for number, lead in enumerate(random.choices(authors, cum_weights=output, k=publications)):
            year, circles = random.randrange(self._years), [lead.unit] * 5 + lead.unit.ancestors
            shared = self._addresses(lead, year)
            written = [(lead, shared)]
            for _ in range(int(random.expovariate(1 / team))):
                is_near = random.random() < 0.85
                other = random.choice(colleagues[random.choice(circles)] if is_near else authors)
                is_copied = other.unit is lead.unit and random.random() < 0.8
                written.append((other, shared[:1] if is_copied else self._addresses(other, year)))
            for author, addresses in written:
                for address in addresses:
                    self._note(address, number, year, author.key if has_authors else None)
        return self._case()

    def _draw_rates(self) -> dict[tuple[Unit, Unit], float]:
        """Draw how often the members of each unit write it, and each of the units above it."""
        random = self._random
        with_faculty = 1 / (1 + math.exp(-random.gauss(-1, 1.6)))
        with_department, without_own = random.uniform(0.35, 0.9), random.uniform(0, 0.4)
        usual = {}
        for unit, family in self._families.items():
            is_top = family in FACULTIES or (not unit.parent and family is not Family.DEPARTMENT)
            usual[unit] = _around(with_faculty if is_top else with_department, 3, random)
            if is_top and random.random() < 0.3 * (1 - with_faculty):
                usual[unit] = random.choice([0, 0.005, 0.02])
        rates = {}
        for unit, family in self._families.items():
            is_team = family > Family.INSTITUTE
            rates[unit, unit] = _around(0.7 if is_team else 1 - without_own, 4, random)
            if family in FACULTIES and usual[unit] <= 0.02:
                rates[unit, unit] = random.choice([0, 0.05, 0.1])
            rates |= {(unit, above): _around(usual[above], 5, random) for above in unit.ancestors}
        return rates

    def _draw_authors(self, count: int) -> list[_Author]:
        random, tree = self._random, self._tree
        holders = {unit.parent for unit in tree if self._families[unit] is Family.DEPARTMENT}
        sizes = [unit.size * (0.25 if unit in holders else 1) for unit in tree]
        departments = [unit for unit in tree if self._families[unit] <= Family.DEPARTMENT] or tree
        weights = [unit.size for unit in departments]
        # A centre's members come from a few departments, and a department's go to one hospital.
        partners = {
            unit: random.choices(departments, weights, k=random.randint(1, 4)) for unit in tree
        }
        hospital = Unit([random.choice(["University Hospital", "Brannock Medical Center"])])
        at_hospital = set(random.sample(departments, len(departments) // random.choice([5, 999])))
        joint, surnames = random.uniform(0.02, 0.2), int(count * random.choice([2, 10, 100]))
        authors = []
        for unit in random.choices(tree, sizes, k=count):
            is_centre = not unit.parent and self._families[unit] > Family.DEPARTMENT
            is_joint = random.random() < (3 * joint if is_centre else joint)
            second = random.choice(partners[unit]) if is_joint else None
            second = hospital if unit in at_hospital and random.random() < 0.3 else second
            authors.append(_Author(random.randrange(surnames), unit, second))
        return authors

    def _addresses(self, author: _Author, year: int) -> list[list[Mention]]:
        random = self._random
        first = self._address(author, author.unit, year)
        if random.random() < self._slips:
            family = random.choice(
                [Family.FACULTY, Family.COLLEGE, Family.SCHOOL, Family.INSTITUTE]
            )
            is_foreign = random.random() < 0.2
            other = self._structures.stranger(family) if is_foreign else random.choice(self._tree)
            first = [(other.names[0], other), *first[-1:]]
        if not author.second or author.second is author.unit or random.random() < 0.35:
            return [first]
        second = self._address(author, author.second, year)
        if random.random() < 0.65:
            return [first, second]
        return [list(dict.fromkeys(random.choice([first + second, second + first])))]

    def _address(self, author: _Author, unit: Unit, year: int) -> list[Mention]:
        random, rates = self._random, self._rates
        if unit not in author.habits or unit in self._renamed or random.random() < 0.35:
            path = [unit, *unit.ancestors]
            written = [each for each in path if random.random() < rates.get((unit, each), 1)]
            if not written and (path := [u for u in path[1:] if rates[unit, u] and rates[u, u]]):
                written = path[:1]
            if random.random() > 0.08:
                written.reverse()
            author.habits[unit] = [(self._spelling(each, year), each) for each in written]
        return [
            (self._variants.misspell(text) if random.random() < self._slips else text, each)
            for text, each in author.habits[unit]
        ]

    def _spelling(self, unit: Unit, year: int) -> str:
        """Copy a colleague's wording, or now and then invent one, which others may then copy."""
        random = self._random
        since, later = self._renamed.get(unit, (self._years, ""))
        is_renamed = year + random.randint(-1, 1) > since
        if not (used := self._spellings.get((unit, is_renamed))):
            names = [later] if is_renamed and later else unit.names
            used = self._spellings[unit, is_renamed] = [names[0], names[0], *names]
            if self._is_flat and unit.family is Family.DEPARTMENT and random.random() < 0.3:
                used.append(names[0].replace("Dept", "Sch").replace("Department", "School"))
            if random.random() < self._donors and unit.family <= Family.INSTITUTE:
                used += [self._variants.endow(names[0])] * random.randint(1, 2)
            used += [f"{name} , {code}" for code in unit.codes for name in names] + unit.codes
        is_new = random.random() < self._inventiveness * (1 / len(used) + 0.02)
        text = self._variants.vary(random.choice(used[:4])) if is_new else random.choice(used)
        used.append(text)
        return text

    def _note(self, address: list[Mention], number: int, year: int, author: int | None) -> None:
        named = [(read_name(part), unit) for text, unit in address for part in text.split(" , ")]
        levels = [
            FAMILY_OF[name.label] for name, _ in named if FAMILY_OF[name.label] in FIXED_LEVELS
        ]
        if levels and levels[0] > levels[-1]:
            named.reverse()
        town = next((unit.town for _, unit in named if unit.town), SEAT)
        names = tuple(dict.fromkeys(name for name, _ in named))
        use = self._uses[names, town if self._random.random() < 0.75 else SEAT]
        use.publications.add(number)
        use.years.append(_FIRST_YEAR + year)
        use.authors.update(() if author is None else [author])
        for name, unit in named:
            use.meant[name][unit] += 1

    def _case(self) -> Case:
        meant = {}
        for number, ((names, town), use) in enumerate(self._uses.items()):
            span, publications = (min(use.years), max(use.years)), frozenset(use.publications)
            observed = Observed(str(number), "", publications, *span, frozenset(use.authors))
            meant[Statement(observed, names, (), town)] = use.meant
        campuses = {unit.town: unit for unit in self._tree if unit.town and not unit.parent}

        def meaning(statement: Statement, name: Name) -> Counter[Unit]:
            if name.label == "campus" and statement.city_id in campuses:
                return Counter({campuses[statement.city_id]: statement.weight})
            return meant[statement].get(name, Counter())

        officials, units = self._officials()
        return Case(list(meant), officials, [], SEAT, meaning, units)

    def _officials(self) -> tuple[dict[str, Official], dict[str, Unit]]:
        """Give some institutions a chart, of one level or more, and some a few ROR records."""
        random, draw = self._random, self._random.random()
        source, listed = "chart", []
        if draw < 0.18:
            listed = [u for u in self._tree if not u.parent and u.family <= Family.INSTITUTE]
        elif draw < 0.26:
            listed = [u for u in self._tree if u.family <= Family.CENTRE and random.random() < 0.95]
        elif draw < 0.5:
            source, share = "ror", random.uniform(0.1, 0.7)
            free = (u for u in self._tree if u.family not in FIXED_LEVELS and not u.parent)
            listed = [unit for unit in free if random.random() < share]
            listed += self._structures.hospitals(self._tree)
        keys = {unit: f"official {number}" for number, unit in enumerate(listed)}
        officials = {}
        for unit, key in keys.items():
            names = unit.names if random.random() < 0.8 else [self._variants.vary(unit.names[0])]
            parents = tuple(keys[each] for each in unit.ancestors if each in keys)[:1]
            town = (unit.town or SEAT) if source == "ror" else None
            officials[key] = Official(key, tuple(names), parents, source, city_id=town)
        return officials, {key: unit for unit, key in keys.items()}


def _around(mean: float, concentration: float, random: Random) -> float:
    if not 0 < mean < 1:
        return mean
    return random.betavariate(mean * concentration + 1e-3, (1 - mean) * concentration + 1e-3)
