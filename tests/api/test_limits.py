"""The manual states every limit that the API enforces."""

import re
from pathlib import Path

from affilgraph.api.app import create_app
from affilgraph.settings import Settings

MANUAL = Path(__file__).parents[2] / "docs" / "reference" / "api.md"
BOUNDS = "maximum", "maxLength", "maxItems"


def limits_of(schema, name=None):
    """Each upper bound in an OpenAPI schema, with the name of its parameter or field."""
    if isinstance(schema, list):
        return {limit for each in schema for limit in limits_of(each, name)}
    if not isinstance(schema, dict):
        return set()
    name = schema["name"] if "in" in schema else name
    found = {(name, int(schema[bound])) for bound in BOUNDS if bound in schema}
    for field, definition in schema.get("properties", {}).items():
        found |= limits_of(definition, field)
    return found | limits_of(
        [schema.get(key) for key in schema.keys() - {"properties", "items"}], name
    )


def stated_limits():
    section = MANUAL.read_text(encoding="utf-8").partition("## Limits")[2]
    rows = re.findall(r"^\| (.*) \| (.*) \|$", section, re.MULTILINE)
    return {
        (name, int(number.replace(",", "")))
        for what, most in rows
        for name in re.findall(r"`(\w+)`", what)
        for number in re.findall(r"\d+(?:,\d{3})*", most)
    }


def test_every_limit_of_a_parameter_or_field_is_in_the_manual():
    enforced = limits_of(create_app(None, Settings.from_environment()).openapi())
    assert {("depth", 100), ("note", 2_000)} <= enforced
    assert enforced - stated_limits() == set()


def test_the_review_queue_takes_the_limit_of_any_list(get):
    queue = get("/api/review", limit=500)
    assert len(queue["items"]) == queue["total"] > 0
