"""Finding units, and walking the hierarchy."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from affilgraph.api.dependencies import Questions
from affilgraph.api.downloads import NetworkFormat, TableFormat, respond, response_formats
from affilgraph.api.parameters import Options, UnitId, parameters_of
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.arguments import Name
from affilgraph.query.results.charts import OrgChart
from affilgraph.query.results.units import (
    Ancestors,
    Publications,
    Relatives,
    Strings,
    Subtree,
    UnitDetail,
    UnitPage,
    Units,
)

SUBTREE_PAGE = 1_000

router = APIRouter(prefix="/api", tags=["units"])


@router.get("/units", **response_formats(Units))
def search(
    graph: Questions,
    q: Annotated[Name, Query(description="A name, acronym or id.", examples=["aldermoor chem"])],
    options: Annotated[Options, parameters_of(AffiliationGraph.search)],
    format: TableFormat = "json",
) -> Response:
    """Find units by name, acronym or id.

    Those with publications come first. The last word may be unfinished, and any mistyped.
    """
    return respond(graph.search(q, **options), format, "units")


@router.get("/units/{id}")
def unit(
    graph: Questions, id: UnitId, options: Annotated[Options, parameters_of(AffiliationGraph.unit)]
) -> UnitDetail:
    """A unit with its spellings, parents, paths, predecessors and successors.

    An id that was merged away answers as today's unit, here and in every other route.
    """
    return graph.unit(id, **options)


@router.get("/units/{id}/ancestors", **response_formats(Ancestors))
def ancestors(
    graph: Questions,
    id: UnitId,
    options: Annotated[Options, parameters_of(AffiliationGraph.ancestors)],
    format: TableFormat = "json",
) -> Response:
    """Everything above the unit, nearest first."""
    return respond(graph.ancestors(id, **options), format, "ancestors")


@router.get("/units/{id}/children", **response_formats(Relatives))
def children(
    graph: Questions,
    id: UnitId,
    options: Annotated[Options, parameters_of(AffiliationGraph.children)],
    format: TableFormat = "json",
) -> Response:
    """The units directly beneath the unit, largest first, each with the reason why it is there."""
    return respond(graph.children(id, **options), format, "children")


@router.get("/units/{id}/subtree", **response_formats(Subtree))
def subtree(
    graph: Questions,
    id: UnitId,
    options: Annotated[Options, parameters_of(AffiliationGraph.subtree, SUBTREE_PAGE)],
    format: NetworkFormat = "json",
) -> Response:
    """The unit and those beneath it that published in those years, largest first."""
    return respond(graph.subtree(id, **options), format, "subtree")


@router.get("/units/{id}/chart", **response_formats(OrgChart))
def chart(
    graph: Questions,
    id: UnitId,
    options: Annotated[Options, parameters_of(AffiliationGraph.chart)],
    format: TableFormat = "json",
) -> Response:
    """The unit and those beneath it as an org chart, to correct in a spreadsheet and import."""
    return respond(graph.chart(id, **options), format, "chart")


@router.get("/units/{id}/strings", **response_formats(Strings))
def strings(
    graph: Questions,
    id: UnitId,
    options: Annotated[Options, parameters_of(AffiliationGraph.strings)],
    format: TableFormat = "json",
) -> Response:
    """The affiliation strings that count for the unit, the most used first."""
    return respond(graph.strings(id, **options), format, "strings")


@router.get("/units/{id}/publications", **response_formats(Publications))
def publications(
    graph: Questions,
    id: UnitId,
    options: Annotated[Options, parameters_of(AffiliationGraph.publications)],
    format: TableFormat = "json",
) -> Response:
    """The publications behind any figure, each with what it adds to the fractional counts."""
    return respond(graph.publications(id, **options), format, "publications")


@router.get("/supersets", **response_formats(UnitPage))
def supersets(
    graph: Questions,
    representation: Annotated[Name, Query(examples=["UNI:{Aldermoor}, FAC:{Sci}"])],
    options: Annotated[Options, parameters_of(AffiliationGraph.supersets)],
    format: TableFormat = "json",
) -> Response:
    """The units whose representation has all these labelled terms, largest first."""
    return respond(graph.supersets(representation, **options), format, "supersets")
