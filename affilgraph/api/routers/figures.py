"""Counts, rankings and collaboration."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from affilgraph.api.dependencies import Questions
from affilgraph.api.downloads import NetworkFormat, TableFormat, respond, response_formats
from affilgraph.api.parameters import InCity, InCountry, Page, Parent, Predecessors, UnitId, Years
from affilgraph.query.arguments import Names, NetworkSize
from affilgraph.query.results.figures import (
    Collaboration,
    Collaborators,
    Comparison,
    Measure,
    Metrics,
    Partner,
    Ranking,
)
from affilgraph.query.results.overview import Overview

router = APIRouter(prefix="/api", tags=["figures"])


@router.get("/overview")
def overview(graph: Questions) -> Overview:
    """What is loaded, and how much of it is linked and placed."""
    return graph.overview()


@router.get("/units/{id}/metrics", **response_formats(Metrics))
def metrics(
    graph: Questions,
    id: UnitId,
    years: Years,
    predecessors: Predecessors = False,
    format: TableFormat = "json",
) -> Response:
    """The figures of the unit with everything beneath it. A download has a row per year."""
    return respond(graph.metrics(id, predecessors=predecessors, **years), format, "metrics")


@router.get("/compare", **response_formats(Comparison))
def compare(
    graph: Questions,
    id: Annotated[
        Names, Query(description="Once for each unit.", examples=[["0zadmr112", "0zfknr184"]])
    ],
    years: Years,
    predecessors: Predecessors = False,
    format: TableFormat = "json",
) -> Response:
    """The figures of some units side by side."""
    return respond(graph.compare(id, predecessors=predecessors, **years), format, "comparison")


@router.get("/rankings", **response_formats(Ranking))
def rankings(
    graph: Questions,
    page: Page,
    parent: Parent = None,
    country: InCountry = None,
    city: InCity = None,
    by: Measure = "publications",
    umbrellas: Annotated[bool, Query(description="Also rank state systems and the like.")] = False,
    predecessors: Predecessors = False,
    format: TableFormat = "json",
) -> Response:
    """A unit's children, or the institutions of a place or of the whole graph."""
    ranking = graph.ranking(
        parent=parent,
        country=country,
        city=city,
        by=by,
        umbrellas=umbrellas,
        predecessors=predecessors,
        **page,
    )
    return respond(ranking, format, "ranking")


@router.get("/units/{id}/collaborators", **response_formats(Collaborators))
def collaborators(
    graph: Questions,
    id: UnitId,
    page: Page,
    by: Partner = "institution",
    format: TableFormat = "json",
) -> Response:
    """With whom the unit publishes, and how much of its output is international."""
    return respond(graph.collaborators(id, by=by, **page), format, "collaborators")


@router.get("/collaboration", **response_formats(Collaboration))
def collaboration(
    graph: Questions,
    years: Years,
    id: Annotated[Names | None, Query(description="Once for each unit.")] = None,
    parent: Parent = None,
    country: InCountry = None,
    city: InCity = None,
    countries: Annotated[bool, Query(description="Take countries, not institutions.")] = False,
    limit: Annotated[NetworkSize, Query(description="How many of the largest to take.")] = 50,
    format: NetworkFormat = "json",
) -> Response:
    """Joint publications for each pair of some units, or of countries."""
    network = graph.collaboration(
        id, parent=parent, country=country, city=city, countries=countries, limit=limit, **years
    )
    return respond(network, format, "collaboration")
