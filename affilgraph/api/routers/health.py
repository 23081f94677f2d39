"""The health check, for monitoring and container orchestration."""

from typing import Literal

from fastapi import APIRouter

from affilgraph.api.dependencies import CurrentGraph
from affilgraph.graph.state import is_ready
from affilgraph.query.results.base import Result

router = APIRouter(tags=["health"])


class Health(Result):
    status: Literal["ok", "updating"]


@router.get("/health")
def health(graph: CurrentGraph) -> Health:
    """Say whether the graph is ready or being updated.

    The status is 200 whenever Neo4j answers, so that an ingest does not get the server restarted.
    """
    return Health(status="ok" if is_ready(graph) else "updating")
