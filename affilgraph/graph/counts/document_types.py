"""Types of document, made equal across vendors."""

import re
import tomllib
from functools import cache, lru_cache
from importlib.resources import files
from typing import Literal

DocumentType = Literal[
    "article",
    "review",
    "conference_paper",
    "meeting_abstract",
    "letter",
    "editorial",
    "book",
    "chapter",
    "book_review",
    "preprint",
    "thesis",
    "report",
    "correction",
    "other",
    "unknown",
]


@lru_cache(maxsize=4096)
def type_of(written: str | None) -> DocumentType:
    """Give the one type of a document, from the vendor's name or names for it."""
    names = {" ".join(re.findall(r"[^\s_-]+", each)) for each in (written or "").lower().split(";")}
    if not any(names):
        return "unknown"
    return next((type for type, known in _vendors_names().items() if names & known), "other")


@cache
def _vendors_names() -> dict[DocumentType, set[str]]:
    text = files(__package__).joinpath("document_types.toml").read_text(encoding="utf-8")
    return {type: set(names) for type, names in tomllib.loads(text).items()}  # type: ignore[misc]
