"""What routes ask for: the graph, the settings, and the token that guards writes."""

import secrets
from typing import Annotated

from fastapi import Depends, HTTPException, Request, status
from fastapi.security import HTTPAuthorizationCredentials, HTTPBearer

from affilgraph.graph.client import Graph
from affilgraph.settings import Settings

bearer = HTTPBearer(auto_error=False, description="The token that `affilgraph serve` was given.")


async def _settings(request: Request) -> Settings:
    settings: Settings = request.app.state.settings
    return settings


async def _graph(request: Request) -> Graph:
    graph: Graph = request.app.state.graph
    return graph


CurrentSettings = Annotated[Settings, Depends(_settings)]
CurrentGraph = Annotated[Graph, Depends(_graph)]


async def require_token(
    settings: CurrentSettings,
    credentials: Annotated[HTTPAuthorizationCredentials | None, Depends(bearer)],
) -> None:
    """For every route that writes: `dependencies=[Depends(require_token)]`."""
    expected = (settings.api_token or "").encode()
    given = credentials.credentials.encode() if credentials else b""
    if not expected or not secrets.compare_digest(given, expected):
        raise HTTPException(
            status.HTTP_401_UNAUTHORIZED,
            "This needs the token of `affilgraph serve`, sent as `Authorization: Bearer TOKEN`.",
            headers={"WWW-Authenticate": "Bearer"},
        )
