"""ROR's schema 1, which dumps held until November 2025."""

from affilgraph.ror.schema2 import Record

EXTERNAL_ID_TYPES = ("fundref", "grid", "isni", "wikidata")


def as_schema2(record: Record) -> Record:
    links = [{"type": "website", "value": url} for url in record.get("links") or () if url]
    if record.get("wikipedia_url"):
        links.append({"type": "wikipedia", "value": record["wikipedia_url"]})
    country = record.get("country") or {}
    return record | {
        "names": _names(record),
        "links": links,
        "locations": [_location(address, country) for address in record.get("addresses") or [{}]],
        "external_ids": [
            # GRID alone has a string where the others have a list.
            ids | {"type": kind, "all": [ids["all"]] if isinstance(ids["all"], str) else ids["all"]}
            for kind, ids in (record.get("external_ids") or {}).items()
            if kind.lower() in EXTERNAL_ID_TYPES
        ],
    }


def _names(record: Record) -> list[Record]:
    return [
        {"value": record["name"], "types": ["ror_display", "label"]},
        *(
            {"value": label["label"], "types": ["label"], "lang": label.get("iso639")}
            for label in record.get("labels") or ()
        ),
        *({"value": alias, "types": ["alias"]} for alias in record.get("aliases") or ()),
        *({"value": acronym, "types": ["acronym"]} for acronym in record.get("acronyms") or ()),
    ]


def _location(address: Record, country: Record) -> Record:
    city = address.get("geonames_city") or {}
    subdivision = city.get("geonames_admin1") or {}
    details = {
        "name": address.get("city") or city.get("city"),
        "country_subdivision_code": (subdivision.get("code") or "").partition(".")[2] or None,
        "country_subdivision_name": subdivision.get("name") or address.get("state"),
        "lat": address.get("lat"),
        "lng": address.get("lng"),
    }
    return {"geonames_id": city.get("id"), "geonames_details": country | details}
