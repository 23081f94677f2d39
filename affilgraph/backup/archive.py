"""The backup file: a zip of a manifest and JSON Lines, which needs no affilgraph to be read."""

import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar
from zipfile import BadZipFile, ZipFile

import orjson
from pydantic import BaseModel, TypeAdapter

from affilgraph.errors import InputError
from affilgraph.graph.client import Row
from affilgraph.readers.publication import Publication

T = TypeVar("T")

FORMAT = 2
MANIFEST = "manifest.json"
NODE_FILES = {
    "Chart": "charts.jsonl",
    "Decision": "decisions.jsonl",
    "Redirect": "redirects.jsonl",
    "StaffList": "staff_lists.jsonl",
}
"""By label, the nodes that are carried as they are."""

_Scalar = str | bool | int | float
_NODE = TypeAdapter(dict[str, _Scalar | list[_Scalar]])
_PUBLICATION = TypeAdapter(Publication)


class SavedSource(BaseModel):
    id: str
    name: str
    records: int

    @property
    def member(self) -> str:
        return f"sources/{self.id}.jsonl"


class Manifest(BaseModel):
    format: int = FORMAT
    release: str
    created: str
    method: str | None
    registry: str | None
    """The fingerprint of the registry that the graph was linked to."""
    likely: bool = True
    sources: list[SavedSource]
    charts: int
    decisions: int
    staff_lists: int = 0


def write_lines(archive: ZipFile, member: str, lines: Iterable[bytes]) -> None:
    with archive.open(member, "w", force_zip64=True) as stream:
        for line in lines:
            stream.write(line + b"\n")


class Backup:
    """An open backup that has been read to its end once, and found whole."""

    def __init__(self, archive: ZipFile, manifest: Manifest) -> None:
        self._archive = archive
        self.manifest = manifest

    def records(self, source: SavedSource) -> Iterator[Publication]:
        return self._lines(source.member, _PUBLICATION)

    def nodes(self, label: str) -> Iterator[Row]:
        if label == "StaffList" and not self.manifest.staff_lists:  # Format 1 has no such member.
            return iter(())
        return self._lines(NODE_FILES[label], _NODE)

    def _lines(self, member: str, kind: TypeAdapter[T]) -> Iterator[T]:
        with self._archive.open(member) as lines:
            yield from map(kind.validate_json, lines)


@contextmanager
def open_backup(path: Path) -> Iterator[Backup]:
    with _refusing(path):
        archive = ZipFile(path)
    with archive:
        with _refusing(path):
            backup = Backup(archive, _manifest(orjson.loads(archive.read(MANIFEST)), path))
            _verify(backup)
        yield backup


def _manifest(fields: Any, path: Path) -> Manifest:
    if fields["format"] > FORMAT:
        raise InputError(
            f"{path} has backup format {fields['format']}, and this version of affilgraph knows "
            f"formats up to {FORMAT}. Upgrade affilgraph."
        )
    return Manifest.model_validate(fields)


def _verify(backup: Backup) -> None:
    """Read every member to its end, which checks its CRC and the shape of each line."""
    for source in backup.manifest.sources:
        for _ in backup.records(source):
            pass
    for label in NODE_FILES:
        ids = [node["id"] for node in backup.nodes(label)]
        if len(set(ids)) < len(ids):
            raise ValueError(f"{NODE_FILES[label]} repeats an id")


@contextmanager
def _refusing(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror or error}.") from error
    # RuntimeError is how zipfile refuses an encrypted member or an unknown compression.
    except (
        BadZipFile,
        zlib.error,
        EOFError,
        RuntimeError,
        KeyError,
        TypeError,
        ValueError,
    ) as error:
        raise InputError(
            f"{path} is damaged, or was not written by `affilgraph backup`. Nothing was changed."
        ) from error
