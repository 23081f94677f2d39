"""Expands paths, folders, archives and standard input into the files within them."""

import gzip
import hashlib
import io
import os
import shutil
import sys
import tempfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO, Any, cast

from affilgraph.readers import limits
from affilgraph.readers.record import CUT_SHORT, DamageError

STANDARD_INPUT = "-"
REJECTS_SUFFIX = ".rejects"
LITTER = (".", "~$", "__MACOSX", "Thumbs.db", "desktop.ini")
OFFICE_MEMBERS = frozenset({"[Content_Types].xml", "mimetype"})

Opener = Callable[[], AbstractContextManager[IO[bytes]]]


@dataclass(frozen=True, slots=True)
class File:
    name: str
    opener: Opener
    named: bool = True
    """The user named it, as opposed to a folder or an archive that holds it."""

    @contextmanager
    def open(self) -> Iterator[IO[bytes]]:
        """Whatever goes wrong while the stream is read is raised as DamageError."""
        try:
            with self.opener() as stream:
                yield stream
        except EOFError as error:
            raise DamageError(CUT_SHORT) from error
        except (zlib.error, gzip.BadGzipFile, zipfile.BadZipFile) as error:
            raise DamageError("the archive is damaged or cut short, so get it again") from error
        except OSError as error:
            raise DamageError(f"it cannot be read ({error.strerror or error})") from error

    def head(self, size: int) -> bytes:
        """The first bytes, even if damage follows soon after."""
        head = b""
        try:
            with self.open() as stream:
                while len(head) < size and (more := cast("Any", stream).read1(size - len(head))):
                    head += more
        except DamageError:
            if not head:
                raise
        return head

    def digest(self) -> str:
        """Of the unpacked content, as far as it can be read."""
        digest = hashlib.sha256()
        try:
            with self.open() as stream:
                while chunk := cast("Any", stream).read1(2**16):
                    digest.update(chunk)
        except DamageError as damage:
            digest.update(str(damage).encode())
        return digest.hexdigest()


def expand(path: Path, ignored: Path | None = None) -> Iterator[File]:
    """The files at `path`, in order of name. Each can be opened until the next is taken."""
    if str(path) == STANDARD_INPUT:
        yield from _spooled("standard input", sys.stdin.buffer)
    elif path.is_dir():
        for member in _walk(path):
            if member.suffix != REJECTS_SUFFIX and not _is_same(member, ignored):
                yield from _unpack(File(_printable(member), partial(_open, member), named=False))
    elif path.is_file():
        yield from _unpack(File(_printable(path), partial(_open, path)))
    else:  # a pipe
        with path.open("rb") as pipe:
            yield from _spooled(_printable(path), pipe)


def _is_same(path: Path, other: Path | None) -> bool:
    return other is not None and path.name == other.name and path.resolve() == other.resolve()


def _open(path: Path) -> IO[bytes]:
    return path.open("rb")


def _printable(path: Path) -> str:
    return str(path).encode(errors="replace").decode()


def _walk(folder: Path) -> list[Path]:
    found: list[Path] = []
    # A folder that cannot be listed is kept as a file, which is then reported as unreadable.
    for parent, folders, names in os.walk(folder, onerror=lambda e: found.append(Path(e.filename))):
        folders[:] = [name for name in folders if not name.startswith(LITTER)]
        paths = (Path(parent, name) for name in names if not name.startswith(LITTER))
        found.extend(path for path in paths if path.is_file() or not path.exists())
    return sorted(found)


def _spooled(name: str, stream: IO[bytes]) -> Iterator[File]:
    """A file is read more than once, which a pipe does not allow."""
    with tempfile.TemporaryDirectory(prefix="affilgraph-") as folder:
        copy = Path(folder, "input")
        with copy.open("wb") as file:
            shutil.copyfileobj(stream, file)
        yield from _unpack(File(name, partial(_open, copy)))


def _unpack(file: File, depth: int = 0) -> Iterator[File]:
    try:
        magic = file.head(4)
        if not magic.startswith((b"\x1f\x8b", b"PK\x03\x04", b"PK\x05\x06")):
            yield file
        elif depth == limits.ARCHIVE_DEPTH:
            raise DamageError(f"archives are nested more than {depth} deep, so unpack it first")
        elif magic.startswith(b"PK"):
            yield from _zip_members(file, depth)
        else:
            yield from _unpack(replace(file, opener=partial(_gunzip, file)), depth + 1)
    except DamageError as damage:
        yield replace(file, opener=partial(_fail, damage))


def _zip_members(file: File, depth: int) -> Iterator[File]:
    with file.open() as stream, zipfile.ZipFile(stream) as archive:
        if OFFICE_MEMBERS.intersection(archive.namelist()):
            if sum(member.file_size for member in archive.infolist()) > limits.WORKBOOK_BYTES:
                raise DamageError(f"it unpacks to over {limits.WORKBOOK_BYTES >> 30} GiB")
            _check_cell_sizes(archive)
            yield file
            return
        members = [
            member
            for member in sorted(archive.infolist(), key=lambda member: member.filename)
            if not member.is_dir()
            and not any(part.startswith(LITTER) for part in PurePosixPath(member.filename).parts)
        ]
        if not members:
            raise DamageError("the archive is empty")
        for member in members:
            named = file.named and len(members) == 1
            inner = File(f"{file.name}/{member.filename}", partial(_unzip, archive, member), named)
            yield from _unpack(inner, depth + 1)


def _check_cell_sizes(workbook: zipfile.ZipFile) -> None:
    """Its parser would take a text of any length into memory, and end the process if that fails."""
    for member in workbook.infolist():
        if member.file_size > limits.VALUE_CHARACTERS and member.filename.endswith(".xml"):
            with _unzip(workbook, member) as xml:
                unbroken = 0
                while chunk := xml.read(2**16):
                    unbroken = 0 if b"<" in chunk else unbroken + len(chunk)
                    if unbroken > limits.VALUE_CHARACTERS:
                        raise limits.too_long()


def _unzip(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.file_size > limits.UNPACKED_BYTES:
        raise _too_large()
    try:
        return archive.open(member)
    except RuntimeError as error:
        raise DamageError("it has a password or a rare compression, so unpack it first") from error


@contextmanager
def _gunzip(file: File) -> Iterator[IO[bytes]]:
    with file.open() as packed, _BoundedGzip(fileobj=packed, mode="rb") as stream:
        yield cast("IO[bytes]", stream)


class _BoundedGzip(gzip.GzipFile):
    """A gzip file does not state its size, so it is counted as it is read."""

    _unpacked = 0

    def read1(self, size: int = io.DEFAULT_BUFFER_SIZE) -> bytes:
        chunk = super().read1(size)
        self._unpacked += len(chunk)
        if self._unpacked > limits.UNPACKED_BYTES:
            raise _too_large()
        return chunk


def _too_large() -> DamageError:
    return DamageError(f"it unpacks to over {limits.UNPACKED_BYTES >> 30} GiB, so split it")


def _fail(damage: DamageError) -> IO[bytes]:
    raise damage
