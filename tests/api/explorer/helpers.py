"""Finding things on a page, and the data that they should show."""

import json

from tests.pipelines import EXAMPLES, ingest

ALDERMOOR = "0zadmr112"
GRIP = {"x": 3, "y": 3}
"""A point of a row that is on none of its controls."""


def figure(page, name):
    return page.locator(".figures > div", has=page.get_by_text(name, exact=True)).locator(".value")


def section(page, title):
    return page.get_by_role("region", name=title, exact=True)


def tree_row(page, name):
    return page.locator(".tree .row", has=page.get_by_role("link", name=name, exact=True))


def unit_id(api, name, within=ALDERMOOR):
    found = api.get("/api/units", params={"q": name, "within": within}).json()["items"]
    return next(unit["id"] for unit in found if unit["name"] == name)


def ingest_rows(graph, settings, rows, **options):
    settings.home.mkdir(parents=True, exist_ok=True)
    file = settings.home / "rows.jsonl"
    file.write_text("\n".join(map(json.dumps, rows)), encoding="utf-8")
    ingest(graph, settings, file, **options)


def example_publications(word, first_year, last_year):
    """Those of publications.jsonl with the word in an address, counted without the product."""
    lines = (EXAMPLES / "publications.jsonl").read_text(encoding="utf-8").splitlines()
    return [
        row
        for row in map(json.loads, lines)
        if first_year <= (row["year"] or 0) <= last_year
        and word in " ".join(row["affiliations"]).lower()
    ]
