"""What authors make of an organisation's names: shorter, by initials, by city or by number."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import cache, lru_cache
from importlib.resources import files
from itertools import chain, pairwise, takewhile

from affilgraph.link.boosted_trees.names import Form, Kind, distinct, form_of
from affilgraph.link.boosted_trees.official_names import acronyms_with_eponym, everyday_names
from affilgraph.link.boosted_trees.tokens import Token, is_ordinal, read_tokens
from affilgraph.parse import places
from affilgraph.parse.terms import is_vocabulary, name_terms, sense
from affilgraph.parse.words import CJK, fold
from affilgraph.ror.organization import Organization, Site

_SUBTITLE = re.compile(r"[,:(«“\"]| (?:[-–—]|(?P<eponym>named after|имени|imienia|im\.|им\.)) ")
_IS_CJK = re.compile(f"[{CJK}]").match
_HYPHENATED_ACRONYM = re.compile(r"[A-Z]+(?:-[A-Z]+)+")
_LABORATORY_CODE = re.compile(r"[A-Z][A-Za-z _-]{0,11}([1-9][0-9]{2,3})")
_INITIALS_AND_WORD = re.compile(r"[A-Z]{2,3} [A-Z][a-zà-ü]{3,}")
_TWO_CAPITALS = re.compile(r"\b[A-Z]{2}\b")
_DASH = re.compile(r" [-–—] ")
_LAST_AND = re.compile(r" (?:and|&) (?!.* (?:and|&) )")
_RIVER = re.compile(r"[ -](?:am|an der|im|upon|on|sur)[ -].*")
_UNIVERSITY_HOSPITAL = [("univ", "hosp"), ("univ", "med", "ctr")]
_LARGE_TOWN = 50_000
_GREAT_CITY = 1_000_000
_SHORTEST_OPENING = 4
"""In terms. A university is known by two."""


def derived_forms(
    organization: Organization,
    listed: Sequence[Form],
    relatives: Sequence[Sequence[Form]],
    of_ancestors: Sequence[Form],
) -> tuple[list[Form], list[Form]]:
    """Derive forms from an organisation's listed ones: those that are sure, and mere guesses.

    `relatives` has the listed forms of each of its parents and of each body related to it.
    """
    site = organization.sites[0] if organization.sites else Site(None)
    of_relatives = list(chain.from_iterable(relatives))
    sure = [each for form in listed for each in _clipped(form, organization, listed, of_relatives)]
    if "healthcare" in organization.types and all(form.name.isascii() for form in listed):
        sure += _in_script_of_relative(listed, relatives)
    guessed = [
        each
        for form in (() if "company" in organization.types else listed)
        if form.kind is not Kind.ACRONYM
        for each in (
            *_reworded(form, organization, site),
            *_with_present_city(form, site, listed),
            *_spelt_out(form, site, of_ancestors),
        )
    ]
    if "education" in organization.types and listed:
        guessed += _schools(listed[0], site)
    if not (sure or guessed):
        return [], []
    known = {form.terms for form in (*listed, *of_ancestors)}
    sure = distinct(form for form in sure if form.terms not in known)
    return sure, distinct(sure + [form for form in guessed if form.terms not in known])[len(sure) :]


def _clipped(
    form: Form, organization: Organization, listed: Sequence[Form], of_relatives: Sequence[Form]
) -> Iterator[Form]:
    """The forms that may stand even where another organisation bears them as its name."""
    yield from (*_compacted(form), *_with_prefixes_joined(form))
    if not form.name.isascii():
        yield from _officially_named(form)
    if len(form.terms) > 2:
        acronyms = [each for each in listed if len(each.terms) == 1 and each.name.isupper()]
        is_company = "company" in organization.types
        yield from _shortened(form, () if is_company else (*of_relatives, *acronyms))
        if _is_public(organization):
            yield from (*_by_initials(form), *_as_university_medicine(form))


def _reworded(form: Form, organization: Organization, site: Site) -> Iterator[Form]:
    teaches = "education" in organization.types
    if teaches:
        yield from (*_unadorned(form), *_by_number(form), *_by_region(form, site))
    if len(form.terms) > 2:
        yield from (*_without_city(form, site), *_openings(form, teaches))
        yield from (*_after_dash(form), *_before_and(form, site))
        if _is_public(organization):
            yield from (*_by_city(form, site), *_as_plain_hospital(form, site))
        if teaches or "facility" in organization.types:
            yield from _without_eponym(form)


def _is_public(organization: Organization) -> bool:
    return not {"education", "healthcare"}.isdisjoint(organization.types)


def _compacted(form: Form) -> Iterator[Form]:
    """A laboratory code's number, since its letters vary, or a name written as one word."""
    if code := _LABORATORY_CODE.fullmatch(form.name):
        yield Form(form.name, Kind.CODE, (code[1],), (code[1],))
    elif len(form.words) > 1 and _HYPHENATED_ACRONYM.fullmatch(form.name):
        yield form_of(form.name, Kind.ACRONYM, read_tokens(form.name.replace("-", "")))
    elif _INITIALS_AND_WORD.fullmatch(form.name):
        yield form_of(form.name, Kind.RESPELT, read_tokens(form.name.replace(" ", "")))


def _with_prefixes_joined(form: Form) -> Iterator[Form]:
    """ "Electro-Communications" as the one word that Web of Science makes of it."""
    for at, pair in enumerate(pairwise(form.words if "-" in form.name else ())):
        if "-".join(pair) in fold(form.name) and len(form.terms) > 2:
            meaning = sense(word := "".join(pair))
            if meaning.known and len(meaning.terms) == 1:
                joined = Form("", form.kind, meaning.terms, (word,))
                yield _replaced(form, Kind.RESPELT, at, at + 2, joined)


def _officially_named(form: Form) -> Iterator[Form]:
    for name in everyday_names(form.name):
        yield form_of(form.name, Kind.SHORTENED, read_tokens(name))
    for name in acronyms_with_eponym(form.name):
        yield form_of(form.name, Kind.INITIALS, read_tokens(name))


def _shortened(form: Form, of_relatives: Sequence[Form]) -> Iterator[Form]:
    if subtitle := _SUBTITLE.search(form.name):
        head = form_of(form.name, Kind.SHORTENED, read_tokens(form.name[: subtitle.start()]))
        if len(head.terms) > 2 or (len(head.terms) == 2 and subtitle["eponym"]):
            yield head
    yield from _without_relative(form, of_relatives)


def _without_relative(form: Form, of_relatives: Sequence[Form]) -> Iterator[Form]:
    for relative in of_relatives:
        size = len(relative.terms)
        if relative.terms[0] not in form.terms:
            continue
        for cut, rest in ((slice(size), slice(size, None)), (slice(-size, None), slice(-size))):
            if form.terms[cut] == relative.terms and len(form.terms[rest]) > 1:
                yield Form(form.name, Kind.SHORTENED, form.terms[rest], form.words[rest])


def _in_script_of_relative(
    listed: Sequence[Form], relatives: Sequence[Sequence[Form]]
) -> Iterator[Form]:
    """A hospital with only an English name, as its university's Chinese name and the rest."""
    for names in relatives:
        for host in (form for form in names if _IS_CJK(form.name)):
            for rest in (rest for form in listed for rest in _without_relative(form, names)):
                if all(term.isdigit() or is_vocabulary(term) for term in rest.terms):
                    yield _replaced(rest, Kind.RESPELT, 0, 0, host)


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
            forms.append(form_of(campus.name, Kind.CAMPUS, stem + city))
    known = {form.terms for form in listed}
    return distinct(form for form in forms if form.terms not in known)


def _by_city(form: Form, site: Site) -> Iterator[Form]:
    """A university or its hospital by no more than the city in its name."""
    is_hospital = "hosp" in form.terms or {"med", "ctr"} <= set(form.terms)
    if "univ" not in form.terms or not site.city:
        return
    city = form_of(site.city, Kind.BY_CITY, read_tokens(site.city))
    if not (city.terms and (city.terms[0] in form.terms or _names_city(form, site))):
        return
    short = form_of(site.city, Kind.BY_CITY, read_tokens(_RIVER.sub("", site.city)))
    for keywords in _UNIVERSITY_HOSPITAL if is_hospital else [("univ",)]:
        for place in (city, short):
            yield Form(form.name, Kind.BY_CITY, keywords + place.terms, keywords + place.words)


def _as_university_medicine(form: Form) -> Iterator[Form]:
    """A compound that means a university hospital, taken apart literally: "Univ Med"."""
    if "hosp" in form.terms and "med" not in form.terms:
        at = form.terms.index("hosp")
        if form.words[at].startswith("univ") and "med" in form.words[at]:
            yield _replaced(form, Kind.RESPELT, at, at + 1, Form("", form.kind, ("med",), ("med",)))


def _as_plain_hospital(form: Form, site: Site) -> Iterator[Form]:
    """A university hospital without "University", if it has a name besides its city's."""
    if "univ" not in form.terms or "hosp" not in form.terms:
        return
    own = set(form.terms) - {"univ", "hosp"}
    has_city = not own.isdisjoint(_place(site.city).terms) or _names_city(form, site)
    if _is_all_proper(own) and not has_city:
        yield _part(form, Kind.PLAIN, [at for at, term in enumerate(form.terms) if term != "univ"])


def is_general(organization: Organization) -> bool:
    """Whether a name gives no subject, so that its city alone may stand for it."""
    ordinary = set(filter(is_vocabulary, name_terms(organization.name)))
    return ordinary <= word_class("ornament") | word_class("general")


def _names_city(form: Form, site: Site) -> bool:
    """Whether the name has the city in another language."""
    proper = (w for term, w in zip(form.terms, form.words, strict=True) if not is_vocabulary(term))
    return any(site.geonames_id in _cities(word) for word in proper)


@lru_cache(maxsize=1 << 15)
def _cities(word: str) -> set[int]:
    return {reading.city_id for reading in places.readings(word)}


def _by_initials(form: Form) -> Iterator[Form]:
    """Initials for all but the closing proper name, or for all before "University"."""
    kept = len(form.terms)
    while kept and not is_vocabulary(form.terms[kept - 1]):
        kept -= 1
    cuts = {kept, len(form.terms) - 1} if kept < len(form.terms) else set()
    if form.terms[-1] == "univ":
        cuts = {len(form.terms) - 1, len(form.terms) - 2}
    for cut in sorted(cuts):
        initials = "".join(word[0] for word in dict.fromkeys(form.words[:cut]))
        is_plain = 2 <= len(initials) <= 5 and initials.isascii() and initials.isalpha()
        if is_plain and not sense(initials).label:  # "CHU" is read as its words
            terms, words = (initials, *form.terms[cut:]), (initials, *form.words[cut:])
            yield Form(form.name, Kind.INITIALS, terms, words)


def _by_region(form: Form, site: Site) -> Iterator[Form]:
    """As in "NC State University", and as in "Wageningen UR" for a name that opens with a place."""
    region = _place(_region_name(site)).terms
    if len(region) == 2 and form.terms[:2] == region and len(form.terms) > 3:
        initials = form.words[0][0] + form.words[1][0]
        yield _replaced(form, Kind.INITIALS, 0, 2, Form("", form.kind, (initials,), (initials,)))
    if len(form.terms) == 3 and form.terms[:2] == (*_place(site.city).terms, "univ"):
        initials = form.words[1][0] + form.words[2][0]
        yield _replaced(form, Kind.PLAIN, 1, 3, Form("", form.kind, (initials,), (initials,)))


def _with_present_city(form: Form, site: Site, listed: Sequence[Form]) -> Iterator[Form]:
    """ "Bombay" as "Mumbai", unless the registry has a name with that already."""
    for at, term in enumerate(form.terms if len(form.terms) > 1 else ()):
        if not is_vocabulary(term) and places.readings(word := form.words[at]):
            city = _place(_present_name(word, site.country, site.geonames_id))
            if city.terms and not any(city.terms[0] in other.terms for other in listed):
                yield _replaced(form, Kind.RESPELT, at, at + 1, city)


def _present_name(word: str, country: str | None, seat: int | None) -> str | None:
    """The usual name of the seat or great city of which this is another name."""
    for place in places.readings(word):
        if place.kind == "city" and place.country == country:
            is_meant = place.city_id == seat or (place.population > _GREAT_CITY and len(word) > 4)
            city = places.city(place.city_id) if is_meant and place.form == "other" else None
            return city.name if city else None
    return None


def _spelt_out(form: Form, site: Site, of_ancestors: Sequence[Form]) -> Iterator[Form]:
    """Initials as the words that they stand for in its region's or an ancestor's name."""
    for initials in map(str.lower, _TWO_CAPITALS.findall(form.name)):
        if initials not in form.words or len(form.terms) < 3:
            continue
        at = form.words.index(initials)
        if at == 0 and initials == "".join(word[0] for word in _place(site.country_name).words):
            yield _part(form, Kind.PLAIN, range(1, len(form.terms)))
        above = (each for each in of_ancestors if each.kind is Kind.DISPLAY)
        for source in (_place(_region_name(site)), *above):
            for start in range(len(source.words) - 1):
                if source.words[start][0] + source.words[start + 1][0] == initials:
                    words = _part(source, Kind.RESPELT, (start, start + 1))
                    yield _replaced(form, Kind.RESPELT, at, at + 1, words)


def _unadorned(form: Form) -> Iterator[Form]:
    """A university's name without the titles that authors leave out."""
    kept = [at for at, term in enumerate(form.terms) if term not in word_class("ornament")]
    plain = _part(form, Kind.PLAIN, kept)
    if len(kept) < len(form.terms) and "univ" in plain.terms and _has_proper(plain.terms):
        yield plain


def _without_city(form: Form, site: Site) -> Iterator[Form]:
    """A name without the city that ends it, if a keyword and a proper name are left."""
    city = _place(site.city).terms
    size = len(form.terms) - (len(city) if city and form.terms[-len(city) :] == city else 1)
    rest = form.terms[:size]
    ends_in_city = form.terms[size:] == city or _is_city(form, size, site)
    is_name = (len(rest) > 2 or "univ" in rest) and any(sense(term).label for term in rest)
    if ends_in_city and is_name and _has_proper(rest):
        yield _part(form, Kind.UNPLACED, range(size))


def _openings(form: Form, teaches: bool) -> Iterator[Form]:
    """The first words of a name, if they hold its keywords and end with a proper name."""
    keywords = [at for at, term in enumerate(form.terms) if sense(term).label]
    if not keywords or not form.words[0].isascii():
        return
    is_university = teaches and form.terms[keywords[-1]] == "univ"
    for size in range(max(2, keywords[-1] + 1), len(form.terms)):
        last = form.terms[size - 1]
        ends_name = (not is_vocabulary(last) and len(last) > 3) or last == "univ"
        is_enough = ends_name and (is_university or size >= _SHORTEST_OPENING)
        if is_enough and _has_proper(form.terms[:size]):
            yield _part(form, Kind.OPENING, range(size))


def _after_dash(form: Form) -> Iterator[Form]:
    """The second of two names, as in "Manaaki Whenua – Landcare Research"."""
    if len(halves := _DASH.split(form.name)) == 2:
        first, second = (form_of(form.name, Kind.PLAIN, read_tokens(half)) for half in halves)
        if len(first.terms) > 1 and len(second.terms) > 2 and _is_all_proper(first.terms):
            yield second


def _before_and(form: Form, site: Site) -> Iterator[Form]:
    """A name without what a merger added to it, as in "Environment Canada"."""
    if not (conjunction := _LAST_AND.search(form.name)):
        return
    head = form.name[: conjunction.start()]
    country = _place(site.country_name).terms
    if country and form.terms[-len(country) :] == country and " " not in head:
        yield form_of(form.name, Kind.PLAIN, read_tokens(f"{head} {site.country_name}"))
    elif len(form.terms) > _SHORTEST_OPENING:
        opening = form_of(form.name, Kind.OPENING, read_tokens(head))
        has_keyword = any(sense(term).label for term in opening.terms)
        if len(opening.terms) >= _SHORTEST_OPENING and has_keyword and _has_proper(opening.terms):
            yield opening


def _without_eponym(form: Form) -> Iterator[Form]:
    """A name without the first name of the person that it honours, or without the person."""
    person = len(list(takewhile(lambda term: not is_vocabulary(term), form.terms)))
    words = form.words[:person]
    if person != 2 or not all(word.isascii() and word.isalpha() for word in words):
        return
    if len(words[1]) > 4 and not any(map(_is_large_place, (*words, "".join(words)))):
        yield _part(form, Kind.PLAIN, range(1, len(form.terms)))
        if len(form.terms) - person >= _SHORTEST_OPENING:
            yield _part(form, Kind.PLAIN, range(person, len(form.terms)))


def _by_number(form: Form) -> Iterator[Form]:
    """ "Université Paris 9", whatever else the name says."""
    for town, number in numbered_towns(form):
        terms, words = ("univ", town.term, number.term), ("univ", town.word, number.word)
        yield Form(form.name, Kind.NUMBERED, terms, words)


def numbered_towns(form: Form) -> Iterator[tuple[Token, Token]]:
    """Each town in a university's name that a number follows, with that number."""
    if any(map(str.isdecimal, form.terms)):
        for town, number in pairwise(read_tokens(form.name)):
            if is_ordinal(number.term) and _is_large_place(town.word):
                yield town, number


def _schools(form: Form, site: Site) -> Iterator[Form]:
    """The university's short name and "School", to which a subject and a donor may be added."""
    own = [at for at, term in enumerate(form.terms) if term not in ("univ", "coll")]
    name = _part(form, Kind.SCHOOL, own)
    is_short = len(own) == len(form.terms) - 1 and 0 < len(own) <= 2
    if not is_short or not _is_all_proper(name.terms):
        return
    # Elsewhere a school that bears a town's name is seldom part of the town's university.
    is_place = _is_city(name, 0, site) or _is_region(name, site)
    if not is_place or (
        "univ" in form.terms and (site.country or "").lower() in word_class("english")
    ):
        yield Form(form.name, Kind.SCHOOL, (*name.terms, "sch"), (*name.words, "school"))


def _is_city(form: Form, position: int, site: Site) -> bool:
    word = form.words[position]
    return (word,) == _place(site.city).words or site.geonames_id in _cities(word)


def _is_region(name: Form, site: Site) -> bool:
    return name.terms in (_place(_region_name(site)).terms, _place(site.country_name).terms)


def _is_large_place(word: str) -> bool:
    return any(
        place.population > _LARGE_TOWN or (place.kind != "city" and place.form == "main")
        for place in places.readings(word)
    )


def _region_name(site: Site) -> str | None:
    city = places.city(site.geonames_id) if site.geonames_id else None
    region = places.subdivision(city.country, city.subdivision) if city else None
    return site.subdivision or (region.name if region else None)


@lru_cache(maxsize=1 << 15)
def _place(name: str | None) -> Form:
    return form_of(name or "", Kind.RESPELT, read_tokens(name or ""))


def _has_proper(terms: Iterable[str]) -> bool:
    return not all(map(is_vocabulary, terms))


def _is_all_proper(terms: Iterable[str]) -> bool:
    return not any(map(is_vocabulary, terms))


def _part(form: Form, kind: Kind, positions: Sequence[int]) -> Form:
    terms, words = (tuple(row[at] for at in positions) for row in (form.terms, form.words))
    return Form(form.name, kind, terms, words)


def _replaced(form: Form, kind: Kind, start: int, end: int, new: Form) -> Form:
    terms = (*form.terms[:start], *new.terms, *form.terms[end:])
    words = dict(zip(terms, (*form.words[:start], *new.words, *form.words[end:]), strict=True))
    return Form(form.name, kind, tuple(words), tuple(words.values()))


@cache
def word_class(name: str) -> frozenset[str]:
    """The terms under one heading of data/variants.txt."""
    text = (files(__package__) / "data" / "variants.txt").read_text("utf-8")
    entries = (line.partition(":") for line in text.replace("\n  ", " ").splitlines())
    return next(frozenset(words.split()) for head, _, words in entries if head == name)
