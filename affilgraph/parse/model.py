"""What the parser makes of a string."""

from enum import StrEnum
from typing import NamedTuple


class Label(StrEnum):
    """The function of a part, as its keyword tells it."""

    UNIVERSITY = "university"
    ACADEMY = "academy"
    HOSPITAL = "hospital"
    COMPANY = "company"
    AGENCY = "agency"
    ASSOCIATION = "association"
    CAMPUS = "campus"
    COLLEGE = "college"
    FACULTY = "faculty"
    SCHOOL = "school"
    CENTRE = "centre"
    INSTITUTE = "institute"
    COLLECTION = "collection"
    DEPARTMENT = "department"
    CLINIC = "clinic"
    DIVISION = "division"
    SECTION = "section"
    PROGRAMME = "programme"
    LAB = "lab"
    UNIT = "unit"
    GROUP = "group"
    CHAIR = "chair"
    UNKNOWN = "unknown"


INSTITUTIONS = frozenset(
    {
        Label.UNIVERSITY,
        Label.ACADEMY,
        Label.HOSPITAL,
        Label.COMPANY,
        Label.AGENCY,
        Label.ASSOCIATION,
    }
)
"""The labels of names that need nothing above them."""

SUB_UNITS = frozenset(
    {
        Label.FACULTY,
        Label.DEPARTMENT,
        Label.DIVISION,
        Label.SECTION,
        Label.PROGRAMME,
        Label.UNIT,
        Label.GROUP,
        Label.CHAIR,
    }
)
"""The labels of names that always belong to something."""


class Part(NamedTuple):
    """A name within an address, such as "Dept Chem Engn". Never a street, place or person."""

    text: str
    start: int
    """Where `text` begins in `Parsed.text`."""
    label: Label
    terms: tuple[str, ...]
    """Its words without keyword and stop words, equal across abbreviation and language."""
    acronyms: tuple[str, ...] = ()
    codes: tuple[str, ...] = ()
    """Laboratory codes in one spelling, such as "UMR5516"."""
    leading: int = 0
    """How many of its terms stand before the keyword: 1 in "Ross Sch Business"."""


class Location(NamedTuple):
    country: str | None = None
    """ISO 3166-1 alpha-2."""
    subdivision: str | None = None
    """The GeoNames admin1 code within the country."""
    city: str | None = None
    city_id: int | None = None
    """The GeoNames id, where the city is known to GeoNames."""
    postcode: str | None = None


class Address(NamedTuple):
    """One affiliation: its names in the order written, and where it is."""

    parts: tuple[Part, ...]
    location: Location
    doubtful: tuple[Part, ...] = ()
    """Bare words that may be a name or a district. A registry can tell; the parser cannot."""


class Parsed(NamedTuple):
    text: str
    """The string after repair."""
    addresses: tuple[Address, ...]
    """More than one where the string holds several affiliations."""
    email_domains: tuple[str, ...] = ()
