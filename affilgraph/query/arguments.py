"""The limits on a query's values, and their check. Commands, routes and Python share them."""

from collections.abc import Callable, Iterable, Mapping
from functools import wraps
from typing import Annotated, Any, ParamSpec, TypeVar

from pydantic import AfterValidator, BeforeValidator, Field, ValidationError, validate_call

from affilgraph.errors import InputError
from affilgraph.graph.counts.document_types import DocumentType
from affilgraph.graph.counts.years import LAST
from affilgraph.parse import places

LONGEST_AFFILIATION = 50_000
LONGEST_NAME = 500
LARGEST_BATCH = 1_000
LARGEST_PAGE = 1_000_000
LARGEST_COUNT = 1_000_000_000
MOST_HITS = 200
MOST_UNITS = 200
DEEPEST = 100

_COMPLAINTS = {
    "missing": "is missing",
    "extra_forbidden": "is not expected here",
    "unexpected_keyword_argument": "is not expected here",
    "int": "must be a whole number",
    "int_from_float": "must be a whole number",
    "float": "must be a number",
    "bool": "must be true or false",
    "string": "must be text",
    "list": "must be a list",
    "literal_error": "must be {expected}",
    "greater_than_equal": "must be at least {ge}",
    "less_than_equal": "must be at most {le}",
    "string_too_short": "must not be empty",
    "string_too_long": "must have at most {max_length} characters",
    "too_short": "needs {min_length} or more entries",
    "too_long": "must have at most {max_length} entries",
    "union_tag_invalid": "must have as its {discriminator} one of {expected_tags}",
    "union_tag_not_found": "has no {discriminator}",
    "string_unicode": "is not valid unicode",
    "json_invalid": "is not valid JSON",
}
"""By the type of pydantic's error."""


def _known_country(code: str) -> str:
    if not places.country(code.upper()):
        raise ValueError(f"{code[:30]!r} is not a country's two-letter ISO code, such as DE or GB")
    return code.upper()


def _listed(value: object) -> object:
    return [value] if isinstance(value, str) else value


Affiliation = Annotated[str, Field(max_length=LONGEST_AFFILIATION)]
Batch = Annotated[list[Affiliation], Field(max_length=LARGEST_BATCH)]
Name = Annotated[str, Field(min_length=1, max_length=LONGEST_NAME)]
Names = Annotated[list[Name], Field(min_length=1, max_length=MOST_UNITS)]
Country = Annotated[str, AfterValidator(_known_country)]
Year = Annotated[int, Field(ge=1, le=LAST)]
Depth = Annotated[int, Field(ge=0, le=DEEPEST)]
Count = Annotated[int, Field(ge=0, le=LARGEST_COUNT)]
Addresses = Annotated[int, Field(ge=1, le=LARGEST_COUNT)]
DocumentTypes = Annotated[list[DocumentType], BeforeValidator(_listed)]
Limit = Annotated[int, Field(ge=1, le=LARGEST_PAGE)]
Hits = Annotated[int, Field(ge=1, le=MOST_HITS)]
NetworkSize = Annotated[int, Field(ge=2, le=MOST_UNITS)]


P = ParamSpec("P")
T = TypeVar("T")


def checked(function: Callable[P, T]) -> Callable[P, T]:
    """Holds arguments to their annotations, and raises InputError for those that fail."""
    validated = validate_call(function)

    @wraps(function)
    def call(*args: P.args, **kwargs: P.kwargs) -> T:
        try:
            return validated(*args, **kwargs)
        except ValidationError as error:
            if error.title != function.__qualname__:  # Not an argument, so not the caller's fault.
                raise
            names = function.__code__.co_varnames
            problems = [each | {"loc": _named(each["loc"], names)} for each in error.errors()]
            raise InputError(explain(problems)) from None

    return call


def explain(problems: Iterable[Mapping[str, Any]]) -> str:
    """Put the first few of pydantic's complaints plainly, without the values, which may be huge."""
    return " ".join(dict.fromkeys(map(_complaint, list(problems)[:5])))


def _complaint(problem: Mapping[str, Any]) -> str:
    names = [step for step in problem["loc"] if isinstance(step, str) and step != "body"]
    subject = f"The value of {names[-1][:50]!r}" if names else "What was sent"
    if any(isinstance(step, int) for step in problem["loc"]):
        subject += f" (at {'.'.join(map(str, problem['loc']))[:100]})"
    if problem["type"] == "value_error":
        said = str(problem["msg"]).removeprefix("Value error, ")
        return f"{subject} cannot be used: {said}." if names else f"{said[:1].upper()}{said[1:]}."
    complaint = _COMPLAINTS.get(problem["type"].removesuffix("_parsing").removesuffix("_type"))
    return (
        f"{subject} {(complaint or 'is not of the right kind').format(**problem.get('ctx', {}))}."
    )


def _named(location: tuple[int | str, ...], names: tuple[str, ...]) -> tuple[int | str, ...]:
    first, *rest = location
    return (names[first] if isinstance(first, int) and first < len(names) else first, *rest)
