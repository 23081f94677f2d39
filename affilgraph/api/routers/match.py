"""Strings to organisations and known units. Nothing is stored."""

from typing import Annotated

from fastapi import APIRouter, Query, Response
from pydantic import BaseModel, Field

from affilgraph.api.dependencies import Questions
from affilgraph.api.downloads import TableFormat, respond, response_formats
from affilgraph.api.parameters import Years
from affilgraph.query.arguments import Affiliation, Batch, Year
from affilgraph.query.results.matches import Clue, Match, Matches

EXAMPLE = "Aldermoor Univ, Dept Chem, Leeds, England"

By = Annotated[Clue | None, Query(description="Link by this kind of clue alone.")]
Published = Annotated[Year | None, Query(description="The year of the string's publication.")]

router = APIRouter(prefix="/api", tags=["match"])


class Affiliations(BaseModel, extra="forbid"):
    affiliations: Batch = Field(examples=[[EXAMPLE]])


@router.get("/match")
def match(
    graph: Questions,
    affiliation: Annotated[Affiliation, Query(examples=[EXAMPLE])],
    years: Years,
    by: By = None,
    year: Published = None,
) -> Match:
    """A string's parts, its organisations, and its known units with their paths."""
    return graph.match(affiliation, by=by, year=year, **years)


@router.post("/match", **response_formats(Matches))
def match_many(
    graph: Questions,
    body: Affiliations,
    years: Years,
    by: By = None,
    year: Published = None,
    format: TableFormat = "json",
) -> Response:
    """The parts, organisations and known units of each string of a batch, in order."""
    matches = graph.match_many(body.affiliations, by=by, year=year, **years)
    return respond(matches, format, "matches")
