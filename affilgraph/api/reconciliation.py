"""The messages of the W3C reconciliation protocol 0.2, and how a query finds its candidates."""

from typing import Any, Literal

from pydantic import BaseModel, Field, TypeAdapter

from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.arguments import LONGEST_NAME, Affiliation
from affilgraph.query.results.base import Result
from affilgraph.query.results.matches import Match
from affilgraph.query.results.units import ListedUnit

BATCH_SIZE = 100
MOST_CANDIDATES = 50
RESEMBLANCE = 0.2
"""The score of a unit whose name merely resembles the query."""


class Named(Result):
    id: str
    name: str


UNIT = Named(id="unit", name="Most specific unit")
ORGANIZATION = Named(id="organization", name="ROR organisation")
TYPES = [UNIT, ORGANIZATION]
PROPERTIES = [
    Named(id="institution", name="Institution"),
    Named(id="city", name="City"),
    Named(id="country", name="Country"),
]
"""Other columns of the user's table. They complete the string, in this order."""


class Entity(BaseModel):
    id: str
    name: str | None = None


Value = str | float | bool | Entity


class Property(BaseModel):
    pid: str
    v: Value | list[Value]


class ReconciliationQuery(BaseModel):
    query: Affiliation = ""
    type: str | list[str] | None = None
    limit: float = Field(default=5, ge=1, allow_inf_nan=False)
    properties: list[Property] = []
    type_strict: Literal["any", "should", "all"] | None = None

    def text(self) -> str:
        values = [
            value
            for wanted in PROPERTIES
            for given in self.properties
            if given.pid == wanted.id
            for value in (given.v if isinstance(given.v, list) else [given.v])
        ]
        more = [value.name if isinstance(value, Entity) else str(value) for value in values]
        return ", ".join(filter(None, [self.query, *more]))

    def wants_organizations(self) -> bool:
        return self.type in (ORGANIZATION.id, [ORGANIZATION.id])


QUERIES = TypeAdapter(dict[str, ReconciliationQuery])


class Candidate(Named):
    description: str
    score: float
    """From 0 to 100."""
    match: bool
    type: list[Named]


class Candidates(Result):
    result: list[Candidate]


class Suggestion(Named):
    description: str | None = None


class Suggestions(Result):
    result: list[Suggestion]


def manifest(base: str, service: str, version: str) -> dict[str, Any]:
    """Describe the service at the URL `service`. `base` is the server's, ending in a slash."""
    return {
        "versions": ["0.2"],
        "name": "affilgraph",
        "serviceVersion": version,
        "documentation": f"{base}docs",
        "identifierSpace": f"{base}api/units/",
        "schemaSpace": "https://schema.org/Organization",
        "defaultTypes": [each.model_dump() for each in TYPES],
        "batchSize": BATCH_SIZE,
        "view": {"url": base + "#/unit/{{id}}"},
        "preview": {"url": service + "/preview?id={{id}}", "width": 430, "height": 130},
        "suggest": {
            kind: {"service_url": service, "service_path": f"/suggest/{kind}"}
            for kind in ("entity", "type", "property")
        },
    }


def candidates(graph: AffiliationGraph, query: ReconciliationQuery, match: Match) -> Candidates:
    """List a query's candidates, best first.

    One is a `match` only if the string names it and nothing else.
    """
    organizations = match.organizations + match.runners_up
    scores = {each.id: each.score for each in organizations}
    if query.wants_organizations():
        kind, named = ORGANIZATION, [each.id for each in match.organizations]
    else:
        kind, named = UNIT, [unit.id for unit in match.units]
    found = {
        each.id: (each.name, f"{each.ror_id}, by {each.method}", each.score)
        for each in organizations
    }
    if kind is UNIT:
        for unit in match.units:
            # A unit is as sure as the link to the organisation that it lies in.
            linked = [scores[s.id] for path in unit.paths for s in path if s.id in scores]
            found[unit.id] = unit.name, " > ".join(map(str, unit.paths[0])), max(linked, default=1)
        if not named and 0 < len(query.query) <= LONGEST_NAME:
            for hit in graph.search(query.query, limit=MOST_CANDIDATES).items:
                found.setdefault(hit.id, (hit.name, whereabouts(hit), RESEMBLANCE))
    order = sorted(found, key=lambda id: (id not in named, -found[id][2]))
    return Candidates(
        result=[
            Candidate(
                id=id,
                name=found[id][0],
                description=found[id][1],
                score=round(100 * found[id][2], 1),
                match=named == [id],
                type=[kind],
            )
            for id in order[: min(int(query.limit), MOST_CANDIDATES)]
        ]
    )


def whereabouts(unit: ListedUnit) -> str:
    place = [*map(str, unit.institutions), unit.city, unit.country]
    return ", ".join(filter(None, [*place, f"{unit.publications:,} publications"]))
