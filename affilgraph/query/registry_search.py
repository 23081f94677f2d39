"""Registry records by name, country, type and status, as ROR's own API searches them."""

from collections import Counter
from typing import NamedTuple

from affilgraph.errors import InputError
from affilgraph.graph.client import Row, Transaction
from affilgraph.query import lucene
from affilgraph.query.results.base import Result

PAGE_SIZE = 20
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

    def run(query: str | None) -> Row:
        name = (text or "").strip(' "').lower()
        paging = {"skip": (page - 1) * PAGE_SIZE, "limit": PAGE_SIZE}
        return transaction.run("search/registry", id=id, text=query, name=name, **paging, **wanted)[
            0
        ]

    if id or not (text and text.strip()):
        return _found(run(None))
    is_phrase = text.strip().startswith('"') and text.strip().endswith('"')
    if not (query := lucene.for_organizations(text, as_phrase=is_phrase)):
        return _found({"ids": [], "kinds": []})
    row = run(query)
    if not row["kinds"] and not is_phrase:
        row = run(lucene.for_organizations(text, fuzzy=True))
    return _found(row)


def _found(row: Row) -> Found:
    counts: dict[str, Counter[str]] = {
        name: Counter() for name in ("types", "countries", "statuses")
    }
    for kind in row["kinds"]:
        values = (kind["types"] or [], [kind["country"]], [kind["status"]])
        for counter, own in zip(counts.values(), values, strict=True):
            counter.update(dict.fromkeys(filter(None, own), kind["count"]))
    facets = {
        name: [Facet(id=value.lower(), title=value, count=n) for value, n in counter.most_common()]
        for name, counter in counts.items()
    }
    return Found(row["ids"], counts["statuses"].total(), facets)
