"""A file with what the user says of it, and the folder in which uploaded ones wait."""

import re
import secrets
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path, PureWindowsPath
from typing import Any

from affilgraph.errors import InputError, NotFoundError
from affilgraph.graph.home import writing_to
from affilgraph.intake.kinds import Kind
from affilgraph.readers.office.file import OfficeFile

_KEPT_SECONDS = 24 * 60 * 60
_ENDING = re.compile(r"(?:\.[a-z0-9]{1,8})?(?:\.gz)?$").search


@dataclass(frozen=True)
class Upload:
    path: Path
    name: str
    """As the user knows it. Only its ending is part of an uploaded file's path."""
    kind: Kind | None = None
    """None leaves it to the content."""
    institution: str | None = None
    country: str | None = None
    encoding: str | None = None
    columns: dict[str, str] = field(default_factory=dict)
    """The field that the user gives a header."""
    stored_as: str | None = None
    """The name under which to keep a chart or list, in place of any that has it."""

    @property
    def id(self) -> str:
        return self.path.name.partition(".")[0]

    @property
    def stem(self) -> str:
        return PureWindowsPath(self.name).stem or self.name

    @property
    def affiliation_column(self) -> str | None:
        return next((h for h, held in self.columns.items() if held == "affiliation"), None)

    def office_file(self) -> OfficeFile:
        return OfficeFile(self.path, self.columns, self.encoding)

    def named(self, message: str) -> str:
        """Put the file's name where a message has its path."""
        return message.replace(str(self.path), self.name)

    @contextmanager
    def naming_errors(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise type(error)(self.named(str(error))) from None


def chosen_columns(choices: Iterable[str]) -> dict[str, str]:
    """Read choices such as "unit=Works in"."""
    columns = {}
    for choice in choices:
        name, _, header = map(str.strip, choice.partition("="))
        if not header:
            raise InputError(f"Write a column as FIELD=HEADER, such as name=Label, not {choice!r}.")
        columns[header] = name.lower()
    return columns


class Uploads:
    def __init__(self, home: Path) -> None:
        self._folder = home / "uploads"
        self._waiting: dict[str, Upload] = {}

    def begin(self, name: str, **said: Any) -> Upload:
        """Make an empty file for an upload, and clear away those that were abandoned."""
        ending = found[0] if (found := _ENDING(name.lower())) else ""
        path = self._folder / (secrets.token_hex(8) + ending)
        with writing_to(self._folder):
            for file in self._folder.iterdir():
                if time.time() - file.stat().st_mtime > _KEPT_SECONDS:
                    file.unlink(missing_ok=True)
            path.touch()
        return Upload(path, PureWindowsPath(name).name or path.name, **said)

    def keep(self, upload: Upload, kind: Kind, stored_as: str | None) -> None:
        """Let an upload wait, to be added just as its preview said."""
        self._waiting[upload.id] = replace(upload, kind=kind, stored_as=stored_as)

    def get(self, id: str) -> Upload:
        if id not in self._waiting or not self._waiting[id].path.exists():
            raise NotFoundError("That file is no longer waiting. Upload it again.")
        return self._waiting[id]

    def discard(self, upload: Upload) -> None:
        self._waiting.pop(upload.id, None)
        upload.path.unlink(missing_ok=True)
