"""The registry's records as the rows that store them."""

from collections.abc import Iterable
from typing import NamedTuple

from affilgraph.graph.client import Row
from affilgraph.ingest.places import Place, place_of_site
from affilgraph.ror.organization import Organization
from affilgraph.ror.registry import Registry

IDENTIFIERS = ("isni", "grid", "wikidata", "fundref")


class RegistryRows(NamedTuple):
    organizations: list[Row]
    places: list[Place]
    edges: list[Row]


def registry_rows(registry: Registry, organizations: Iterable[Organization]) -> RegistryRows:
    batch = RegistryRows([], [], [])
    for organization in organizations:
        places = _places(organization)
        properties = _properties(registry, organization)
        batch.places.extend(places)
        batch.organizations.append({"properties": properties, "place_ids": [p.id for p in places]})
        if edges := _edges(registry, organization):
            batch.edges.append(edges)
    return batch


def _places(organization: Organization) -> list[Place]:
    return list({p.id: p for p in map(place_of_site, organization.sites) if p}.values())


def _properties(registry: Registry, organization: Organization) -> Row:
    id, names = organization.id, organization.names
    site = organization.sites[0] if organization.sites else None
    properties = {
        "id": id,
        "name": organization.name,
        "names": [name.value for name in names if "acronym" not in name.types] or None,
        "acronyms": [name.value for name in names if "acronym" in name.types] or None,
        "types": organization.types or None,
        "kind": _kind(organization),
        "status": organization.status,
        "established": organization.established,
        "country": site and site.country,
        "city": site and site.city,
        "domains": organization.domains or None,
        "website": organization.website,
        "top_level": registry.is_top_level(id),
        "umbrella": registry.is_umbrella(id),
        "top_level_ids": registry.top_levels(id) or [id],
    }
    for scheme in IDENTIFIERS:
        properties[scheme] = [v for s, v in organization.external_ids if s == scheme] or None
    return properties


def _kind(organization: Organization) -> str:
    """Nearly every university is a funder too, which says least about it."""
    return min(organization.types, key=lambda type: type == "funder", default="other")


def _edges(registry: Registry, organization: Organization) -> Row | None:
    id = organization.id
    edges = {
        "parents": registry.parents(id),
        "successors": sorted(set(organization.successors) - {id}),
        "related": sorted(set(organization.related) - {id}),
    }
    return {"id": id, **edges} if any(edges.values()) else None
