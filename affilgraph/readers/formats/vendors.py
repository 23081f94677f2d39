"""Tells whose file it is that has no affiliations, so that the advice can be that vendor's."""

import re
import tomllib
from dataclasses import replace
from functools import cache
from importlib.resources import files
from typing import Any

from affilgraph.readers.record import Format
from affilgraph.readers.syntax.columns import Layout, key

SAMPLE_CHARACTERS = 10_000


def advised(kind: Format, head: str) -> Format:
    """Gives a format that many programs write the advice for the one that wrote this text."""
    for vendor in _vendors().values():
        if "mark" in vendor and re.search(vendor["mark"], head[:SAMPLE_CHARACTERS], re.MULTILINE):
            return replace(kind, advice=vendor["advice"])
    return kind


def layouts_without_affiliations() -> list[Layout]:
    """Lists the tables that never have any. Reading one ends in its vendor's advice."""
    return [
        _layout(Format(f"{name} table", "other", vendor["advice"], optional_field=True), columns)
        for name, vendor in _vendors().items()
        if (columns := frozenset(map(key, vendor.get("columns", ()))))
    ]


def _layout(kind: Format, columns: frozenset[str]) -> Layout:
    def refuse(_: object) -> Any:
        raise kind.lacks_affiliations()

    return Layout(columns.issubset, refuse, ragged=True)


@cache
def _vendors() -> dict[str, Any]:
    return tomllib.loads(files(__package__).joinpath("vendors.toml").read_text(encoding="utf-8"))
