"""Reshapes a real tree into the kinds of institution that the world has."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace
from random import Random

from affilgraph.hierarchy.consensus.families import FACULTIES, Family
from affilgraph.hierarchy.consensus.wording import field_of
from affilgraph.parse import places
from training.units.trees import Tree, Unit
from training.units.variants import with_keyword

SEAT = 2996944
"""Lyon. Any city would do that has both suburbs and distant towns."""
_TOWNS = ("Bron", "Villeurbanne", "Ecully", "Nantes", "Dijon", "Brest", "Lille", "Annecy")
_MOST_UNITS = 400


class Structures:
    def __init__(self, attested: Sequence[Tree], random: Random) -> None:
        """`attested` trees lend the laboratories, centres and strangers that a chart lacks."""
        self._random = random
        self._towns = [places.cities_named(name, "FR")[0] for name in _TOWNS]
        self._teams: dict[frozenset[str], list[str]] = defaultdict(list)
        self._by_family: dict[Family, list[str]] = defaultdict(list)
        for unit in (unit for tree in attested for unit in tree):
            if not unit.parent:
                self._by_family[unit.family].append(unit.names[0])
            elif unit.family > Family.INSTITUTE:
                self._teams[field_of(unit.parent.wording.subject)].append(unit.names[0])

    def reshape(self, real: Tree, *, is_chart: bool) -> Tree:
        random = self._random
        has_faculties = sum(unit.family in FACULTIES for unit in real) > 1
        is_flat = not has_faculties or random.random() < 0.15
        tree = _copy(real, lambda unit: is_chart or is_flat or not _floats(unit))
        for unit in tree:
            size = 3 if unit.family <= Family.INSTITUTE else 0.6
            unit.size = (size if is_chart else unit.size**0.8) * random.lognormvariate(0, 0.9)
        if is_flat:
            tree = _copy(tree, lambda unit: unit.family not in FACULTIES, keep_children=True)
        elif random.random() < 0.35:
            self._rank_institutes_with_faculties(tree)
        elif random.random() < 0.2:
            self._change_keywords([u for u in tree if u.family is Family.DEPARTMENT], "Institute")
        if len(tree) > _MOST_UNITS:
            dropped = set(random.sample(tree, len(tree) - _MOST_UNITS))
            tree = _copy(tree, lambda unit: unit not in dropped or unit.family in FACULTIES)
        tree += self._laboratories(tree, 2 if is_chart else 1.2)
        if is_chart and has_faculties:
            tree += [self.stranger(Family.CENTRE) for _ in range(len(tree) // 20)]
        if random.random() < 0.1:
            self._give_codes(tree)
        if random.random() < (0.5 if is_flat else 0.2):
            tree += self._campus(tree)
        elif not has_faculties and random.random() < 0.4:
            for unit in tree:
                unit.town = unit.parent.town if unit.parent else random.choice(self._towns).id
        return tree

    def stranger(self, family: Family) -> Unit:
        """Draw a first-level unit of some other institution."""
        return Unit(
            [self._random.choice(self._by_family[family])], size=self._random.expovariate(1)
        )

    def hospitals(self, tree: Tree) -> list[Unit]:
        """Name a few hospitals after faculties. Nobody writes from them, but ROR lists them."""
        faculties = [unit for unit in tree if unit.family in FACULTIES]
        return [
            Unit([" ".join(with_keyword(unit.names[0].split(), keyword)) or "Hospital"])
            for unit in self._random.sample(faculties, min(2, len(faculties)))
            for keyword in [self._random.choice(["Hospital", "Center"])]
        ]

    def _give_codes(self, tree: Tree) -> None:
        """Number the laboratories. Some have a second name that only the code gives away."""
        for unit in tree:
            if unit.family > Family.DEPARTMENT and self._random.random() < 0.5:
                unit.codes = unit.codes or [f"UMR {self._random.randrange(1000, 9999)}"]
                if self._random.random() < 0.3:
                    other = self.stranger(Family.CENTRE).names[0].split()
                    unit.names.append(" ".join(with_keyword(other, "Laboratory") or other))

    def _rank_institutes_with_faculties(self, tree: Tree) -> None:
        random = self._random
        faculties = [unit for unit in tree if unit.family in FACULTIES and not unit.parent]
        keyword, share = random.choice(["Institute"] * 5 + ["Center"]), random.uniform(0.3, 0.9)
        self._change_keywords([each for each in faculties if random.random() < share], keyword)
        promoted = [u for u in tree if u.family is Family.DEPARTMENT and random.random() < 0.1]
        self._change_keywords(promoted, "Institute")
        for unit in promoted:
            unit.parent = None

    def _change_keywords(self, units: Sequence[Unit], keyword: str) -> None:
        for unit in units:
            unit.names = [" ".join(with_keyword(n.split(), keyword)) or n for n in unit.names]

    def _laboratories(self, tree: Tree, mean: float) -> list[Unit]:
        random, found = self._random, []
        taken = {unit.wording.subject for unit in tree}
        programmes = random.choice([0.02, 0.02, 0.3])
        for unit in [each for each in tree if each.family <= Family.INSTITUTE]:
            names = self._teams.get(field_of(unit.wording.subject), ())
            for name in random.sample(names, min(len(names), int(random.expovariate(1 / mean)))):
                team = Unit([name], unit, unit.size * random.uniform(0.02, 0.3))
                if field_of(team.wording.subject) not in taken:
                    taken.add(field_of(team.wording.subject))
                    found.append(team)
            if random.random() < programmes:
                keyword = random.choice(["Graduate Program", "Postgraduate Program", "Center"])
                if words := with_keyword(unit.names[0].split(), keyword):
                    parent = random.choice([unit, unit.parent or unit])
                    found.append(
                        Unit([" ".join(words)], parent, unit.size * random.uniform(0, 0.2))
                    )
        return found

    def _campus(self, tree: Tree) -> list[Unit]:
        """Add a branch with a few namesakes of the departments at the seat."""
        random, town = self._random, self._random.choice(self._towns)
        of_town = [f"Faculty of {town.name}", f"{town.name} Campus", f"{town.name} College"]
        broad = self.stranger(random.choice([Family.SCHOOL, Family.FACULTY])).names
        broad = random.choice([broad, ["School of Science and Engineering"]])
        names = random.choice([of_town, of_town[1:2], broad, broad])
        departments = [unit for unit in tree if unit.family is Family.DEPARTMENT]
        scale = random.choice([0.02, 0.05, 0.2, 0.5])
        campus = Unit(names, size=scale * 10, town=town.id)
        copied = random.sample(departments, min(len(departments), random.randint(1, 6)))
        return [campus, *(Unit(d.names, campus, d.size * scale, town=town.id) for d in copied)]


def _floats(unit: Unit) -> bool:
    """Tell whether a unit has a parent that no string gives."""
    return not unit.parent and unit.family not in {*FACULTIES, Family.INSTITUTE, Family.CENTRE}


def _copy(tree: Tree, is_kept, *, keep_children: bool = False) -> Tree:
    copies: dict[Unit, Unit] = {}
    for unit in filter(is_kept, tree):
        if keep_children or not unit.parent or unit.parent in copies:
            parent = next((copies[each] for each in unit.ancestors if each in copies), None)
            copies[unit] = replace(unit, names=list(unit.names), parent=parent)
    return list(copies.values())
