"""Every query, a `.cypher` file each, named by its path without the suffix."""

from functools import cache
from importlib.resources import files

SUFFIX = ".cypher"


@cache
def text(name: str) -> str:
    """The query called `name`, such as `units/subtree`."""
    return files(__name__).joinpath(name + SUFFIX).read_text(encoding="utf-8")


def names(folder: str) -> list[str]:
    """The queries in `folder`, in alphabetical order."""
    entries = (entry.name for entry in files(__name__).joinpath(folder).iterdir())
    return sorted(f"{folder}/{e.removesuffix(SUFFIX)}" for e in entries if e.endswith(SUFFIX))
