"""A ROR record, whichever schema it came in."""

from dataclasses import dataclass

ROR_URL = "https://ror.org/"


@dataclass(frozen=True, slots=True)
class Name:
    value: str
    types: tuple[str, ...]
    """Of ror_display, label, alias and acronym."""
    lang: str | None = None


@dataclass(frozen=True, slots=True)
class Site:
    country: str | None
    """ISO 3166-1 alpha-2."""
    country_name: str | None = None
    subdivision_code: str | None = None
    subdivision: str | None = None
    city: str | None = None
    geonames_id: int | None = None
    latitude: float | None = None
    longitude: float | None = None


@dataclass(frozen=True, slots=True, kw_only=True)
class Organization:
    """Ids are the nine characters after `ROR_URL`. Relationships are as the record states them."""

    id: str
    name: str
    names: tuple[Name, ...] = ()
    types: tuple[str, ...] = ()
    status: str = "active"
    established: int | None = None
    sites: tuple[Site, ...] = ()
    domains: tuple[str, ...] = ()
    website: str | None = None
    wikipedia: str | None = None
    external_ids: tuple[tuple[str, str], ...] = ()
    """Pairs of type (isni, grid, wikidata, fundref) and value, the preferred value first."""
    parents: tuple[str, ...] = ()
    children: tuple[str, ...] = ()
    predecessors: tuple[str, ...] = ()
    successors: tuple[str, ...] = ()
    related: tuple[str, ...] = ()
