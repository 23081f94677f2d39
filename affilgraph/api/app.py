"""The web application: routers, their guard and their error shape."""

from importlib.metadata import version

from fastapi import Depends, FastAPI
from fastapi.middleware.gzip import GZipMiddleware
from fastapi_offline import FastAPIOffline

from affilgraph.api.dependencies import bearer
from affilgraph.api.errors import DOCUMENTED, handle_errors
from affilgraph.api.explorer import mount_explorer
from affilgraph.api.guard import Guard
from affilgraph.api.parameters import refuse_unknown_parameters
from affilgraph.api.routers import (
    curation,
    data,
    figures,
    health,
    match,
    reconcile,
    report,
    ror,
    units,
)
from affilgraph.graph.client import Graph
from affilgraph.intake.jobs import Jobs
from affilgraph.intake.uploads import Uploads
from affilgraph.query.session import Session
from affilgraph.settings import Settings

QUERY_SECONDS = 60

DESCRIPTION = """
Institutions, faculties and departments, with their publications. A figure includes everything
beneath its unit. `from_year` and `to_year` are inclusive, and either leaves out the publications
without a year. The examples work on the demo graph.
"""


def create_app(graph: Graph, settings: Settings, *, public: bool = False) -> FastAPI:
    """Build the application with its routers, guard and explorer.

    `public` is for an address other than loopback, where every question needs the token.
    """
    app: FastAPI = FastAPIOffline(
        title="affilgraph",
        version=version("affilgraph"),
        description=DESCRIPTION,
        redoc_url=None,
        responses=DOCUMENTED,
        generate_unique_id_function=lambda route: route.name,
        # Swagger UI would otherwise send the server's address to an online validator.
        swagger_ui_parameters={"validatorUrl": None},
    )
    app.state.session = Session(graph, settings, QUERY_SECONDS)
    app.state.uploads, app.state.jobs = Uploads(settings.home), Jobs(graph, settings)
    handle_errors(app)
    if public:
        app.add_middleware(GZipMiddleware, compresslevel=1)
    app.add_middleware(Guard, token=settings.api_token, key=settings.tools_key, public=public)

    shows_token = [Depends(bearer)] if public else []
    for module in units, figures, report, match, curation, data:
        app.include_router(
            module.router, dependencies=[*shows_token, Depends(refuse_unknown_parameters)]
        )
    for module in ror, reconcile:
        app.include_router(module.router, dependencies=shows_token)
    app.include_router(health.router)
    mount_explorer(app)
    return app
