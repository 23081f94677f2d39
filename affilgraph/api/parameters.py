"""Query parameters, built from the options of the function that answers a route."""

from collections.abc import Callable
from inspect import Parameter, Signature
from typing import Annotated, Any

from fastapi import Depends, Path, Query, Request

from affilgraph.errors import InputError
from affilgraph.query.arguments import Name
from affilgraph.query.options import Option, options_of

PAGE = 100
"""The rows of a JSON answer, unless `limit` says otherwise. A download has all rows."""

Options = dict[str, Any]
UnitId = Annotated[
    Name, Path(description="A unit's id, or its exact name.", examples=["0zadmr112"])
]


def parameters_of(function: Callable[..., object], rows: int = PAGE) -> Any:
    """Build the dependency that gives a route `function`'s options, as keyword arguments.

    Where the function returns all rows by default, the route returns `rows`.
    """
    options = options_of(function)

    async def read_options(request: Request, **given: Any) -> Options:
        is_download = request.query_params.get("format", "json") != "json"
        if "limit" in given and given["limit"] is None and not is_download:
            given["limit"] = rows
        return given

    request = Parameter("request", Parameter.KEYWORD_ONLY, annotation=Request)
    signature = Signature([request, *(_parameter(option, rows) for option in options)])
    read_options.__signature__ = signature  # type: ignore[attr-defined]
    return Depends(read_options)


def _parameter(option: Option, rows: int) -> Parameter:
    description = option.help
    if option.name == "limit" and option.default is None:
        description += f" By default {rows:,}; a download has all."
    query = Query(description=description, examples=option.examples)
    return Parameter(
        option.name,
        Parameter.KEYWORD_ONLY,
        default=option.default,
        annotation=Annotated[option.type, query],
    )


async def refuse_unknown_parameters(request: Request) -> None:
    """Refuse a query parameter that the route does not declare.

    A mistyped `from_year` would otherwise yield the count of all years, without a word.
    """
    operations = request.app.openapi()["paths"][request.scope["route"].path_format]
    declared = operations[request.method.lower()].get("parameters", [])
    known = [parameter["name"] for parameter in declared if parameter["in"] == "query"]
    for name in request.query_params:
        if name not in known:
            takes = ", ".join(known) or "none"
            raise InputError(f"There is no parameter {name[:50]!r}. This route takes {takes}.")
