"""A unit's report as a file."""

from functools import partial
from typing import Annotated

from fastapi import APIRouter, Response

from affilgraph.api.dependencies import CurrentSession
from affilgraph.api.downloads import download
from affilgraph.api.parameters import Options, UnitId, parameters_of
from affilgraph.export.formats import MEDIA_TYPES
from affilgraph.export.report.content import Format, read_report
from affilgraph.export.report.formats import WRITERS

router = APIRouter(prefix="/api", tags=["figures"])

TYPES = {"html": "text/html", "xlsx": MEDIA_TYPES["xlsx"]}


@router.get(
    "/units/{id}/report",
    response_class=Response,
    responses={200: {"content": {each: {} for each in TYPES.values()}}},
)
def report(
    session: CurrentSession,
    id: UnitId,
    options: Annotated[Options, parameters_of(read_report)],
    format: Format = "html",
) -> Response:
    """The unit's tree, years, collaborators and method, as a page or a workbook."""
    content = read_report(session, id, format, **options)
    return download(partial(WRITERS[format], content), f"report.{format}", TYPES[format])
