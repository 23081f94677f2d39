"""Counts, rankings and collaboration."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from affilgraph.api.dependencies import Questions
from affilgraph.api.downloads import NetworkFormat, TableFormat, respond, response_formats
from affilgraph.api.parameters import Options, UnitId, parameters_of
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.arguments import Names
from affilgraph.query.results.figures import (
    Collaboration,
    Collaborators,
    Comparison,
    Metrics,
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
    options: Annotated[Options, parameters_of(AffiliationGraph.metrics)],
    format: TableFormat = "json",
) -> Response:
    """The figures of the unit with everything beneath it. A download has a row per year."""
    return respond(graph.metrics(id, **options), format, "metrics")


@router.get("/compare", **response_formats(Comparison))
def compare(
    graph: Questions,
    id: Annotated[
        Names, Query(description="Once for each unit.", examples=[["0zadmr112", "0zfknr184"]])
    ],
    options: Annotated[Options, parameters_of(AffiliationGraph.compare)],
    format: TableFormat = "json",
) -> Response:
    """The figures of some units side by side."""
    return respond(graph.compare(id, **options), format, "comparison")


@router.get("/rankings", **response_formats(Ranking))
def rankings(
    graph: Questions,
    options: Annotated[Options, parameters_of(AffiliationGraph.ranking)],
    format: TableFormat = "json",
) -> Response:
    """A unit's children, or the institutions of a place or of the whole graph."""
    return respond(graph.ranking(**options), format, "ranking")


@router.get("/units/{id}/collaborators", **response_formats(Collaborators))
def collaborators(
    graph: Questions,
    id: UnitId,
    options: Annotated[Options, parameters_of(AffiliationGraph.collaborators)],
    format: TableFormat = "json",
) -> Response:
    """With whom the unit publishes, and how much of its output is international."""
    return respond(graph.collaborators(id, **options), format, "collaborators")


@router.get("/collaboration", **response_formats(Collaboration))
def collaboration(
    graph: Questions,
    options: Annotated[Options, parameters_of(AffiliationGraph.collaboration)],
    id: Annotated[Names | None, Query(description="Once for each unit.")] = None,
    format: NetworkFormat = "json",
) -> Response:
    """Joint publications for each pair of some units, or of countries."""
    return respond(graph.collaboration(id, **options), format, "collaboration")
