"""Where an export goes: a file that appears only when it is complete, or standard output."""

import gzip
import secrets
import sys
from collections.abc import Iterator, Mapping, Set
from contextlib import contextmanager
from pathlib import Path
from typing import BinaryIO, cast

from affilgraph.errors import InputError

STANDARD_OUTPUT = "-"
TEXT_SUFFIXES = frozenset({".txt", ".csv", ".tsv", ".json", ".jsonl", ".html", ".xml", ".svg"})
BINARY_SUFFIXES = frozenset({".xlsx", ".xls", ".ods", ".parquet", ".pdf", ".zip", ".gz", ".tar"})


def format_of(path: Path, formats: Mapping[str, str]) -> str:
    """The format that the suffix asks for. Without a suffix, the first of `formats`."""
    suffix = Path(path.name.lower().removesuffix(".gz")).suffix
    if suffix and suffix not in formats:
        choices = f"{'one of ' if len(formats) > 1 else ''}{', '.join(formats)}"
        raise InputError(f"Cannot write {path.name}: end it in {choices}.")
    return formats[suffix or next(iter(formats))]


def refuse_suffixes(path: Path, misleading: Set[str], own: str) -> None:
    """Refuse to write a file of the format `own` under a name that promises another."""
    if path.suffix.lower() in misleading - {own}:
        raise InputError(f"Cannot write {path.name}: it would be a {own} file, so end it in {own}.")


@contextmanager
def open_output(path: Path) -> Iterator[BinaryIO]:
    """Open a file that appears only when complete, or standard output for "-".

    A failure leaves an earlier file of that name as it was. A name ending in .gz is packed.
    """
    if str(path) == STANDARD_OUTPUT:
        yield sys.stdout.buffer
        sys.stdout.buffer.flush()
        return
    try:
        with _replacing(path) as file:
            if path.suffix.lower() == ".gz":
                with gzip.GzipFile("", "wb", 6, file, mtime=0) as packed:
                    yield cast("BinaryIO", packed)
            else:
                yield file
    except BrokenPipeError:
        raise
    except OSError as error:
        raise InputError(f"Cannot write {path}: {error.strerror or error}.") from error


@contextmanager
def _replacing(path: Path) -> Iterator[BinaryIO]:
    if path.exists() and not path.is_file():  # a device or a pipe
        with path.open("wb") as file:
            yield file
        return
    target = path.resolve()
    target.parent.mkdir(parents=True, exist_ok=True)
    partial = target.with_name(f".{secrets.token_hex(6)}.part")
    try:
        with partial.open("xb") as file:
            yield file
        partial.replace(target)
    finally:
        partial.unlink(missing_ok=True)
