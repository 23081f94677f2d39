"""Every setting, read from the environment in one place."""

import os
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
    review_threshold: float = 0.85
    """A link with at least this score is accepted without review."""
    searxng_url: str | None = field(default=None, repr=False)
    web_results: Path | None = None
    """A file of saved search results."""

    @classmethod
    def from_environment(cls, environ: Mapping[str, str] = os.environ) -> Self:
        def path(name: str) -> Path | None:
            return Path(environ[name]).expanduser().absolute() if environ.get(name) else None

        return cls(
            home=path("AFFILGRAPH_HOME") or user_data_path("affilgraph", appauthor=False) / "home",
            cache=path("AFFILGRAPH_CACHE") or user_cache_path("affilgraph", appauthor=False),
            ror_file=path("AFFILGRAPH_ROR"),
            neo4j_uri=environ.get("NEO4J_URI") or None,
            neo4j_username=environ.get("NEO4J_USERNAME") or "neo4j",
            neo4j_password=environ.get("NEO4J_PASSWORD") or None,
            neo4j_database=environ.get("NEO4J_DATABASE") or None,
            api_token=environ.get("AFFILGRAPH_TOKEN") or None,
            review_threshold=_score(environ, "AFFILGRAPH_REVIEW_THRESHOLD", cls.review_threshold),
            searxng_url=environ.get("AFFILGRAPH_SEARXNG_URL") or None,
            web_results=path("AFFILGRAPH_WEB_RESULTS"),
        )


def _score(environ: Mapping[str, str], name: str, default: float) -> float:
    with suppress(ValueError):
        if 0 <= (score := float(environ.get(name) or default)) <= 1:
            return score
    raise InputError(f"{name} must be a number from 0 to 1, not {environ[name]!r}.")
