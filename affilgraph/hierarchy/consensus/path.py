"""What a string says about one institution, and its stored form."""

from typing import Any, NamedTuple

import orjson

from affilgraph.parse.model import Label, Part


class Name(NamedTuple):
    """A part of a string, without its position."""

    label: Label
    text: str
    terms: tuple[str, ...] = ()
    leading: int = 0
    """How many of the terms stand before the keyword."""
    acronyms: tuple[str, ...] = ()
    codes: tuple[str, ...] = ()
    ror_id: str = ""

    @classmethod
    def of(cls, part: Part) -> "Name":
        return cls(part.label, part.text, part.terms, part.leading, part.acronyms, part.codes)


class Path(NamedTuple):
    names: tuple[Name, ...] = ()
    """The names beneath the institution, general before specific as far as the string shows."""
    institution: Name | None = None
    """Only for an institution without a ROR record, like `city`."""
    city: str = ""
    city_id: int | None = None
    """Left out where it is the seat of the institution's ROR record."""
    domains: tuple[str, ...] = ()
    """E-mail domains that may belong to a unit."""


_EMPTY_NAME = list(Name(Label.UNKNOWN, ""))
_EMPTY_PATH = list(Path())
_LABELS = {label.value: label for label in Label}


def encode(path: Path) -> str:
    names = [_trimmed(name) for name in path.names]
    institution = path.institution and _trimmed(path.institution)
    return orjson.dumps(_trimmed((names, institution, *path[2:]))).decode()


def decode(text: str) -> Path:
    fields = orjson.loads(text)
    names, institution, city, city_id, domains = fields + _EMPTY_PATH[len(fields) :]
    return Path(
        tuple(map(_name, names)), institution and _name(institution), city, city_id, tuple(domains)
    )


def _trimmed(fields: tuple[object, ...]) -> list[object]:
    """Without the empty fields at the end, which are most of them."""
    kept = list(fields)
    while kept and not kept[-1]:
        kept.pop()
    return kept


def _name(fields: list[Any]) -> Name:
    label, text, terms, leading, acronyms, codes, ror_id = fields + _EMPTY_NAME[len(fields) :]
    return Name(_LABELS[label], text, tuple(terms), leading, tuple(acronyms), tuple(codes), ror_id)
