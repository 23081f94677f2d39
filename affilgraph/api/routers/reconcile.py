"""A reconciliation service for OpenRefine, with suggest and preview."""

from html import escape
from typing import Annotated, Any, Literal

from fastapi import APIRouter, Form, HTTPException, Query, Request
from fastapi.responses import HTMLResponse
from pydantic import ValidationError

from affilgraph.api import reconciliation
from affilgraph.api.dependencies import Questions
from affilgraph.api.guard import KEY_PREFIX
from affilgraph.api.reconciliation import Candidates, Suggestion, Suggestions
from affilgraph.errors import InputError
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.arguments import LONGEST_NAME, MOST_HITS, Count, Name, explain

EXAMPLE = '{"q0": {"query": "Dept Chem, Aldermoor Univ"}}'
SUGGESTIONS = 10
PREVIEW_POLICY = (
    "default-src 'none'; style-src 'unsafe-inline'; "
    "frame-ancestors 'self' http://127.0.0.1:* http://localhost:*"
)

router = APIRouter(prefix="/reconcile", tags=["other tools"])


@router.get("")
def manifest_or_queries(
    request: Request,
    graph: Questions,
    queries: Annotated[str | None, Query(examples=[EXAMPLE])] = None,
) -> dict[str, Any]:
    """The service manifest, or with `queries` the same as a POST."""
    if queries is None:
        base, key = str(request.base_url), request.scope.get(KEY_PREFIX, "")
        return reconciliation.manifest(base, f"{base}{key}reconcile", request.app.version)
    return _reconcile(graph, queries)


@router.post("")
def reconcile(
    graph: Questions, queries: Annotated[str, Form(examples=[EXAMPLE])]
) -> dict[str, Candidates]:
    """Candidates for a batch of queries."""
    return _reconcile(graph, queries)


@router.get("/suggest/{kind}", response_model_exclude_none=True)
def suggest(
    graph: Questions,
    kind: Literal["entity", "type", "property"],
    prefix: Annotated[str, Query(max_length=LONGEST_NAME, examples=["alderm"])] = "",
    cursor: Annotated[Count, Query(description="How many suggestions to skip.")] = 0,
) -> Suggestions:
    """Completes what is being typed."""
    if kind == "entity":
        limit = min(cursor + SUGGESTIONS, MOST_HITS)
        units = graph.search(prefix, limit=limit).items if prefix else []
        found = [
            Suggestion(id=u.id, name=u.name, description=reconciliation.whereabouts(u))
            for u in units
        ]
    else:
        known = reconciliation.TYPES if kind == "type" else reconciliation.PROPERTIES
        found = [
            Suggestion(id=each.id, name=each.name)
            for each in known
            if prefix.lower() in each.name.lower()
        ]
    return Suggestions(result=found[cursor:])


@router.get("/preview", responses={200: {"content": {"text/html": {}}}})
def preview(graph: Questions, id: Annotated[Name, Query(examples=["0zadmr112"])]) -> HTMLResponse:
    """A small page about a unit."""
    unit = graph.unit(id)
    lines = [
        " > ".join(map(str, unit.paths[0][:-1])),
        ", ".join(filter(None, [unit.kind, unit.city, unit.country])),
        f"{unit.publications:,} publications",
        "; ".join(unit.variants[:5]),
    ]
    page = (
        f'<!doctype html><html lang="en"><meta charset="utf-8"><title>{escape(unit.name)}</title>'
        f'<body style="font: 13px/1.4 sans-serif; margin: 8px"><b>{escape(unit.name)}</b>'
        + "".join(f"<div>{escape(line)}</div>" for line in lines if line)
    )
    return HTMLResponse(page, headers={"Content-Security-Policy": PREVIEW_POLICY})


def _reconcile(graph: AffiliationGraph, text: str) -> dict[str, Candidates]:
    try:
        queries = reconciliation.QUERIES.validate_json(text)
    except ValidationError as error:
        problems = (each | {"loc": ("queries", *each["loc"])} for each in error.errors())
        raise InputError(explain(problems)) from None
    if len(queries) > reconciliation.BATCH_SIZE:
        raise HTTPException(413, f"A batch may have at most {reconciliation.BATCH_SIZE} queries.")
    matches = graph.match_many([query.text() for query in queries.values()]).items
    return {
        key: reconciliation.candidates(graph, query, match)
        for (key, query), match in zip(queries.items(), matches, strict=True)
    }
