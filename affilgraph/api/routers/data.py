"""Uploads, the files in the graph, and the job that changes them. Writing needs the token."""

from pathlib import PureWindowsPath
from typing import Annotated, Literal, Self

import anyio
from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field, model_validator

from affilgraph.api.dependencies import WRITES, CurrentGraph, CurrentSession
from affilgraph.api.downloads import TableFormat, respond, response_formats
from affilgraph.api.parameters import PAGE
from affilgraph.api.writing import open_pipeline
from affilgraph.errors import InputError
from affilgraph.intake.changes import Changes
from affilgraph.intake.drafts import Draft
from affilgraph.intake.held import HeldFile, held_files, the_held_file
from affilgraph.intake.jobs import Jobs
from affilgraph.intake.kinds import Kind
from affilgraph.intake.messages import for_a_page
from affilgraph.intake.outcomes import Outcome, Outcomes, outcomes
from affilgraph.intake.previews import Preview, preview
from affilgraph.intake.settling import Settlement
from affilgraph.intake.tasks import Adding, Fetching, Removing
from affilgraph.intake.uploads import Upload, Uploads, chosen_columns
from affilgraph.intake.worker import Job
from affilgraph.query.arguments import Count, Limit, Name, Names, Year
from affilgraph.query.results.base import Items, Result
from affilgraph.query.session import Session
from affilgraph.query.window import Window

router = APIRouter(prefix="/api", tags=["data"])

MOST_UPLOADS = 200
A_FILE = {
    "content": {"application/octet-stream": {"schema": {"type": "string", "format": "binary"}}}
}


class HeldFiles(Items[HeldFile]):
    pass


class LatestJob(Result):
    job: Job | None


class Chosen(BaseModel, extra="forbid"):
    upload_ids: list[Name] = Field(min_length=1, max_length=MOST_UPLOADS)


class Removal(BaseModel, extra="forbid"):
    kind: Kind
    id: Name


class Fetch(BaseModel, extra="forbid"):
    institution: Name
    from_year: Year | None = None
    to_year: Year | None = None
    with_children: bool = False

    @model_validator(mode="after")
    def _is_in_order(self) -> Self:
        if self.from_year and self.to_year and self.from_year > self.to_year:
            raise ValueError("the years are reversed")
        return self


@router.get("/files")
def files(graph: CurrentGraph) -> HeldFiles:
    """The sources, org charts and staff lists in the graph."""
    return HeldFiles(items=held_files(graph))


@router.get("/files/outcomes", **response_formats(Outcomes))
def file_outcomes(
    session: CurrentSession,
    kind: Literal["chart", "staff"],
    id: Name,
    outcome: Outcome | None = None,
    limit: Annotated[Limit | None, Query(description="By default 100; a download has all.")] = None,
    offset: Count = 0,
    format: TableFormat = "json",
) -> Response:
    """Whether each unit of an org chart, or each person of a staff list, was found."""
    file = the_held_file(session.graph, kind, id)
    window = Window(limit or (PAGE if format == "json" else None), offset)
    return respond(session.read(lambda tx: outcomes(tx, file, outcome, window)), format, "outcomes")


@router.post("/files/settle", **WRITES)
def settle_row(session: CurrentSession, settlement: Settlement) -> Settlement:
    """Say which unit or authors a staff list's row means. It has taken effect when answered."""
    with open_pipeline(session) as pipeline:
        Changes(pipeline).settle(settlement)
    return settlement


@router.get("/job")
def latest_job(request: Request) -> LatestJob:
    """The change that is running in the background or was interrupted, or else the last one."""
    return LatestJob(job=_jobs(request).latest())


@router.post("/job/finish", **WRITES)
def finish_job(request: Request) -> Job:
    """Go on with a job that was interrupted or cancelled."""
    return _jobs(request).finish()


@router.post("/job/cancel", **WRITES)
def cancel_job(request: Request) -> Job:
    """Stop a fetch, as long as it is downloading."""
    return _jobs(request).cancel()


@router.post("/uploads", openapi_extra={"requestBody": A_FILE}, **WRITES)
async def upload(
    request: Request,
    session: CurrentSession,
    name: Annotated[Name, Query(description="What to call the file.")],
    kind: Annotated[Kind | None, Query(description="By default, what its content shows.")] = None,
    institution: Annotated[Name | None, Query(description="For a list that names none.")] = None,
    column: Annotated[Names | None, Query(description="FIELD=HEADER, once for each.")] = None,
    replace: Annotated[bool | None, Query(description="Replace an earlier version.")] = None,
    lenient: Annotated[bool, Query(description="Give a `problem` in place of an error.")] = False,
) -> Preview:
    """Take the body as a file, and say what it holds. Nothing is stored in the graph yet."""
    uploads: Uploads = request.app.state.uploads
    columns = chosen_columns(column or ())
    waiting = uploads.begin(name, kind=kind, institution=institution, columns=columns)
    try:
        async with await anyio.open_file(waiting.path, "wb") as file:
            async for chunk in request.stream():
                await file.write(chunk)
        seen = await run_in_threadpool(_preview, session, waiting, replace)
    except BaseException:
        uploads.discard(waiting)
        raise
    if not seen.problem:
        uploads.keep(waiting, seen.kind, stored_as=seen.replaces)
        return seen
    uploads.discard(waiting)
    if lenient:
        return seen
    raise InputError(seen.problem)


@router.post("/uploads/discard", **WRITES)
def discard_uploads(request: Request, chosen: Chosen) -> Chosen:
    """Delete uploads that are not to be added."""
    uploads: Uploads = request.app.state.uploads
    for waiting in [uploads.get(id) for id in chosen.upload_ids]:
        uploads.discard(waiting)
    return chosen


@router.post("/files", **WRITES)
def add_files(request: Request, chosen: Chosen) -> Job:
    """Begin to add uploads to the graph, all or none. `/api/job` tells how far that has come."""
    uploads: Uploads = request.app.state.uploads
    waiting = [uploads.get(id) for id in dict.fromkeys(chosen.upload_ids)]
    what = waiting[0].name if len(waiting) == 1 else f"{len(waiting)} files"
    return _jobs(request).start(f"Adding {what}", Adding(uploads=waiting))


@router.post("/files/remove", **WRITES)
def remove_file(request: Request, graph: CurrentGraph, removal: Removal) -> Job:
    """Begin to take a file out of the graph."""
    file = the_held_file(graph, removal.kind, removal.id)
    title = f"Removing {PureWindowsPath(file.name).name}"
    return _jobs(request).start(title, Removing(kind=file.kind, id=file.id))


@router.post("/fetch/openalex", **WRITES)
def fetch_openalex(request: Request, fetch: Fetch) -> Job:
    """Begin to download an institution's works from OpenAlex, and to add them."""
    title = f"Fetching {fetch.institution} from OpenAlex"
    return _jobs(request).start(title, Fetching(**dict(fetch)))


def _jobs(request: Request) -> Jobs:
    jobs: Jobs = request.app.state.jobs
    return jobs


def _preview(session: Session, upload: Upload, replace: bool | None) -> Preview:
    draft = Draft(upload)
    linker = session.linking()[1] if draft.kind == "chart" else None
    seen = preview(draft, session.graph, linker, replace)
    said = {
        "problem": seen.problem and for_a_page(seen.problem, session.settings),
        "warnings": [for_a_page(warning, session.settings) for warning in seen.warnings],
    }
    return seen.model_copy(update=said)
