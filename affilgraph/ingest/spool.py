"""Input is read to its end before the graph is touched, so that bad input changes nothing."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from affilgraph.errors import SetupError
from affilgraph.ingest.update import NewSource
from affilgraph.progress import Advance, Progress
from affilgraph.readers import Input, publication
from affilgraph.readers.publication import Publication


@contextmanager
def spooled(inputs: Iterable[Input], progress: Progress) -> Iterator[list[NewSource]]:
    """Copy the records of the inputs to disk, as there may be millions. Equal files count once."""
    with TemporaryDirectory(prefix="affilgraph-") as folder:
        files: dict[str, NewSource] = {}
        with progress("Reading", None) as advance:
            for source in inputs:
                if source.digest not in files:
                    path = Path(folder, str(len(files)))
                    size, has_names = _write(source.publications(), path, advance)
                    files[source.digest] = NewSource(
                        source.digest, source.name, size, _read(path), has_names
                    )
        yield [file for file in files.values() if file.size]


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
