"""Matches and records in the shape of ROR's own API, so that a script changes only its URL."""

import re
import time
from dataclasses import asdict
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Path, Query, Request
from fastapi.responses import PlainTextResponse

from affilgraph.api.dependencies import CurrentSession
from affilgraph.api.routers.match import EXAMPLE
from affilgraph.errors import InputError, NotFoundError, SetupError
from affilgraph.link.linker import Linker
from affilgraph.link.result import Match
from affilgraph.parse.words import words
from affilgraph.query import matching, registry_search
from affilgraph.query.arguments import LONGEST_NAME, Affiliation
from affilgraph.query.results.base import Result
from affilgraph.query.session import Session
from affilgraph.ror.organization import ROR_URL, Organization, Site
from affilgraph.ror.registry import Registry

MatchingType = Literal["EXACT", "PHRASE", "ACRONYM", "FUZZY", "HEURISTICS"]

ROR_ID = re.compile(r"(?:(?:https?://)?ror\.org/)?(0\w{8})")
SEARCH_PARAMETERS = frozenset({"query", "filter", "page", "all_status"})
LAST_PAGE = 500

router = APIRouter(prefix="/ror", tags=["other tools"])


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


class RorList(Result):
    number_of_results: int
    time_taken: int
    """In milliseconds."""
    items: list[dict[str, Any]]
    """Records of ROR's schema 2, without `admin`."""
    meta: dict[str, list[registry_search.Facet]]


@router.get("/heartbeat", include_in_schema=False)
@router.get("/v2/heartbeat", response_class=PlainTextResponse)
def heartbeat(session: CurrentSession) -> PlainTextResponse:
    """Say `OK` if organisations can be looked up."""
    _linker(session)
    return PlainTextResponse("OK")


@router.get("/organizations", include_in_schema=False)
@router.get("/organizations/", include_in_schema=False)
@router.get("/v2/organizations/", include_in_schema=False)
@router.get("/v2/organizations")
def organizations(
    request: Request,
    session: CurrentSession,
    affiliation: Annotated[Affiliation | None, Query(examples=[EXAMPLE])] = None,
    query: Annotated[str | None, Query(max_length=LONGEST_NAME)] = None,
    filter: Annotated[str, Query(max_length=LONGEST_NAME)] = "",
    page: Annotated[int, Query(ge=1, le=LAST_PAGE)] = 1,
    all_status: Annotated[str, Query(pattern="(?i)^(true|false|)$")] = "false",
) -> RorAnswer | RorList:
    """Match an `affiliation`, or else list the records that `query` and `filter` find.

    At most one match is `chosen`, as with ROR. `/api/match` gives all that a string names.
    """
    if affiliation is not None:
        return _matches(session, affiliation)
    if unknown := request.query_params.keys() - SEARCH_PARAMETERS:
        raise InputError(f"{min(unknown)} is not offered. Use affiliation, query or filter.")
    began = time.monotonic()
    context, _ = session.linking()
    if context.registry is None:
        raise SetupError(matching.NO_REGISTRY)
    id = ROR_ID.fullmatch((query or "").strip())
    wanted = registry_search.parse_filter(filter, bool(id) or all_status.lower() != "false")
    found = session.read(
        lambda tx: registry_search.find(tx, id[1] if id else None, query, wanted, page)
    )
    return RorList(
        number_of_results=found.total,
        time_taken=round(1000 * (time.monotonic() - began)),
        items=[_record(context.registry[id], context.registry) for id in found.ids],
        meta=found.facets,
    )


@router.get("/organizations/{id:path}", include_in_schema=False)
@router.get("/v2/organizations/{id:path}")
def organization(
    session: CurrentSession, id: Annotated[str, Path(examples=["0zadmr112"])]
) -> dict[str, Any]:
    """Give a record by its ROR id, with or without `https://ror.org/`."""
    registry = _linker(session).registry
    found = ROR_ID.fullmatch(id.removesuffix("/"))
    if not found or found[1] not in registry:
        raise NotFoundError(f"The registry has no record {id[:LONGEST_NAME]!r}.")
    return _record(registry[found[1]], registry)


def _linker(session: Session) -> Linker:
    _, linker = session.linking()
    if linker is None:
        raise SetupError(matching.NO_REGISTRY)
    return linker


def _matches(session: Session, affiliation: str) -> RorAnswer:
    linker = _linker(session)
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
