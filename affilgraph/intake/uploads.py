"""Uploaded files, which wait in the home until they are added or discarded."""

import secrets
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path, PureWindowsPath
from typing import Literal

from affilgraph.errors import InputError, NotFoundError
from affilgraph.graph.home import writing_to

Kind = Literal["publications", "chart", "staff"]

_KEPT_SECONDS = 24 * 60 * 60


@dataclass(frozen=True)
class Upload:
    id: str
    name: str
    """As the user knows it. It is only ever shown, and is no part of the path."""
    kind: Kind
    institution: str | None
    path: Path

    @property
    def stem(self) -> str:
        return PureWindowsPath(self.name).stem or self.name

    def named(self, message: str) -> str:
        """Put the file's name where a message has its path."""
        return message.replace(str(self.path), self.name)

    @contextmanager
    def naming_errors(self) -> Iterator[None]:
        try:
            yield
        except InputError as error:
            raise InputError(self.named(str(error))) from None


class Uploads:
    def __init__(self, home: Path) -> None:
        self._folder = home / "uploads"
        self._waiting: dict[str, Upload] = {}

    def begin(self, name: str, kind: Kind, institution: str | None) -> Upload:
        """Make an empty file for an upload, and clear away those that were abandoned."""
        id = secrets.token_hex(8)
        with writing_to(self._folder):
            for file in self._folder.iterdir():
                if time.time() - file.stat().st_mtime > _KEPT_SECONDS:
                    self._waiting.pop(file.name, None)
                    file.unlink()
            (self._folder / id).touch()
        self._waiting[id] = Upload(
            id, PureWindowsPath(name).name or id, kind, institution, self._folder / id
        )
        return self._waiting[id]

    def get(self, id: str) -> Upload:
        if id not in self._waiting:
            raise NotFoundError("That file is no longer waiting. Upload it again.")
        return self._waiting[id]

    def discard(self, upload: Upload) -> None:
        self._waiting.pop(upload.id, None)
        upload.path.unlink(missing_ok=True)
