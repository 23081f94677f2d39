"""Every option of a query, defined once: its type, limits and help.

A method of `AffiliationGraph` takes options as keyword-only parameters, with their defaults. Its
route and its command read them from there, through `options_of`. An option that all queries take
goes into `Filters`, with its default in its `Field`.
"""

import inspect
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Annotated, Any, get_args, get_type_hints

from pydantic import ConfigDict, Field, with_config
from pydantic.fields import FieldInfo
from typing_extensions import TypedDict

from affilgraph.graph.counts import selection
from affilgraph.query import arguments
from affilgraph.query.arguments import Count, Country, Hits, Name, Year
from affilgraph.query.results import figures, matches, units


@dataclass(frozen=True)
class Placeholder:
    """What stands for an option's value in a command's help."""

    text: str


_N, _YEAR, _CODE, _UNIT = map(Placeholder, ("N", "Y", "CODE", "NAME_OR_ID"))

FromYear = Annotated[Year | None, _YEAR, Field(description="Inclusive.", examples=[2015])]
ToYear = Annotated[Year | None, _YEAR, Field(description="Inclusive.", examples=[2020])]
Types = Annotated[
    arguments.DocumentTypes | None,
    Field(description="Only this type of document, whatever a vendor calls it. Repeat for more."),
]
MaxAddresses = Annotated[
    arguments.Addresses | None, _N, Field(description="Leave out publications with more addresses.")
]
Basis = Annotated[
    selection.Basis,
    Field(description="With people, authors' other addresses and staff lists count too."),
]
Likely = Annotated[
    bool, Field(description="Count a unit for the faculty that only likely holds it.")
]
Limit = Annotated[arguments.Limit | None, _N, Field(description="The most rows to give.")]
Offset = Annotated[Count, _N, Field(description="Skip this many rows.")]

Parent = Annotated[
    Name | None,
    _UNIT,
    Field(description="Take this unit's children, not institutions.", examples=["0zadmr112"]),
]
Within = Annotated[Name | None, _UNIT, Field(description="Only this unit and those beneath it.")]
InCountry = Annotated[
    Country | None,
    _CODE,
    Field(description="Only units in this country, by its ISO code, such as DE.", examples=["GB"]),
]
InCity = Annotated[
    Name | None,
    Field(description="Only units in this city, as the registry spells it.", examples=["Leeds"]),
]
Umbrellas = Annotated[bool, Field(description="Also rank state systems and the like.")]
Predecessors = Annotated[bool, Field(description="Include the institutions that merged into it.")]
Direct = Annotated[bool, Field(description="Only what could not be placed further down.")]

SearchLimit = Annotated[Hits, _N, Field(description="The most units to give.")]
Depth = Annotated[arguments.Depth | None, _N, Field(description="The most steps down.")]
MinPublications = Annotated[
    Count, _N, Field(description="Leave out smaller units. 0 includes those without publications.")
]
Shape = Annotated[
    units.Shape, Field(description="In a tree, a joint unit stands only under its main parent.")
]
WithUnit = Annotated[Name | None, _UNIT, Field(description="Only those shared with this unit.")]
WithCountry = Annotated[
    Country | None, _CODE, Field(description="Only those shared with this country.")
]
CountedAs = Annotated[
    units.Ground | None, Field(description="Only those that count on this ground.")
]
Reach = Annotated[
    units.Reach | None,
    Field(description="Only those behind this part of the coverage."),
]
Order = Annotated[units.Order, Field(description="The newest or the most cited first.")]
RankBy = Annotated[figures.Measure, Field(description="The figure to rank by.")]
PartnerKind = Annotated[figures.Partner, Field(description="The kind of partner to list.")]
Countries = Annotated[bool, Field(description="Take countries, not institutions.")]
NetworkSize = Annotated[
    arguments.NetworkSize, _N, Field(description="How many of the largest to take.")
]
MatchBy = Annotated[matches.Clue | None, Field(description="Link by this kind of evidence alone.")]
PublicationYear = Annotated[
    Year | None, _YEAR, Field(description="The year of the string's publication.")
]


@with_config(ConfigDict(extra="forbid"))
class Filters(TypedDict, total=False):
    """Which publications count. Every query but the overview takes these."""

    from_year: FromYear
    to_year: ToYear
    type: Types
    max_addresses: MaxAddresses
    basis: Annotated[Basis, Field(default="address")]
    likely: Annotated[Likely, Field(default=True)]


class PagedFilters(Filters, total=False):
    """The filters, and which rows of a list to give. By default that is all of them."""

    limit: Limit
    offset: Annotated[Offset, Field(default=0)]


@dataclass(frozen=True)
class Option:
    """An option in the form from which a query parameter or a flag is built."""

    name: str
    type: Any
    """With its limits, for pydantic to check."""
    default: Any
    help: str
    examples: list[Any] | None
    placeholder: str | None


def options_of(function: Callable[..., object]) -> list[Option]:
    """List a function's keyword-only parameters, and those that its `**filters` stand for."""
    return list(_options(function))


def _options(function: Callable[..., object]) -> Iterator[Option]:
    for name, parameter in inspect.signature(function).parameters.items():
        if parameter.kind is parameter.KEYWORD_ONLY:
            field = FieldInfo.from_annotated_attribute(parameter.annotation, parameter.default)
            yield _option(name, field)
        elif parameter.kind is parameter.VAR_KEYWORD:
            [group] = get_args(parameter.annotation)
            for member, annotation in get_type_hints(group, include_extras=True).items():
                yield _option(member, FieldInfo.from_annotation(annotation))


def _option(name: str, field: FieldInfo) -> Option:
    placeholders = (each.text for each in field.metadata if isinstance(each, Placeholder))
    return Option(
        name=name,
        type=field.rebuild_annotation(),
        default=None if field.is_required() else field.get_default(call_default_factory=True),
        help=field.description or "",
        examples=field.examples,
        placeholder=next(placeholders, None),
    )
