"""Finding units, and walking the hierarchy."""

from typing import Annotated

from fastapi import APIRouter, Query, Response

from affilgraph.api.dependencies import Questions
from affilgraph.api.downloads import NetworkFormat, TableFormat, respond, response_formats
from affilgraph.api.parameters import (
    Direct,
    InCountry,
    MinPublications,
    Page,
    Predecessors,
    UnitId,
    Years,
    paged,
)
from affilgraph.query.arguments import Country, Depth, Hits, Name, YearPage
from affilgraph.query.results.units import (
    Ancestors,
    Order,
    Publications,
    Relatives,
    Shape,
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
    years: Years,
    country: InCountry = None,
    within: Annotated[
        Name | None, Query(description="Only this unit and those beneath it.")
    ] = None,
    limit: Hits = 10,
    format: TableFormat = "json",
) -> Response:
    """Find units by name, acronym or id.

    Those with publications come first. The last word may be unfinished, and any mistyped.
    """
    found = graph.search(q, country=country, within=within, limit=limit, **years)
    return respond(found, format, "units")


@router.get("/units/{id}")
def unit(graph: Questions, id: UnitId, years: Years) -> UnitDetail:
    """A unit with its spellings, parents, paths, predecessors and successors.

    An id that was merged away answers as today's unit, here and in every other route.
    """
    return graph.unit(id, **years)


@router.get("/units/{id}/ancestors", **response_formats(Ancestors))
def ancestors(graph: Questions, id: UnitId, years: Years, format: TableFormat = "json") -> Response:
    """Everything above the unit, nearest first."""
    return respond(graph.ancestors(id, **years), format, "ancestors")


@router.get("/units/{id}/children", **response_formats(Relatives))
def children(
    graph: Questions,
    id: UnitId,
    page: Page,
    min_publications: MinPublications = 1,
    format: TableFormat = "json",
) -> Response:
    """The units directly beneath the unit, largest first, each with the reason why it is there."""
    found = graph.children(id, min_publications=min_publications, **page)
    return respond(found, format, "children")


@router.get("/units/{id}/subtree", **response_formats(Subtree))
def subtree(
    graph: Questions,
    id: UnitId,
    page: Annotated[YearPage, paged(SUBTREE_PAGE)],
    depth: Annotated[Depth | None, Query(description="The most steps down.")] = None,
    min_publications: MinPublications = 1,
    shape: Annotated[Shape, Query(description="In a tree, a joint unit has one parent.")] = "dag",
    format: NetworkFormat = "json",
) -> Response:
    """The unit and those beneath it that published in those years, largest first."""
    found = graph.subtree(id, depth=depth, min_publications=min_publications, shape=shape, **page)
    return respond(found, format, "subtree")


@router.get("/units/{id}/strings", **response_formats(Strings))
def strings(
    graph: Questions, id: UnitId, page: Page, direct: Direct = False, format: TableFormat = "json"
) -> Response:
    """The affiliation strings that count for the unit, the most used first."""
    return respond(graph.strings(id, direct=direct, **page), format, "strings")


@router.get("/units/{id}/publications", **response_formats(Publications))
def publications(
    graph: Questions,
    id: UnitId,
    page: Page,
    direct: Direct = False,
    predecessors: Predecessors = False,
    with_unit: Annotated[Name | None, Query(description="Only those shared with it.")] = None,
    with_country: Annotated[Country | None, Query(description="Only those shared with it.")] = None,
    order: Annotated[Order, Query(description="The newest or the most cited first.")] = "year",
    format: TableFormat = "json",
) -> Response:
    """The publications behind any figure, each with what it adds to the fractional counts."""
    found = graph.publications(
        id,
        direct=direct,
        predecessors=predecessors,
        with_unit=with_unit,
        with_country=with_country,
        order=order,
        **page,
    )
    return respond(found, format, "publications")


@router.get("/supersets", **response_formats(UnitPage))
def supersets(
    graph: Questions,
    representation: Annotated[Name, Query(examples=["UNI:{Aldermoor}, FAC:{Sci}"])],
    page: Page,
    format: TableFormat = "json",
) -> Response:
    """The units whose representation has all these labelled terms, largest first."""
    return respond(graph.supersets(representation, **page), format, "supersets")
