"""An institution's own org chart, as a hierarchy method receives it."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True, kw_only=True)
class ChartUnit:
    """One row of an org chart."""

    key: str
    """The unit's id in the graph: its ROR id if it has one, otherwise unique across charts."""
    name: str
    other_names: tuple[str, ...] = ()
    """Translations, former names, acronyms and laboratory codes."""
    parents: tuple[str, ...] = ()
    """Keys of the same chart. They form no cycle."""
    first_year: int | None = None
    last_year: int | None = None
    domain: str | None = None
    """The e-mail domain of its members."""


@dataclass(frozen=True, slots=True)
class Chart:
    """The rows at and beneath one institution of an imported file."""

    root: ChartUnit
    """The institution. Its key is its top-level ROR id if it has one."""
    units: tuple[ChartUnit, ...]
    """All beneath the root. A unit that institutions share is in the chart of each."""
    block: str
    """The block that holds the institution's strings."""
