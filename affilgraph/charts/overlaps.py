"""Makes one unit of what several charts describe, which would otherwise be namesakes."""

from dataclasses import replace

from affilgraph.charts.entries import plain
from affilgraph.hierarchy.chart import Chart, ChartUnit
from affilgraph.ror.ids import bare_ror_id


class KnownUnits:
    """The units of the charts so far, by their parent and name."""

    def __init__(self) -> None:
        self._keys: dict[tuple[str, str], str] = {}

    def adopt(self, chart: Chart) -> Chart:
        """Give a chart's units the keys that earlier charts have for the same name and parent."""
        keys: dict[str, str] = {}
        taken = {unit.key for unit in chart.units}
        new_places: dict[tuple[str, str], str] = {}

        def adopted(unit: ChartUnit) -> ChartUnit:
            parents = tuple(sorted({keys.get(parent, parent) for parent in unit.parents}))
            places = [(parent, plain(unit.name)) for parent in parents or (chart.block,)]
            known = (self._keys[place] for place in places if place in self._keys)
            free = () if bare_ror_id(unit.key) else (key for key in known if key not in taken)
            key = keys[unit.key] = next(iter(free), unit.key)
            taken.add(key)
            new_places.update(dict.fromkeys(places, key))
            return replace(unit, key=key, parents=parents)

        joined = Chart(adopted(chart.root), tuple(map(adopted, chart.units)), chart.block)
        for place, key in new_places.items():
            self._keys.setdefault(place, key)
        return joined
