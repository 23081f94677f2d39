"""Registry records by name, country, type and status, as ROR's own API searches them."""

from collections import Counter
from typing import NamedTuple

from affilgraph.errors import InputError
from affilgraph.graph.client import Row, Transaction
from affilgraph.query import lucene
from affilgraph.query.results.base import Result

PAGE_SIZE = 20
FACETS = ("types", "countries", "statuses")
FILTERS = {
    "types": "types",
    "status": "statuses",
    "country.country_code": "countries",
    "locations.geonames_details.country_code": "countries",
}

Filter = dict[str, list[str] | None]


class Facet(Result):
    id: str
    title: str
    count: int


class Found(NamedTuple):
    ids: list[str]
    """Of one page."""
    total: int
    facets: dict[str, list[Facet]]


def parse_filter(written: str, any_status: bool) -> Filter:
    """Read ROR's `types:education,status:inactive`. Values of one key are alternatives."""
    wanted: dict[str, list[str]] = {}
    for condition in filter(str.strip, written.split(",")):
        key, _, value = (part.strip() for part in condition.partition(":"))
        if key not in FILTERS or not value:
            raise InputError(
                f"The filter {condition!r} is not KEY:VALUE with one of {', '.join(FILTERS)}."
            )
        name = FILTERS[key]
        wanted.setdefault(name, []).append(value.upper() if name == "countries" else value.lower())
    defaults: Filter = {
        "types": None,
        "countries": None,
        "statuses": None if any_status else ["active"],
    }
    return defaults | wanted


def find(
    transaction: Transaction, id: str | None, text: str | None, wanted: Filter, page: int
) -> Found:
    """Find the record with an id, else those whose names have every word, else all."""

    def run(query: str | None) -> list[Row]:
        name, limit = (text or "").strip(' "').lower(), page * PAGE_SIZE
        return transaction.run(
            "search/registry", id=id, text=query, name=name, limit=limit, **wanted
        )

    if id or not (text := (text or "").strip()):
        return _found(run(None), page)
    is_phrase = text.startswith('"') and text.endswith('"')
    if not (query := lucene.for_organizations(text, as_phrase=is_phrase)):
        return _found([], page)
    kinds = run(query)
    if not kinds and not is_phrase:
        kinds = run(lucene.for_organizations(text, fuzzy=True))
    return _found(kinds, page)


def _found(kinds: list[Row], page: int) -> Found:
    counts: dict[str, Counter[str]] = {name: Counter() for name in FACETS}
    for kind in kinds:
        values = (kind["types"] or [], [kind["country"]], [kind["status"]])
        for counter, own in zip(counts.values(), values, strict=True):
            counter.update(dict.fromkeys(filter(None, own), kind["count"]))
    facets = {
        name: [Facet(id=value.lower(), title=value, count=n) for value, n in counter.most_common()]
        for name, counter in counts.items()
    }
    ranked = [id for _, id in sorted(hit for kind in kinds for hit in kind["best"])]
    return Found(ranked[(page - 1) * PAGE_SIZE :][:PAGE_SIZE], counts["statuses"].total(), facets)
