"""Every setting, read from the environment in one place."""

import os
import re
from collections.abc import Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

from platformdirs import user_cache_path, user_data_path

from affilgraph.errors import InputError


@dataclass(frozen=True, kw_only=True)
class Settings:
    home: Path
    """One graph and its state."""
    cache: Path
    """Downloads and the compiled registry index, shared by all homes."""
    ror_file: Path | None = None
    neo4j_uri: str | None = None
    neo4j_username: str = "neo4j"
    neo4j_password: str | None = field(default=None, repr=False)
    neo4j_database: str | None = None
    api_token: str | None = field(default=None, repr=False)
    tools_key: str | None = field(default=None, repr=False)
    """Lets a tool that cannot send the token look things up, by naming this in its URL."""
    review_threshold: float = 0.85
    """A link with at least this score is accepted without review."""
    searxng_url: str | None = field(default=None, repr=False)
    web_results: Path | None = None
    """A file of saved search results."""
    openalex_url: str = "https://api.openalex.org"
    openalex_key: str | None = field(default=None, repr=False)

    @classmethod
    def from_environment(cls, environ: Mapping[str, str] = os.environ) -> Self:
        def path(name: str) -> Path | None:
            return Path(environ[name]).expanduser().absolute() if environ.get(name) else None

        def text(name: str) -> str | None:
            if not is_utf8(environ.get(name, "")):
                raise InputError(f"{name} is not UTF-8. Set it again, in a UTF-8 terminal.")
            return environ.get(name) or None

        def folder(name: str) -> Path | None:
            if (found := path(name)) and not is_utf8(str(found)):  # Neo4j could not open it.
                raise InputError(f"The path of {name} is not UTF-8. Choose another folder.")
            return found

        return cls(
            home=folder("AFFILGRAPH_HOME")
            or user_data_path("affilgraph", appauthor=False) / "home",
            cache=folder("AFFILGRAPH_CACHE") or user_cache_path("affilgraph", appauthor=False),
            openalex_url=text("AFFILGRAPH_OPENALEX_URL") or cls.openalex_url,
            openalex_key=text("OPENALEX_API_KEY"),
            ror_file=path("AFFILGRAPH_ROR"),
            neo4j_uri=text("NEO4J_URI"),
            neo4j_username=text("NEO4J_USERNAME") or "neo4j",
            neo4j_password=text("NEO4J_PASSWORD"),
            neo4j_database=text("NEO4J_DATABASE"),
            api_token=text("AFFILGRAPH_TOKEN"),
            tools_key=_tools_key(environ),
            review_threshold=_score(environ, "AFFILGRAPH_REVIEW_THRESHOLD", cls.review_threshold),
            searxng_url=text("AFFILGRAPH_SEARXNG_URL"),
            web_results=path("AFFILGRAPH_WEB_RESULTS"),
        )


def is_utf8(text: str) -> bool:
    """Tell whether an argument, variable or path is free of bytes that Python could not decode."""
    return text.encode(errors="replace").decode() == text


def _tools_key(environ: Mapping[str, str]) -> str | None:
    key = environ.get("AFFILGRAPH_TOOLS_KEY") or None
    if key and not re.fullmatch(r"[A-Za-z0-9_-]{16,}", key):
        raise InputError("AFFILGRAPH_TOOLS_KEY needs 16 or more letters, digits, - or _.")
    if key and key == environ.get("AFFILGRAPH_TOKEN"):
        raise InputError("AFFILGRAPH_TOOLS_KEY stands in URLs, so it must not be AFFILGRAPH_TOKEN.")
    return key


def _score(environ: Mapping[str, str], name: str, default: float) -> float:
    with suppress(ValueError):
        if 0 <= (score := float(environ.get(name) or default)) <= 1:
            return score
    raise InputError(f"{name} must be a number from 0 to 1, not {environ[name]!r}.")
