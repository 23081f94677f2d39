"""Streams the organisations of a ROR dump, in any form in which ROR publishes it."""

import codecs
import csv
import gzip
import io
import logging
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path, PurePosixPath
from typing import IO, Any, cast

import ijson

from affilgraph.errors import InputError
from affilgraph.ror import csv_dump, schema1, schema2
from affilgraph.ror.organization import Organization

log = logging.getLogger(__name__)

WHERE_FROM = "Get the dump with `affilgraph registry update`, or from doi:10.5281/zenodo.6347574."
DAMAGE = (ijson.JSONError, csv.Error, UnicodeError, EOFError, zlib.error, zipfile.BadZipFile)


def read_organizations(path: Path) -> Iterator[Organization]:
    """Reads JSON of schema 1 or 2, or the schema 2 CSV: plain, gzipped or in the official zip."""
    count = 0
    try:
        with _open_dump(path) as stream:
            for count, record in enumerate(_records(stream), start=1):
                yield _organization(record, f"Record {count:,} of {path}")
    except DAMAGE as error:
        raise InputError(
            f"The registry file {path} is damaged or cut short after {count:,} records. "
            f"{WHERE_FROM}"
        ) from error
    except OSError as error:
        raise InputError(f"Cannot read the registry file {path}: {error}. {WHERE_FROM}") from error
    if not count:
        raise InputError(f"{path} holds no ROR records in JSON or schema 2 CSV. {WHERE_FROM}")


@contextmanager
def _open_dump(path: Path) -> Iterator[IO[bytes]]:
    with ExitStack() as stack:
        file = stack.enter_context(path.open("rb"))
        magic = file.peek(2)[:2]
        if magic == b"PK":
            archive = stack.enter_context(zipfile.ZipFile(file))
            yield stack.enter_context(archive.open(_best_member(archive)))
        elif magic == b"\x1f\x8b":
            yield cast("IO[bytes]", stack.enter_context(gzip.open(file)))
        else:
            yield file


def _best_member(archive: zipfile.ZipFile) -> str:
    """JSON before CSV, and schema 2 where an archive holds both schemas."""
    members = [
        path
        for path in map(PurePosixPath, archive.namelist())
        if path.suffix in (".json", ".csv") and not path.name.startswith(".")
    ]
    if not members:
        raise InputError(f"{archive.filename} holds no JSON or CSV file. {WHERE_FROM}")
    return str(max(members, key=lambda m: (m.suffix == ".json", "schema_v2" in m.name, m.name)))


def _records(stream: IO[bytes]) -> Iterator[Any]:
    head = stream.read(4096)
    stream.seek(len(codecs.BOM_UTF8) if head.startswith(codecs.BOM_UTF8) else 0)
    opening = head.removeprefix(codecs.BOM_UTF8).lstrip()[:1]
    if opening == b"[":
        yield from ijson.items(stream, "item", use_float=True)
    elif opening == b"{":
        for value in ijson.items(stream, "", use_float=True, multiple_values=True):
            yield from value.get("items", [value])  # a page of ROR's API, or a record a line
    elif csv_dump.DISPLAY_NAME.encode() in head:
        log.warning(
            "ROR's CSV joins an organisation's names by commas, and not all can be parted again, "
            "so some strings will not be linked. Use the JSON file of the same dump, or its zip."
        )
        rows = csv.DictReader(io.TextIOWrapper(stream, encoding="utf-8", newline=""), restval="")
        yield from map(csv_dump.as_schema2, rows)


def _organization(record: Any, where: str) -> Organization:
    try:
        return schema2.organization(record if "names" in record else schema1.as_schema2(record))
    except (LookupError, TypeError, AttributeError, ValueError) as error:
        raise InputError(f"{where} is not a ROR record ({error!r}). {WHERE_FROM}") from error
