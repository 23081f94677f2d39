"""Takes apart fields that hold several addresses."""

import re
from collections.abc import Iterable
from functools import cache
from importlib.resources import files

from affilgraph.readers.record import Address

EMAIL = re.compile(
    r"(?:Electronic address: |E-?mail: )?[\w.+'-]{1,100}+@[\w.-]+\w\.?", re.IGNORECASE
)
INITIALS = re.compile(r"\((?:[^\W\d]{1,2}\.[- ]?){1,5}\)")
SEMICOLON_OR_BRACKET = re.compile(r"&#?\w+;|[;()]")
INSTITUTION = re.compile(
    r"univ|instit|depart|dept|facul|fakul|school|colleg|cent(er|re|ro)|hospi|clinic|laborat"
    r"|academ|division|program|ministry|agency|foundation|council|research",
    re.IGNORECASE,
)
UNIT_OPENING = re.compile(r"(Department|Faculty|School|College|Division|Cent(er|re)) (of|for) ")
LONGEST_COUNTRY = 60
POSTCODE_ENDING = re.compile(r"\b([A-Z]{2}|\d{4,6})$")


def at_semicolons(field: str) -> list[str]:
    """Splits at each semicolon, but not within brackets nor at the end of an entity."""
    balanced = field.count("(") == field.count(")")
    parts, depth, start = [], 0, 0
    for found in SEMICOLON_OR_BRACKET.finditer(field):
        if found[0] == ";" and not depth:
            parts.append(field[start : found.start()])
            start = found.end()
        elif balanced and found[0] in "()":
            depth = max(0, depth + (1 if found[0] == "(" else -1))
    return [text for part in (*parts, field[start:]) if (text := part.strip())]


def at_ends_of_addresses(field: str) -> list[str]:
    """Splits at the semicolons that follow a place. Some journals put them between units, too."""
    whole: list[str] = []
    for part in at_semicolons(" ".join(field.split())):
        if not whole:
            whole.append(part)
        elif ends_with_place(whole[-1]) and _begins_an_address(part):
            whole.append(part.removeprefix("and "))
        else:
            whole[-1] += "; " + part
    return [text for text in whole if bare(text)]


def between_addresses(field: str) -> list[str]:
    """Splits at each semicolon, except those of `Unit; University; Town; Country`."""
    whole: list[str] = []
    unplaced: list[str] = []
    for part in at_semicolons(field):
        unplaced.append(part)
        if ends_in_country(part):
            is_only_place = part.count(",") < 2 and not INSTITUTION.search(part)
            whole += ["; ".join(unplaced)] if is_only_place else unplaced
            unplaced = []
    return whole + unplaced


def bare(address: str) -> str:
    """Without e-mail addresses, their owners' initials, and final punctuation."""
    if "@" in address:
        address = INITIALS.sub("", EMAIL.sub("", address))
    return address.strip(" .,;()")


def each_once(by_author: Iterable[Iterable[str]]) -> list[Address]:
    """One author's copy of an address often ends in an e-mail address. It is still one address."""
    spelling: dict[str, str] = {}
    return [
        (spelling.setdefault(essence, text), (position,))
        for position, texts in enumerate(by_author, start=1)
        for text in texts
        if (essence := bare(text))
    ]


def ends_in_country(text: str) -> bool:
    return bool(_country_ending().search(bare(text)[-LONGEST_COUNTRY:]))


def is_address(text: str) -> bool:
    """Whether a text surely is one: it ends in a country, after an institution or other places."""
    return ends_in_country(text) and text.count(",") > (0 if INSTITUTION.search(text) else 2)


def ends_with_place(text: str) -> bool:
    ending = bare(text)
    *leading, last = ending.split(",")
    if POSTCODE_ENDING.search(last) or _country_ending().search(last):
        return bool(leading)
    return len(leading) > 1 and not INSTITUTION.search(last) and bool(INSTITUTION.search(ending))


def _begins_an_address(text: str) -> bool:
    return bool(INSTITUTION.search(bare(text))) or bare(text).count(",") > 1


def after_countries(field: str) -> list[str]:
    """Splits `…, Nepal Kathmandu Forestry College, …`, which a reference manager ran together."""
    if not _country_ending().search(bare(field)):
        return [field]
    parts, start = [], 0
    for found in _country_within().finditer(field):
        before, after = field[start : found.start()], field[found.end() :]
        # In "School of Economics, China Agricultural University" the country begins a name.
        after_place = "," in before and not INSTITUTION.search(before.rpartition(",")[2])
        before_unit = "Univ" in before and UNIT_OPENING.match(after)
        complete = after_place and (INSTITUTION.search(before) or before.count(",") > 1)
        if "," in after and (complete or before_unit):
            parts.append(field[start : found.end()].strip())
            start = found.end()
    return [*parts, field[start:]]


@cache
def _countries() -> str:
    from pycountry import countries

    names = (getattr(country, "common_name", country.name) for country in countries)
    listed = files(__package__).joinpath("country_names.txt").read_text(encoding="utf-8")
    every = {*names, *(line for line in listed.splitlines() if not line.startswith("#"))}
    return "|".join(map(re.escape, sorted(every, key=lambda name: (-len(name), name))))


@cache
def _country_ending() -> re.Pattern[str]:
    return re.compile(rf"\b({_countries()})$")


@cache
def _country_within() -> re.Pattern[str]:
    return re.compile(rf", (?>{_countries()}) (?=[A-Z])(?!City\b)")
