"""The terms that go with an organisation: of its place, its names and its relatives' names."""

from collections.abc import Iterable
from enum import IntFlag
from functools import cache, lru_cache

from affilgraph.link.boosted_trees.names import Form
from affilgraph.link.boosted_trees.tokens import read_tokens
from affilgraph.parse import places
from affilgraph.parse.lexicon import senses
from affilgraph.parse.model import Label
from affilgraph.ror.organization import Organization, Site


class Context(IntFlag):
    """Why a term beside an organisation's name is no sign of another organisation."""

    RELATIVE = 1
    OWN_NAME = 2
    COUNTRY = 4
    REGION = 8
    CITY = 16
    PLACE = COUNTRY | REGION | CITY


def context_terms(
    organization: Organization, own: Iterable[Form], of_relatives: Iterable[Form]
) -> dict[str, int]:
    relative, own_name = Context.RELATIVE.value, Context.OWN_NAME.value
    found = {term: relative for form in of_relatives for term in form.terms}
    own_terms = [(term, own_name) for form in own for term in form.terms]
    if "company" in organization.types:
        own_terms += [(term, own_name) for term in _legal_forms()]
    for terms in (own_terms, *map(_place_terms, organization.sites)):
        for term, context in terms:
            found[term] = found.get(term, 0) | context
    return found


@cache
def _legal_forms() -> set[str]:
    return {sense.terms[-1] for sense in senses().values() if sense.label is Label.COMPANY}


@lru_cache(maxsize=1 << 15)
def _place_terms(site: Site) -> list[tuple[str, int]]:
    city = places.city(site.geonames_id) if site.geonames_id else None
    region = places.subdivision(city.country, city.subdivision) if city else None
    names = {
        Context.COUNTRY: site.country_name,
        Context.REGION: site.subdivision or (region.name if region else None),
        Context.CITY: site.city,
    }
    return [(term, context.value) for context, name in names.items() for term in _terms(name)]


@lru_cache(maxsize=1 << 12)
def _terms(place: str | None) -> list[str]:
    return [token.term for token in read_tokens(place or "")]
