"""Real trees of units: from org charts, from ROR, and from what a corpus's strings attest."""

import csv
from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

import orjson

from affilgraph.hierarchy.consensus.families import FACULTIES, Family
from affilgraph.hierarchy.consensus.vectors import whole
from affilgraph.hierarchy.consensus.wording import Wording, read_name, wording_of
from affilgraph.parse.model import INSTITUTIONS, Label
from affilgraph.ror.registry import Registry
from training.units.corpus import is_held_out

_LEAST_UNITS = 8
_FAMOUS = 3


@dataclass(eq=False)
class Unit:
    """A unit as it truly is."""

    names: list[str]
    """Its own, and then its translations and acronyms."""
    parent: "Unit | None" = None
    """None on the first level."""
    size: float = 1
    codes: list[str] = field(default_factory=list)
    town: int | None = None

    @property
    def wording(self) -> Wording:
        return wording_of(read_name(self.names[0]))

    @property
    def family(self) -> Family:
        return self.wording.family

    @property
    def ancestors(self) -> list["Unit"]:
        """The nearest first."""
        return [self.parent, *self.parent.ancestors] if self.parent else []


Tree = list[Unit]
"""An institution's units, parents before their children."""


def chart_trees(file: Path) -> Iterator[Tree]:
    """Read a table or JSON Lines of `id`, `name` and parents, with any number of institutions."""
    if file.suffix == ".csv":
        with file.open(encoding="utf-8", newline="") as lines:
            rows = [row | {"parent_ids": [row["parent_id"]]} for row in csv.DictReader(lines)]
    else:
        rows = [orjson.loads(line) for line in file.read_bytes().splitlines()]
    children = defaultdict(list)
    for row in rows:
        children[(row["parent_ids"] or [""])[-1]].append(row)

    def beneath(id: str, parent: Unit | None) -> Iterator[Unit]:
        for row in children[id]:
            names = [row["name"].title() if row["name"].isupper() else row["name"]]
            yield (unit := Unit([*names, *row.get("other_names", ())], parent))
            unit.codes = row.get("codes", [])
            yield from beneath(row["id"], unit)

    for root in children[""]:
        if not is_held_out(root["name"]):
            yield list(beneath(root["id"], None))


def registry_trees(registry: Registry) -> Iterator[Tree]:
    """Give the organisations beneath each institution, whose names come in several languages."""
    for record in registry:
        if len(record.children) >= _LEAST_UNITS and not is_held_out(record.name):
            children = filter(None, map(registry.get, record.children))
            yield [
                Unit([*dict.fromkeys([each.name, *(name.value for name in each.names)])])
                for each in children
            ]


def academic(trees: Iterable[Tree], institutions: Mapping[str, int]) -> Iterator[Tree]:
    """Leave out the offices and closed units, from which nobody publishes, and the small trees."""
    for tree in trees:
        kept = [unit for unit in tree if _is_academic(unit, institutions)]
        remaining = set(kept)
        for unit in kept:
            unit.parent = next((each for each in unit.ancestors if each in remaining), None)
            if unit.family is Family.UNLABELLED and not unit.codes:
                has_faculty = unit.parent and unit.parent.family in FACULTIES
                unit.names[0] = f"{'Department' if has_faculty else 'Division'} of {unit.names[0]}"
        if len(kept := list(_without_repeats(kept))) >= _LEAST_UNITS:
            yield kept


def _is_academic(unit: Unit, institutions: Mapping[str, int]) -> bool:
    wording = unit.wording
    if not wording.terms or wording.label in INSTITUTIONS or "ceased" in wording.terms:
        return False
    if wording.label is Label.UNKNOWN:
        return bool(unit.codes) or institutions.get(whole(wording.subject), 0) >= 3 * _FAMOUS
    is_office = {"off", "adm", "serv"} & {*wording.terms} and wording.family > Family.INSTITUTE
    return not is_office and not wording.is_campus


def _without_repeats(units: Sequence[Unit]) -> Iterator[Unit]:
    """Charts list some units twice, which would teach that equal names are two units."""
    first: dict[tuple[Unit | None, str], Unit] = {}
    replaced: dict[Unit | None, Unit | None] = {}
    for unit in units:
        unit.parent = replaced.get(unit.parent, unit.parent)
        replaced[unit] = first.setdefault((unit.parent, unit.wording.identity), unit)
        if replaced[unit] is unit:
            yield unit
