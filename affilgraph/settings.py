"""Every setting, read from the environment in one place."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Self

from platformdirs import user_cache_path, user_data_path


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
        )
