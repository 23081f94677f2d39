"""Input is read to its end before the graph is touched, so that bad input changes nothing."""

from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Self

from affilgraph.errors import SetupError
from affilgraph.ingest.update import NewSource
from affilgraph.progress import Advance, Progress
from affilgraph.readers import Input, publication
from affilgraph.readers.publication import Publication


class Spool:
    """The records of some inputs, copied to disk, as there may be millions."""

    def __init__(self, inputs: Iterable[Input], progress: Progress) -> None:
        self._inputs = inputs
        self._progress = progress
        self._folder = TemporaryDirectory(prefix="affilgraph-")

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._folder.cleanup()

    @cached_property
    def files(self) -> list[NewSource]:
        """Read the inputs, the first time. Equal files count once."""
        files: dict[str, NewSource] = {}
        with self._progress("Reading", None) as advance:
            for source in self._inputs:
                if source.digest not in files:
                    path = Path(self._folder.name, str(len(files)))
                    size, has_names = _write(source.publications(), path, advance)
                    files[source.digest] = NewSource(
                        source.digest, source.name, size, _read(path), has_names
                    )
        return [file for file in files.values() if file.size]


def _read(path: Path) -> Iterator[Publication]:
    with path.open(encoding="utf-8", newline="\n") as lines:
        yield from map(publication.loads, lines)


def _write(records: Iterable[Publication], path: Path, advance: Advance) -> tuple[int, bool]:
    """Write records, and return their number and whether any names its authors."""
    count, has_names = 0, False
    try:
        with path.open("w", encoding="utf-8", newline="\n") as lines:
            for record in records:
                lines.write(publication.dumps(record) + "\n")
                count += 1
                has_names = has_names or bool(record.people)
                advance(1)
    except OSError as error:
        raise SetupError(
            f"The records cannot be kept in {path.parent.parent}: {error.strerror}. "
            "Free some space there, or set TMPDIR to another folder."
        ) from error
    return count, has_names
