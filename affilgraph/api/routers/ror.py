"""Affiliation matching in the shape of ROR's own API, so that a script changes only its URL."""

from dataclasses import asdict
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query

from affilgraph.api.dependencies import CurrentSession
from affilgraph.api.routers.match import EXAMPLE
from affilgraph.errors import SetupError
from affilgraph.link.result import Match
from affilgraph.parse.words import words
from affilgraph.query import matching
from affilgraph.query.arguments import Affiliation
from affilgraph.query.results.base import Result
from affilgraph.ror.organization import ROR_URL, Organization, Site
from affilgraph.ror.registry import Registry

MatchingType = Literal["EXACT", "PHRASE", "ACRONYM", "FUZZY", "HEURISTICS"]

router = APIRouter(prefix="/ror/v2", tags=["other tools"])


class RorItem(Result):
    substring: str
    score: float
    matching_type: MatchingType
    chosen: bool
    organization: dict[str, Any]
    """A record of ROR's schema 2, without `admin`."""


class RorAnswer(Result):
    number_of_results: int
    items: list[RorItem]


@router.get("/organizations")
def organizations(
    session: CurrentSession, affiliation: Annotated[Affiliation, Query(examples=[EXAMPLE])]
) -> RorAnswer:
    """At most one item is `chosen`, as with ROR. `/api/match` gives all that a string names."""
    _, linker = session.linking()
    if linker is None:
        raise SetupError(matching.NO_REGISTRY)
    [reading] = matching.apply_decisions(
        matching.parse_and_link([affiliation], linker), session.verdicts()
    )
    links = reading.links
    items = [
        RorItem(
            substring=match.text,
            score=match.score,
            matching_type=_matching_type(match, linker.registry, reading.parsed.text),
            chosen=place == 0 and bool(links.chosen),
            organization=_record(linker.registry[match.id], linker.registry),
        )
        for place, match in enumerate(links.chosen + links.runners_up)
    ]
    return RorAnswer(number_of_results=len(items), items=items)


def _matching_type(match: Match, registry: Registry, text: str) -> MatchingType:
    name = next((n for n in registry[match.id].names if n.value == match.registry_name), None)
    if name is None:  # A domain, an identifier or a laboratory code.
        return "HEURISTICS"
    if "acronym" in name.types:
        return "ACRONYM"
    if words(name.value) == words(text):
        return "EXACT"
    return "PHRASE" if words(name.value) == words(match.text) else "FUZZY"


def _record(record: Organization, registry: Registry) -> dict[str, Any]:
    identifiers: dict[str, list[str]] = {}
    for kind, value in record.external_ids:
        identifiers.setdefault(kind, []).append(value)
    links = {"website": record.website, "wikipedia": record.wikipedia}
    relationships = {
        "child": record.children,
        "parent": record.parents,
        "predecessor": record.predecessors,
        "related": record.related,
        "successor": record.successors,
    }
    return {
        "id": ROR_URL + record.id,
        "names": [asdict(name) for name in record.names],
        "types": record.types,
        "status": record.status,
        "established": record.established,
        "domains": record.domains,
        "links": [{"type": kind, "value": url} for kind, url in links.items() if url],
        "external_ids": [
            {"type": kind, "all": values, "preferred": values[0]}
            for kind, values in identifiers.items()
        ],
        "locations": [_location(site) for site in record.sites],
        "relationships": [
            {"type": kind, "id": ROR_URL + id, "label": registry[id].name}
            for kind, ids in relationships.items()
            for id in ids
            if id in registry
        ],
    }


def _location(site: Site) -> dict[str, Any]:
    return {
        "geonames_id": site.geonames_id,
        "geonames_details": {
            "name": site.city,
            "lat": site.latitude,
            "lng": site.longitude,
            "country_code": site.country,
            "country_name": site.country_name,
            "country_subdivision_code": site.subdivision_code,
            "country_subdivision_name": site.subdivision,
        },
    }
