"""The folder that holds one graph's server and locks."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from affilgraph.errors import SetupError


@contextmanager
def writing_to(folder: Path) -> Iterator[None]:
    """Create `folder` for this user alone, and explain any failure to write in the block."""
    try:
        folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        yield
    except OSError as error:
        raise SetupError(
            f"Cannot write {error.filename or folder}: {error.strerror or error}. Make room or fix "
            "the permissions, or point AFFILGRAPH_HOME and AFFILGRAPH_CACHE at other folders."
        ) from error
