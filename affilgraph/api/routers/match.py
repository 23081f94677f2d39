"""Strings to organisations and known units. Nothing is stored."""

from typing import Annotated

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, Field

from affilgraph.api.dependencies import Questions
from affilgraph.api.downloads import TableFormat, respond, response_formats
from affilgraph.api.parameters import Options, parameters_of
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.arguments import Affiliation, Batch
from affilgraph.query.results.matches import Match, Matches

EXAMPLE = "Aldermoor Univ, Dept Chem, Leeds, England"

router = APIRouter(prefix="/api", tags=["match"])


class Affiliations(BaseModel, extra="forbid"):
    affiliations: Batch = Field(examples=[[EXAMPLE]])


@router.get("/match")
def match(
    graph: Questions,
    affiliation: Annotated[Affiliation, Query(examples=[EXAMPLE])],
    options: Annotated[Options, parameters_of(AffiliationGraph.match)],
) -> Match:
    """A string's parts, its organisations, and its known units with their paths."""
    return graph.match(affiliation, **options)


@router.post("/match", **response_formats(Matches))
def match_many(
    graph: Questions,
    body: Affiliations,
    options: Annotated[Options, parameters_of(AffiliationGraph.match_many)],
    format: TableFormat = "json",
) -> Response:
    """The parts, organisations and known units of each string of a batch, in order."""
    return respond(graph.match_many(body.affiliations, **options), format, "matches")
