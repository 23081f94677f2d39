"""The review queue and the log of decisions. Whatever writes needs the token."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Annotated, Any

from fastapi import APIRouter, Path, Response

from affilgraph.api.dependencies import WRITES, CurrentSession
from affilgraph.api.parameters import Options, UnitId, parameters_of
from affilgraph.api.writing import open_pipeline
from affilgraph.curation.curator import Curator
from affilgraph.curation.exchange import DecisionFile, write_decisions
from affilgraph.curation.history import History
from affilgraph.curation.organise import Acceptance, organisation
from affilgraph.curation.results import (
    Imported,
    Log,
    LoggedBatch,
    LoggedDecision,
    Organisation,
    Queue,
    ReviewItem,
    Status,
)
from affilgraph.curation.review import review_queue, review_string
from affilgraph.decisions.log import read_log
from affilgraph.decisions.requests import Batch, Request, Signed
from affilgraph.query.arguments import Affiliation, Count, Limit, Name
from affilgraph.query.session import Session
from affilgraph.query.window import Window

router = APIRouter(prefix="/api", tags=["curation"])


@router.get("/review")
def review(
    session: CurrentSession,
    options: Annotated[Options, parameters_of(review_queue)],
    limit: Limit = 20,
    offset: Count = 0,
) -> Queue:
    """Doubtful links and faculties, duplicates and unplaced strings, by what they would move."""
    context, _ = session.linking()
    window = Window(limit, offset)
    return session.read(lambda tx: review_queue(tx, context, session.settings, window, **options))


@router.get("/review/string")
def review_one_string(session: CurrentSession, affiliation: Affiliation) -> ReviewItem:
    """Any string with its candidates, including those that verified strings propose."""
    context, _ = session.linking()
    return session.read(lambda tx: review_string(tx, context, session.settings, affiliation))


@router.get("/units/{id}/organise")
def organise(
    session: CurrentSession,
    id: UnitId,
    options: Annotated[Options, parameters_of(organisation)],
    limit: Limit = 100,
    offset: Count = 0,
) -> Organisation:
    """An institution's faculties, and its floating and likely units with their suggestions."""
    context, _ = session.linking()
    window = Window(limit, offset)
    return session.read(
        lambda tx: organisation(tx, context, session.settings, id, window, **options)
    )


@router.post("/units/{id}/organise", **WRITES)
def accept_suggestions(session: CurrentSession, id: UnitId, acceptance: Acceptance) -> LoggedBatch:
    """Accept each such unit's best suggestion, if it is confident enough, as one batch."""
    with _open_curator(session) as curator:
        return curator.accept_suggestions(id, acceptance)


@router.get("/decisions")
def decisions(
    session: CurrentSession, status: Status | None = None, limit: Limit = 100, offset: Count = 0
) -> Log:
    """The log, newest first."""
    context, _ = session.linking()
    window = Window(limit, offset)
    return session.read(lambda tx: History(tx, context.registry).page(status, window))


@router.get("/decisions/export", response_model=dict[str, Any])
def export_decisions(session: CurrentSession) -> Response:
    """The whole log as one file: what the import takes, with a `summary` of each entry."""
    content = write_decisions(session.graph.reading(read_log))
    headers = {"Content-Disposition": 'attachment; filename="decisions.json"'}
    return Response(content, headers=headers, media_type="application/json")


@router.post("/decisions", **WRITES)
def decide(session: CurrentSession, request: Request) -> LoggedDecision:
    """Make a decision. It has taken effect when the answer comes."""
    with _open_curator(session) as curator:
        return curator.decide(request)


@router.post("/decisions/batches", **WRITES)
def decide_all(session: CurrentSession, batch: Batch) -> LoggedBatch:
    """Make some decisions in one update. If one is refused, none is made."""
    with _open_curator(session) as curator:
        return curator.decide_all(batch.decisions)


@router.post("/decisions/batches/{id}/undo", **WRITES)
def undo_batch(session: CurrentSession, id: Annotated[Name, Path()], signed: Signed) -> LoggedBatch:
    """Take a batch back in one update. The answer has the log's new entries."""
    with _open_curator(session) as curator:
        return curator.undo_batch(id, signed)


@router.post("/decisions/import", **WRITES)
def import_decisions(session: CurrentSession, file: DecisionFile) -> Imported:
    """Add the entries of an exported log that this one lacks."""
    with _open_curator(session) as curator:
        return curator.adopt(file.decisions)


@router.post("/decisions/{id}/undo", **WRITES)
def undo(session: CurrentSession, id: Annotated[Name, Path()], signed: Signed) -> LoggedDecision:
    """Take a decision back. The answer is the log's new entry."""
    with _open_curator(session) as curator:
        return curator.undo(id, signed)


@contextmanager
def _open_curator(session: Session) -> Iterator[Curator]:
    with open_pipeline(session) as pipeline:
        yield Curator(pipeline)
