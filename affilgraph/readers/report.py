"""Counts what was read and skipped, and keeps what was skipped in the rejects file."""

from collections import Counter
from pathlib import Path
from typing import IO

import orjson

from affilgraph.errors import InputError
from affilgraph.readers.record import Broken


class Report:
    def __init__(self, *, strict: bool = False, rejects: Path | None = None) -> None:
        self.strict = strict
        self.rejects = rejects
        self.formats: Counter[str] = Counter()
        """Files read, by format."""
        self.records = 0
        self.with_affiliations = 0
        self.skipped: Counter[str] = Counter()
        """Records and files, by reason."""
        self.first_skipped: dict[str, str] = {}
        """For each reason, where it first applied."""
        self._file: IO[bytes] | None = None

    def reject(self, file: str, broken: Broken) -> None:
        where = f"{file}, line {broken.line}" if broken.line else file
        if self.strict:
            raise InputError(f"{where}: {broken.reason}. Without --strict, this is skipped.")
        self.skipped[broken.reason] += 1
        self.first_skipped.setdefault(broken.reason, where)
        if self.rejects is None:
            return
        row = {"file": file, "line": broken.line, "reason": broken.reason, "text": broken.text}
        try:
            if self._file is None:
                self.rejects.parent.mkdir(parents=True, exist_ok=True)
                self._file = self.rejects.open("wb")
            self._file.write(orjson.dumps(row, option=orjson.OPT_APPEND_NEWLINE))
            self._file.flush()
        except OSError as error:
            raise InputError(f"Cannot write {self.rejects}: {error.strerror}.") from error

    def close(self) -> None:
        if self._file:
            self._file.close()
