"""Input is read to its end before the graph is touched, so that bad input changes nothing."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

from affilgraph.errors import SetupError
from affilgraph.progress import Advance, Progress
from affilgraph.readers import Input, publication
from affilgraph.readers.publication import Publication


@dataclass(frozen=True, slots=True)
class Spooled:
    """One file's records, on disk because there may be millions."""

    id: str
    name: str
    records: int
    path: Path

    def __iter__(self) -> Iterator[Publication]:
        with self.path.open(encoding="utf-8", newline="\n") as lines:
            yield from map(publication.loads, lines)


@contextmanager
def spooled(inputs: Iterable[Input], progress: Progress) -> Iterator[list[Spooled]]:
    """The inputs that hold records, one of each content."""
    with TemporaryDirectory(prefix="affilgraph-") as folder:
        files: dict[str, Spooled] = {}
        with progress("Reading", None) as advance:
            for source in inputs:
                if source.digest not in files:
                    path = Path(folder, str(len(files)))
                    records = _write(source.publications(), path, advance)
                    files[source.digest] = Spooled(source.digest, source.name, records, path)
        yield [file for file in files.values() if file.records]


def _write(records: Iterable[Publication], path: Path, advance: Advance) -> int:
    count = 0
    try:
        with path.open("w", encoding="utf-8", newline="\n") as lines:
            for record in records:
                lines.write(publication.dumps(record) + "\n")
                count += 1
                advance(1)
    except OSError as error:
        raise SetupError(
            f"The records cannot be kept in {path.parent.parent}: {error.strerror}. "
            "Free some space there, or set TMPDIR to another folder."
        ) from error
    return count
