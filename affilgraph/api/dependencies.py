"""What routes ask for: the graph, the settings, and the token that guards writes."""

from typing import Annotated, Any

from fastapi import Depends, Request
from fastapi.security import HTTPBearer

from affilgraph.api.errors import Error
from affilgraph.api.guard import check_token
from affilgraph.graph.client import Graph
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.session import Session
from affilgraph.settings import Settings

bearer = HTTPBearer(auto_error=False, description="The token of `affilgraph serve`.")


async def _session(request: Request) -> Session:
    session: Session = request.app.state.session
    return session


CurrentSession = Annotated[Session, Depends(_session)]


async def _settings(session: CurrentSession) -> Settings:
    return session.settings


async def _graph(session: CurrentSession) -> Graph:
    return session.graph


async def _affiliation_graph(session: CurrentSession) -> AffiliationGraph:
    return AffiliationGraph(session)


CurrentSettings = Annotated[Settings, Depends(_settings)]
CurrentGraph = Annotated[Graph, Depends(_graph)]
Questions = Annotated[AffiliationGraph, Depends(_affiliation_graph)]


async def require_token(
    request: Request, settings: CurrentSettings, _: Annotated[object, Depends(bearer)]
) -> None:
    """Refuse a request without the token. Every route that writes depends on this."""
    check_token(request.headers, settings.api_token)


WRITES: dict[str, Any] = {
    "dependencies": [Depends(require_token)],
    "responses": {
        401: {"model": Error, "description": "The token is missing or wrong."},
        409: {"model": Error, "description": "It contradicts the graph, as a cycle would."},
    },
}
"""The arguments of every route that writes."""
