"""The units of a block that ROR or an org chart vouches for."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import lru_cache

from affilgraph.hierarchy.chart import Chart
from affilgraph.parse import places
from affilgraph.ror.registry import Registry

_NEAR_KM = 50


@dataclass(frozen=True, slots=True)
class Official:
    key: str
    names: tuple[str, ...]
    """The display name first."""
    parents: tuple[str, ...]
    """Keys within the same institution, whose own key may be left out."""
    source: str
    """ror or chart."""
    first_year: int | None = None
    last_year: int | None = None
    domain: str | None = None
    city_id: int | None = None


@lru_cache(maxsize=1 << 14)
def are_near(first_id: int | None, second_id: int | None) -> bool:
    """Whether two cities may be one site. An unknown one may be any."""
    first, second = (id and places.city(id) for id in (first_id, second_id))
    return not (first and second) or places.distance_km(first, second) <= _NEAR_KM


def registered_units(top: str, linked: Iterable[str], registry: Registry) -> dict[str, Official]:
    """The organisations beneath `top`: those that `linked` or their parents' records name."""
    units: dict[str, Official] = {}
    seen = {top}
    waiting = [*linked, *registry[top].children]
    while waiting:
        id = waiting.pop()
        if id in seen or top not in registry.top_levels(id):
            continue
        seen.add(id)
        record = registry[id]
        parents = tuple(each for each in registry.parents(id) if top in registry.top_levels(each))
        names = tuple(dict.fromkeys([record.name, *(name.value for name in record.names)]))
        city_id = record.sites[0].geonames_id if record.sites else None
        units[id] = Official(id, names, parents, "ror", city_id=city_id)
        waiting += (*parents, *record.children)
    return units


def with_charts(units: dict[str, Official], charts: Sequence[Chart]) -> dict[str, Official]:
    """Add the charts' units. Where ROR has a unit too, it keeps both sets of names."""
    merged = dict(units)
    for chart in charts:
        keys = {unit.key for unit in chart.units}
        for unit in chart.units:
            known = merged.get(unit.key)
            names = (unit.name, *unit.other_names, *(known.names if known else ()))
            merged[unit.key] = Official(
                unit.key,
                tuple(dict.fromkeys(names)),
                tuple(parent for parent in unit.parents if parent in keys),
                "chart",
                unit.first_year,
                unit.last_year,
                unit.domain,
            )
    return merged
