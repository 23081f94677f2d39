"""ROR's CSV dump of schema 2, which joins lists with semicolons, and names with commas."""

import re
from collections.abc import Iterator, Mapping
from itertools import zip_longest

from affilgraph.ror.joined_names import split_names
from affilgraph.ror.schema1 import EXTERNAL_ID_TYPES
from affilgraph.ror.schema2 import Record

DISPLAY_NAME = "names.types.ror_display"
NO_LANGUAGE = "no_lang_code"
PLACE_FIELDS = (
    "name",
    "country_code",
    "country_name",
    "country_subdivision_code",
    "country_subdivision_name",
    "lat",
    "lng",
)
# A name may hold a semicolon, so only one that a language follows ends it.
LANGUAGE = re.compile(rf"(?:^|; ?)([a-z]{{2}}|{NO_LANGUAGE}): ")


def as_schema2(row: Mapping[str, str]) -> Record:
    def values(column: str) -> list[str]:
        return [value.strip() for value in row[column].split(";")] if row.get(column) else []

    places = zip_longest(
        values("locations.geonames_id"),
        *(values(f"locations.geonames_details.{field}") for field in PLACE_FIELDS),
    )
    return {
        "id": row.get("id"),
        "names": list(_names(row)),
        "types": values("types"),
        "status": row.get("status"),
        "established": row.get("established", "").removesuffix(".0"),
        "domains": values("domains"),
        "links": [
            {"type": kind, "value": url}
            for kind in ("website", "wikipedia")
            if (url := row.get(f"links.type.{kind}"))
        ],
        "locations": [
            {
                "geonames_id": geonames_id or None,
                "geonames_details": {f: v for f, v in zip(PLACE_FIELDS, place, strict=True) if v},
            }
            for geonames_id, *place in places
        ],
        "external_ids": [
            {
                "type": kind,
                "preferred": row.get(f"external_ids.type.{kind}.preferred"),
                "all": values(f"external_ids.type.{kind}.all"),
            }
            for kind in EXTERNAL_ID_TYPES
        ],
        "relationships": [
            {"type": kind, "id": url.strip()}
            for kind, _, urls in (group.partition(": ") for group in values("relationships"))
            for url in urls.split(",")
        ],
    }


def _names(row: Mapping[str, str]) -> Iterator[Record]:
    display = row[DISPLAY_NAME]
    yield _name(display, ["ror_display", "label"], row.get("ror_display_lang"))
    for kind in ("label", "alias", "acronym"):
        untagged, *tagged = LANGUAGE.split(row.get(f"names.types.{kind}", ""))
        names = [(NO_LANGUAGE, value.strip()) for value in untagged.split(";")]
        for language, joined in (*names, *zip(tagged[::2], tagged[1::2], strict=True)):
            for value in split_names(joined, kind, display):
                if value and (value, kind) != (display, "label"):
                    yield _name(value, [kind], language)


def _name(value: str, types: list[str], language: str | None) -> Record:
    return {"value": value, "types": types, "lang": language if language != NO_LANGUAGE else None}
