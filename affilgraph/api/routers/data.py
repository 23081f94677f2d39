"""Uploads, the files in the graph, and the job that changes them. Writing needs the token."""

from collections.abc import Callable
from typing import Annotated, Self

import anyio
from fastapi import APIRouter, Query, Request
from fastapi.concurrency import run_in_threadpool
from pydantic import BaseModel, Field, model_validator

from affilgraph.api.dependencies import WRITES, CurrentGraph
from affilgraph.intake.changes import Changes, HeldFile, held_files, the_held_file
from affilgraph.intake.jobs import Job, Jobs
from affilgraph.intake.previews import Preview, preview
from affilgraph.intake.uploads import Kind, Uploads
from affilgraph.query.arguments import Name, Year
from affilgraph.query.results.base import Items, Result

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


@router.get("/job")
def latest_job(request: Request) -> LatestJob:
    """The change that is running in the background, or else the last one since the server began."""
    return LatestJob(job=request.app.state.jobs.latest)


@router.post("/uploads", openapi_extra={"requestBody": A_FILE}, **WRITES)
async def upload(
    request: Request,
    name: Annotated[Name, Query(description="What to call the file.")],
    kind: Kind = "publications",
    institution: Annotated[Name | None, Query(description="For a list that names none.")] = None,
) -> Preview:
    """Take the body as a file, and say what it holds. Nothing is stored in the graph yet."""
    uploads: Uploads = request.app.state.uploads
    waiting = uploads.begin(name, kind, institution)
    try:
        async with await anyio.open_file(waiting.path, "wb") as file:
            async for chunk in request.stream():
                await file.write(chunk)
        return await run_in_threadpool(preview, waiting)
    except BaseException:
        uploads.discard(waiting)
        raise


@router.post("/uploads/discard", **WRITES)
def discard_uploads(request: Request, chosen: Chosen) -> Chosen:
    """Delete uploads that are not to be added."""
    uploads: Uploads = request.app.state.uploads
    for waiting in [uploads.get(id) for id in chosen.upload_ids]:
        uploads.discard(waiting)
    return chosen


@router.post("/files", **WRITES)
def add_files(request: Request, chosen: Chosen) -> Job:
    """Begin to add uploads to the graph. `/api/job` tells how far that has come."""
    uploads: Uploads = request.app.state.uploads
    waiting = [uploads.get(id) for id in dict.fromkeys(chosen.upload_ids)]

    def add(changes: Changes) -> str:
        try:
            return changes.add(waiting)
        finally:
            for each in waiting:
                uploads.discard(each)

    what = waiting[0].name if len(waiting) == 1 else f"{len(waiting)} files"
    return _start(request, f"Adding {what}", add)


@router.post("/files/remove", **WRITES)
def remove_file(request: Request, graph: CurrentGraph, removal: Removal) -> Job:
    """Begin to take a file out of the graph."""
    file = the_held_file(graph, removal.kind, removal.id)
    return _start(request, f"Removing {file.name}", lambda changes: changes.remove(file))


@router.post("/fetch/openalex", **WRITES)
def fetch_openalex(request: Request, fetch: Fetch) -> Job:
    """Begin to download an institution's works from OpenAlex, and to add them."""
    title = f"Fetching {fetch.institution} from OpenAlex"
    return _start(request, title, lambda changes: changes.fetch(**dict(fetch)))


def _start(request: Request, title: str, work: Callable[[Changes], str]) -> Job:
    session = request.app.state.session
    jobs: Jobs = request.app.state.jobs
    return jobs.start(
        title, lambda progress: work(Changes(session.graph, session.settings, progress))
    )
