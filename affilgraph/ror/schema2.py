"""ROR's schema 2. The other forms of a record are rewritten into it."""

from collections.abc import Iterable
from typing import Any

from affilgraph.ror.organization import Name, Organization, Site

Record = dict[str, Any]


def organization(record: Record) -> Organization:
    names = tuple(Name(n["value"], tuple(n["types"]), n.get("lang")) for n in record["names"])
    links = {link["type"]: link["value"] for link in reversed(record.get("links") or ())}
    related: dict[str, tuple[str, ...]] = {}
    for relationship in record.get("relationships") or ():
        kind = relationship["type"].lower()
        related[kind] = (*related.get(kind, ()), _short_id(relationship["id"]))
    return Organization(
        id=_short_id(record["id"]),
        name=next((name for name in names if "ror_display" in name.types), names[0]).value,
        names=names,
        types=tuple(kind.lower() for kind in record.get("types") or ()),
        status=(record.get("status") or "active").lower(),
        established=int(record["established"]) if record.get("established") else None,
        sites=tuple(map(_site, record.get("locations") or ())),
        domains=tuple(record.get("domains") or ()),
        website=links.get("website"),
        wikipedia=links.get("wikipedia"),
        external_ids=_external_ids(record.get("external_ids") or ()),
        parents=related.get("parent", ()),
        children=related.get("child", ()),
        predecessors=related.get("predecessor", ()),
        successors=related.get("successor", ()),
        related=related.get("related", ()),
    )


def _short_id(url: str) -> str:
    return url.rpartition("/")[2]


def _site(location: Record) -> Site:
    details = location.get("geonames_details") or {}
    return Site(
        country=details.get("country_code"),
        country_name=details.get("country_name"),
        subdivision_code=details.get("country_subdivision_code"),
        subdivision=details.get("country_subdivision_name"),
        city=details.get("name"),
        geonames_id=_number(int, location.get("geonames_id")),
        latitude=_number(float, details.get("lat")),
        longitude=_number(float, details.get("lng")),
    )


def _number(kind: type, value: Any) -> Any:
    return None if value is None else kind(value)


def _external_ids(groups: Iterable[Record]) -> tuple[tuple[str, str], ...]:
    pairs = (
        (group["type"].lower(), value)
        for group in groups
        for value in (group.get("preferred"), *(group.get("all") or ()))
        if value
    )
    return tuple(dict.fromkeys(pairs))
