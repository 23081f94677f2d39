"""Reads a staff list from a table."""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace

from affilgraph.errors import InputError
from affilgraph.parse.model import INSTITUTIONS, Label
from affilgraph.parse.words import words
from affilgraph.readers.office import cells, headers
from affilgraph.readers.office.file import OfficeFile
from affilgraph.readers.office.headers import LEVELS
from affilgraph.readers.office.table import Form, Row
from affilgraph.readers.people import person, with_comma, without_titles
from affilgraph.readers.publication import Person

_UNITS = frozenset({"unit", "unit_id", *LEVELS})
_PERSONAL = ("family_name", "given_name", "initials", "staff_id", "orcid")
_SPAN = re.compile(r"(.*\d{4}|) ?(?:[-\N{EN DASH}]| to ) ?(.*\d{4}|\D*)").fullmatch
_GRAPH_ID = re.compile(r"[0-9a-f]{16}|(.*ror\.org/)?0\w{6}\d\d").fullmatch
_UNKNOWN_FORM = (
    "it is not a table with the columns 'name' and 'unit'. Say which column is which with --column."
)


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
    is_one_person: bool = False
    """The file shows that all the posts of this name are one person's."""

    @property
    def holder(self) -> Person:
        return Person(self.name, self.orcid, self.email)

    def was_held_in(self, year: int | None) -> bool:
        """Tell whether the post covers a year. Only one without years covers an unknown year."""
        if year is None:
            return not (self.first_year or self.last_year)
        return (self.first_year or year) <= year <= (self.last_year or year)


def read_staff(file: OfficeFile) -> list[Post]:
    """Read every post once. The file notes what is left out."""
    tables = [table for table in file.read(STAFF) if _is_header(table.fields.values())]
    if not tables:
        raise file.refusal(_UNKNOWN_FORM)
    file.warn_of_other_sheets([table.sheet for table in tables])
    posts: dict[Post, None] = {}
    identities = defaultdict(set)
    for row in (row for table in tables for row in table.rows):
        try:
            for post in list(_posts(row, file)):
                posts[post] = None
                identities[post.holder].add(row.text("staff_id") or row.where)
        except InputError as error:
            file.skip(row.where, error, row.shown)
    if not posts:
        raise file.nothing_read()
    held = Counter(post.holder for post in posts)
    return [
        replace(post, is_one_person=held[post.holder] > 1 == len(identities[post.holder]))
        for post in posts
    ]


def _posts(row: Row, file: OfficeFile) -> Iterator[Post]:
    holder = person(_name(row), orcid=row.text("orcid"), email=row.text("email"))
    if not holder.name:
        raise InputError("it names no person")
    if not (units := _units(row)):
        raise InputError("it names no unit")
    first, last = cells.years(*_dates(row))
    if row.text("orcid") and not holder.orcid:
        file.skip_cell(row.where, f"{row.text('orcid')!r} is not an ORCID", holder.name)
    if row.text("email") and not holder.email:
        file.skip_cell(row.where, f"{row.text('email')!r} is not an e-mail address", holder.name)
    for unit in units:
        yield Post(
            name=holder.name,
            unit=unit,
            institution=row.text("institution"),
            orcid=holder.orcid,
            email=holder.email,
            first_year=first,
            last_year=last,
        )


def _name(row: Row) -> str:
    """Beside given names, the column "name" may have only the family name, and the reverse."""
    name, family = without_titles(row.text("name")), row.text("family_name")
    given = without_titles(row.text("given_name")) or row.text("initials")
    if family and not given and not _is_part(family, name):
        given = name
    elif given and not family and not ("," in name or _is_part(given, name)):
        is_whole = not row.text("given_name") and " " in name
        family = "" if is_whole else name
    return f"{family}, {given}" if family and given else with_comma(name or family)


def _is_part(part: str, name: str) -> bool:
    return set(words(part)) < set(words(name))


def _units(row: Row) -> list[str]:
    """Write each of a row's units as a path. Several cells with several units are read in pairs."""
    steps = [names for level in (*LEVELS, "unit") if (names := row.unit_names(level))]
    if not steps or _GRAPH_ID(row.text("unit_id")):
        steps = [ids] if (ids := row.entries("unit_id")) else []
    count = len(steps[-1]) if steps else 0
    steps = [names * count if len(names) == 1 else names for names in steps]
    paired = (names for names in steps if len(names) == count)
    return [" > ".join(path) for path in zip(*paired, strict=True)]


def _dates(row: Row) -> tuple[str, str]:
    start, end, span = map(row.text, ("first_year", "last_year", "years"))
    if start or end:
        return start, end
    return (found[1], found[2]) if (found := _SPAN(span)) else (span, span)


def _guess(written: Sequence[str]) -> dict[str, str]:
    fields = headers.known_fields("staff", written)
    others = (header for header in written if header not in fields)
    not_units = {*INSTITUTIONS, Label.CAMPUS}
    fields |= headers.level_fields(h for h in others if headers.level_label(h) not in not_units)
    if _UNITS.isdisjoint(fields.values()):
        fields |= dict.fromkeys(headers.last_resort("staff", written)[:1], "unit")
    return fields


def _is_header(fields: Collection[str]) -> bool:
    return ("name" in fields or "family_name" in fields) and not _UNITS.isdisjoint(fields)


def _names_people(rows: Sequence[Row]) -> bool:
    names = [row.text("name") for row in rows if not any(map(row.text, _PERSONAL))]
    return 2 * sum(map(cells.looks_like_unit, filter(None, names))) <= len(rows)


STAFF = Form(
    titles={
        "name": "Full name",
        "family_name": "Family name",
        "given_name": "Given names",
        "initials": "Initials",
        "staff_id": "Staff number",
        "unit": "Unit",
        "unit_id": "Unit's id or code",
        **headers.LEVEL_TITLES,
        "orcid": "ORCID",
        "email": "E-mail address",
        "first_year": "Start",
        "last_year": "End",
        "years": "Years, from and to",
        "institution": "Institution",
    },
    guess=_guess,
    is_header=_is_header,
    suits=_names_people,
)
