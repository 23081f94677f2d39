"""Reads a staff list from a table."""

import re
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from affilgraph.errors import InputError
from affilgraph.readers.named_rows import rows_beneath
from affilgraph.readers.people import person, with_comma
from affilgraph.readers.publication import Person

COLUMNS = {
    "name": ("name", "fullname", "person", "author", "authorname"),
    "family": ("familyname", "lastname", "surname"),
    "given": ("givenname", "givennames", "firstname", "firstnames", "forename", "forenames"),
    "unit": ("unitid", "unit", "unitname", "orgunit", "organisationalunit", "organizationalunit"),
    "faculty": ("faculty", "college", "school"),
    "department": ("department", "dept"),
    "institution": ("institution", "rorid", "ror"),
    "orcid": ("orcid", "orcidid"),
    "email": ("email", "emailaddress", "mail"),
    "first_year": ("firstyear", "fromyear", "startyear", "from", "start", "startdate"),
    "last_year": ("lastyear", "toyear", "endyear", "to", "until", "end", "enddate"),
    "years": ("years", "year"),
}
"""The headers that each field may have, without case and punctuation."""

_DATE = re.compile(r"(?:\d\d?[./-]){0,2}(\d{4})(?:\.0|[./-]\d\d?(?!\d).*)?")
_SPAN = re.compile(r"(\d{4})?\s*[-\N{EN DASH}]\s*(\d{4}|present)?", re.IGNORECASE)


@dataclass(frozen=True, slots=True, kw_only=True)
class Post:
    """A row of a staff list: someone's place in a unit, for some years."""

    name: str
    unit: str
    """An id, a name, or several names from the top down with " > " between them."""
    institution: str = ""
    """As the file has it, and once stored its id."""
    orcid: str | None = None
    email: str | None = None
    first_year: int | None = None
    last_year: int | None = None

    @property
    def holder(self) -> Person:
        return Person(self.name, self.orcid, self.email)

    def was_held_in(self, year: int | None) -> bool:
        """Tell whether the post covers a year. Only one without years covers an unknown year."""
        if year is None:
            return not (self.first_year or self.last_year)
        return (self.first_year or year) <= year <= (self.last_year or year)


def read_staff(path: Path) -> list[Post]:
    """Read every row once. Any fault refuses the whole file."""
    posts = []
    for where, cells in rows_beneath(
        path, _is_header, "a table with the columns 'name' and 'unit'"
    ):
        try:
            posts.append(_post(cells))
        except InputError as error:
            raise InputError(f"{where}: {error}") from error
    return list(dict.fromkeys(posts))


def _is_header(keys: frozenset[str]) -> bool:
    fields = {field for field, headers in COLUMNS.items() if keys.intersection(headers)}
    return bool(fields & {"name", "family"} and fields & {"unit", "faculty", "department"})


def _post(cells: Mapping[str, Any]) -> Post:
    def text(field: str) -> str:
        filled = (cells[name] for name in COLUMNS[field] if cells.get(name) not in (None, ""))
        return " ".join(str(next(filled, "")).split())

    # Beside a column of given names, the column "name" has the family name, and the reverse.
    family, given = text("family"), text("given")
    if family and not given and family not in text("name"):
        given = text("name")
    elif given and not family and given not in text("name"):
        family = text("name")
    name = f"{family}, {given}" if family and given else with_comma(text("name") or family)
    holder = person(name, orcid=text("orcid"), email=text("email"))
    unit = " > ".join(filter(None, map(text, ("faculty", "department", "unit"))))
    if not (holder.name and unit):
        raise InputError("every row needs a name and a unit.")
    if text("orcid") and not holder.orcid:
        raise InputError(f"{text('orcid')!r} is not an ORCID. One looks like 0000-0002-1825-0097.")
    if text("email") and not holder.email:
        raise InputError(f"{text('email')!r} is not an e-mail address.")
    first, last = _years(text("first_year"), text("last_year"), text("years"))
    return Post(
        name=holder.name,
        unit=unit,
        institution=text("institution"),
        orcid=holder.orcid,
        email=holder.email,
        first_year=first,
        last_year=last,
    )


def _years(start: str, end: str, span: str) -> tuple[int | None, int | None]:
    if span and not (start or end):
        found = _SPAN.fullmatch(span)
        start, end = found.groups("") if found else (span, span)
    first, last = _year(start), _year(end)
    if first and last and first > last:
        raise InputError(f"the first year {first} is after the last, {last}.")
    return first, last


def _year(text: str) -> int | None:
    if text.lower() in ("", "present"):
        return None
    if not (found := _DATE.fullmatch(text)):
        raise InputError(f"{text!r} is not a year.")
    return int(found[1])
