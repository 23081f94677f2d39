"""One shape for every error: {"error": {"code", "message"}}."""

import json
from collections.abc import Mapping
from typing import Any

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from pydantic import Field
from starlette.exceptions import HTTPException

from affilgraph import errors
from affilgraph.intake.messages import for_a_page
from affilgraph.query.arguments import explain
from affilgraph.query.results.base import Result

RETRY_SECONDS = 5

STATUS_AND_CODE: dict[type[Exception], tuple[int, str]] = {
    errors.NotFoundError: (404, "not_found"),
    errors.ConflictError: (409, "conflict"),
    errors.InputError: (422, "invalid"),
    errors.UpdatingError: (503, "updating"),
    errors.UnavailableError: (503, "unavailable"),
    errors.SetupError: (503, "setup"),
    errors.QueryTimeoutError: (504, "timeout"),
}
CODE_OF_STATUS = {401: "unauthorized", 403: "forbidden", 404: "not_found", 413: "too_large"}


class Problem(Result):
    code: str = Field(examples=["not_found"])
    message: str = Field(examples=["No unit has the name or id '0zzzzzz00'."])


class Error(Result):
    error: Problem


DOCUMENTED: dict[int | str, dict[str, Any]] = {
    404: {"model": Error, "description": "No unit has that name or id."},
    422: {"model": Error, "description": "A value is invalid, or the years are reversed."},
    503: {"model": Error, "description": "Neo4j is down, or the graph is being updated."},
    "default": {"model": Error, "description": "Any other error."},
}


def error_response(
    status: int, message: str, code: str | None = None, headers: Mapping[str, str] | None = None
) -> Response:
    problem = {"code": code or CODE_OF_STATUS.get(status, "invalid"), "message": message}
    # json.dumps escapes a lone surrogate, which a message may quote from the request.
    return Response(json.dumps({"error": problem}), status, headers, "application/json")


def handle_errors(app: FastAPI) -> None:
    @app.exception_handler(errors.AffilgraphError)
    async def known_error(request: Request, error: errors.AffilgraphError) -> Response:
        kind = next((each for each in type(error).__mro__ if each in STATUS_AND_CODE), None)
        status, code = STATUS_AND_CODE[kind or errors.InputError]
        retry = {"Retry-After": str(RETRY_SECONDS)} if status == 503 else None
        message = for_a_page(str(error), request.app.state.session.settings)
        return error_response(status, message, code, retry)

    @app.exception_handler(RequestValidationError)
    async def invalid_request(request: Request, error: RequestValidationError) -> Response:
        problems = (each | {"loc": each["loc"][1:] or each["loc"]} for each in error.errors())
        return error_response(422, explain(problems))

    @app.exception_handler(HTTPException)
    async def http_error(request: Request, error: HTTPException) -> Response:
        return error_response(error.status_code, error.detail, headers=error.headers)

    @app.exception_handler(Exception)
    async def unexpected_error(request: Request, error: Exception) -> Response:
        return error_response(
            500, "This is a bug. The server's output has the details.", "internal"
        )
