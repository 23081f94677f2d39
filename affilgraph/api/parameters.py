"""The parameters that many routes share."""

from typing import Annotated, Any

from fastapi import Depends, Path, Query, Request

from affilgraph.errors import InputError
from affilgraph.query.arguments import Count, Country, Limit, Name, Year, YearPage, YearRange

PAGE = 100
"""The rows of a JSON answer, unless `limit` says otherwise. A download has all rows."""

UnitId = Annotated[
    Name, Path(description="A unit's id, or its exact name.", examples=["0zadmr112"])
]
Parent = Annotated[
    Name | None,
    Query(description="Take this unit's children, not institutions.", examples=["0zadmr112"]),
]
InCountry = Annotated[Country | None, Query(description="An ISO 3166-1 code.", examples=["GB"])]
InCity = Annotated[Name | None, Query(description="As the registry spells it.", examples=["Leeds"])]
Predecessors = Annotated[bool, Query(description="Roll in the institutions that merged into it.")]
Direct = Annotated[bool, Query(description="Only what could not be placed further down.")]
MinPublications = Annotated[
    Count, Query(description="Leave out smaller units. 0 includes those without publications.")
]


async def _years(
    from_year: Annotated[Year | None, Query(description="Inclusive.", examples=[2015])] = None,
    to_year: Annotated[Year | None, Query(description="Inclusive.", examples=[2020])] = None,
) -> YearRange:
    return {"from_year": from_year, "to_year": to_year}


Years = Annotated[YearRange, Depends(_years)]


def paged(rows: int = PAGE) -> Any:
    async def page(
        request: Request,
        years: Years,
        limit: Annotated[
            Limit | None, Query(description=f"By default {rows:,}, and everything in a download.")
        ] = None,
        offset: Count = 0,
    ) -> YearPage:
        is_download = request.query_params.get("format", "json") != "json"
        return {**years, "limit": limit or (None if is_download else rows), "offset": offset}

    return Depends(page)


Page = Annotated[YearPage, paged()]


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
