"""The names under which an organisation is looked for: ROR's, and what authors make of them."""

import re
from collections.abc import Container, Iterable, Iterator, Sequence
from enum import IntEnum
from functools import lru_cache
from typing import NamedTuple

from affilgraph.link.boosted_trees.tokens import Token, read_tokens
from affilgraph.parse import places
from affilgraph.parse.terms import sense
from affilgraph.ror.organization import Name, Organization, Site

_QUALIFIER = re.compile(r"\s*\(([^()]*)\)$")
_ACRONYM = re.compile(r"\S*[A-Z]\S*[A-Z]\S*")
_SUBTITLE = re.compile(r"[,:(«“\"]| (?:[-–—]|named after|имени|im\.|им\.) ")
_HYPHENATED_ACRONYM = re.compile(r"[A-Z]+(?:-[A-Z]+)+")
_LABORATORY_CODE = re.compile(r"[A-Z][A-Za-z _-]{0,11}([1-9][0-9]{2,3})")
LONGEST_NAME = 24


class Kind(IntEnum):
    DISPLAY = 0
    LABEL = 1
    ALIAS = 2
    ACRONYM = 3
    SHORTENED = 4
    """Without its subtitle, or without the name of the body that it belongs to."""
    INITIALS = 5
    """As in "UC Davis"."""
    CODE = 6
    BY_CITY = 7
    """As in "University of Mainz", for a university that bears its city's name among others."""
    CAMPUS = 8
    """As in "University of Colorado, Aurora", whatever the campus there is called."""


class Form(NamedTuple):
    """One way to write one of an organisation's names."""

    name: str
    kind: Kind
    terms: tuple[str, ...]
    """Each once, in the order written."""
    words: tuple[str, ...]


Naming = tuple[str | None, frozenset[str]]
"""A name within a country, whatever the order of its words."""


def listed_forms(organization: Organization) -> list[Form]:
    others = sorted((_kind(n), n.value) for n in organization.names if n.value != organization.name)
    return _distinct(
        _form(name, kind, read_tokens(_as_written(name, organization)))
        for kind, name in [(Kind.DISPLAY, organization.name), *others]
    )


def derived_forms(
    organization: Organization,
    listed: Sequence[Form],
    of_relatives: Sequence[Form],
    taken: Container[Naming],
) -> list[Form]:
    """`of_relatives` are the listed forms of its parents and of the bodies related to it.
    `taken` are all listed names: where there is a "Kyoto University", no other goes by that."""
    forms: list[Form] = []
    is_public = not {"education", "healthcare"}.isdisjoint(organization.types)
    for form in listed:
        forms += _compacted(form)
        if len(form.terms) > 2:
            forms += _shortened(form, () if "company" in organization.types else of_relatives)
            if is_public and organization.sites:
                by_city = _by_city(form, organization.sites[0])
                forms += (f for f in by_city if naming(organization, f) not in taken)
            if is_public:
                forms += _by_initials(form)
    known = {form.terms for form in listed}
    return _distinct(form for form in forms if form.terms not in known)


def naming(organization: Organization, form: Form) -> Naming:
    return organization.sites[0].country if organization.sites else None, frozenset(form.terms)


def _compacted(form: Form) -> Iterator[Form]:
    """A laboratory code's number, since its letters vary, or an acronym without its hyphens."""
    if code := _LABORATORY_CODE.fullmatch(form.name):
        yield Form(form.name, Kind.CODE, (code[1],), (code[1],))
    elif len(form.words) > 1 and _HYPHENATED_ACRONYM.fullmatch(form.name):
        yield _form(form.name, Kind.ACRONYM, read_tokens(form.name.replace("-", "")))


def _shortened(form: Form, of_relatives: Sequence[Form]) -> Iterator[Form]:
    if subtitle := _SUBTITLE.search(form.name):
        head = _form(form.name, Kind.SHORTENED, read_tokens(form.name[: subtitle.start()]))
        if len(head.terms) > 2:
            yield head
    for relative in of_relatives:
        size = len(relative.terms)
        for cut, rest in ((slice(size), slice(size, None)), (slice(-size, None), slice(-size))):
            if form.terms[cut] == relative.terms and len(form.terms[rest]) > 1:
                yield Form(form.name, Kind.SHORTENED, form.terms[rest], form.words[rest])


def campus_forms(
    campus: Organization, listed: Sequence[Form], system: Sequence[Form]
) -> list[Form]:
    """The name of its university system and its city, if it bears that name at all."""
    city = read_tokens(campus.sites[0].city or "") if campus.sites else []
    forms = []
    for form in system if city else ():
        stem = [token for token in read_tokens(form.name) if token.word != "system"]
        terms = {token.term for token in stem}
        if len(terms) > 1 and any(terms.issubset(own.terms) for own in listed):
            forms.append(_form(campus.name, Kind.CAMPUS, stem + city))
    known = {form.terms for form in listed}
    return _distinct(form for form in forms if form.terms not in known)


def _by_city(form: Form, site: Site) -> Iterator[Form]:
    keywords = tuple(term for term in ("univ", "hosp") if term in form.terms)
    if "univ" not in keywords or not site.city:
        return
    city = _form(site.city, Kind.BY_CITY, read_tokens(site.city))
    if city.terms and (city.terms[0] in form.terms or _names_city(form, site)):
        yield Form(form.name, Kind.BY_CITY, keywords + city.terms, keywords + city.words)


def _names_city(form: Form, site: Site) -> bool:
    """Whether the name has the city in another language."""
    proper = (w for term, w in zip(form.terms, form.words, strict=True) if not sense(term).known)
    return any(site.geonames_id in _cities(word) for word in proper)


@lru_cache(maxsize=1 << 15)
def _cities(word: str) -> set[int]:
    return {reading.city_id for reading in places.readings(word)}


def _by_initials(form: Form) -> Iterator[Form]:
    """Initials for all but the closing proper name, or for all before "University"."""
    kept = len(form.terms)
    while kept and not sense(form.terms[kept - 1]).known:
        kept -= 1
    cuts = {kept, len(form.terms) - 1} if kept < len(form.terms) else set()
    if form.terms[-1] == "univ":
        cuts = {len(form.terms) - 1, len(form.terms) - 2}
    for cut in sorted(cuts):
        initials = "".join(word[0] for word in dict.fromkeys(form.words[:cut]))
        if 2 <= len(initials) <= 5 and initials.isascii() and initials.isalpha():
            terms, words = (initials, *form.terms[cut:]), (initials, *form.words[cut:])
            yield Form(form.name, Kind.INITIALS, terms, words)


def _form(name: str, kind: Kind, tokens: Iterable[Token]) -> Form:
    written: dict[str, str] = {}
    for token in tokens:
        # The acronym "IST" is not the abbreviation of "Istituto".
        written.setdefault(token.word if kind is Kind.ACRONYM else token.term, token.word)
    return Form(name, kind, tuple(written), tuple(written.values()))


def _distinct(forms: Iterable[Form]) -> list[Form]:
    first: dict[tuple[str, ...], Form] = {}
    for form in forms:
        if 0 < len(form.terms) <= LONGEST_NAME:
            first.setdefault(form.words, form)
    return list(first.values())


def _as_written(name: str, organization: Organization) -> str:
    """A name without the country or acronym that ROR adds, as in "Siemens (Germany)"."""
    qualifier = _QUALIFIER.search(name) if name.endswith(")") else None
    if qualifier and (
        "company" in organization.types
        or _ACRONYM.fullmatch(qualifier[1])
        or any(site.country_name == qualifier[1] for site in organization.sites)
    ):
        return name[: qualifier.start()] or name
    return name


def _kind(name: Name) -> Kind:
    if "ror_display" in name.types:
        return Kind.DISPLAY
    if "acronym" in name.types:
        return Kind.ACRONYM
    return Kind.LABEL if "label" in name.types else Kind.ALIAS
