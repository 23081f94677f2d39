"""An office's file, with the tables that it holds and what is left out of them."""

from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property
from pathlib import Path

from affilgraph.errors import InputError
from affilgraph.readers import files
from affilgraph.readers.document import Document
from affilgraph.readers.encoding import is_known
from affilgraph.readers.office.finder import Finder
from affilgraph.readers.office.grids import Grid, read_grids
from affilgraph.readers.office.table import IGNORE, Column, Form, Skipped, Table
from affilgraph.readers.record import DamageError
from affilgraph.readers.syntax.columns import key


class OfficeFile:
    """A file, which of its columns the user says are which, and what reading it came across.

    `chosen` has the field for a header, or for a column's number if the table has no header.
    """

    def __init__(
        self, path: Path, chosen: Mapping[str, str] | None = None, encoding: str | None = None
    ) -> None:
        if encoding and not is_known(encoding):
            raise InputError(f"{encoding!r} is not an encoding, such as cp1252 or utf-16.")
        self._encoding = encoding
        self.path = path
        self.chosen = dict(chosen or {})
        self.columns: list[Column] = []
        self.warnings: list[str] = []
        self._skipped: dict[Skipped, None] = {}

    @property
    def skipped(self) -> list[Skipped]:
        return list(self._skipped)

    def warn(self, message: str) -> None:
        if message not in self.warnings:
            self.warnings.append(message)

    def skip(self, where: str, reason: object, text: str = "") -> None:
        self._skipped[Skipped(where, str(reason).removesuffix("."), text)] = None

    def skip_cell(self, where: str, reason: object, text: str = "") -> None:
        self.skip(where, f"{str(reason).removesuffix('.')}. Only that is left out", text)

    def refusal(self, reason: str) -> InputError:
        return InputError(f"{self.path}: {reason}")

    def nothing_read(self) -> InputError:
        cause = f"no row can be read. At {self.skipped[0]}." if self.skipped else "it has no rows."
        return self.refusal(cause)

    @contextmanager
    def documents(self) -> Iterator[Iterator[Document]]:
        try:
            yield (Document(file, self._encoding) for file in files.expand(self.path))
        except DamageError as damage:
            raise self.refusal(f"{damage}.") from damage

    @cached_property
    def grids(self) -> list[Grid]:
        with self.documents() as documents:
            return [grid for each in documents for grid in read_grids(each) if grid.lines]

    def find(self, form: Form) -> list[Table]:
        """Give the sheets whose header is of that form, or else has the chosen columns."""
        self._check_fields(form)
        finder = Finder(form, self.chosen, self.grids)
        return finder.tables() or finder.tables_by_sheet_name()

    def read(self, form: Form) -> list[Table]:
        """Find the tables, or else take the first full row for a header, and note their columns."""
        tables = self.find(form)
        tables = [table for table in tables if form.suits(table.rows)] or tables
        tables = tables or Finder(form, self.chosen, self.grids).likeliest_table()
        columns = {c.header: c for table in reversed(tables) for c in table.columns}
        self.columns = [
            columns[h] for h in dict.fromkeys(c.header for t in tables for c in t.columns)
        ]
        self._skipped |= dict.fromkeys(each for table in tables for each in table.skipped)
        self._check_headers()
        return tables

    def warn_of_other_sheets(self, read: Collection[str | None]) -> None:
        for grid in self.grids:
            if grid.sheet not in read:
                self.warn(f"The sheet {grid.sheet!r} was not read, as it has no such table.")

    def _check_fields(self, form: Form) -> None:
        for chosen in self.chosen.values():
            if chosen not in (*form.titles, IGNORE):
                known = ", ".join([*form.titles, IGNORE])
                raise InputError(f"A column cannot be {chosen!r}. It can be: {known}.")

    def _check_headers(self) -> None:
        headers = [column.header for column in self.columns]
        for header in self.chosen:
            if key(header) not in map(key, headers):
                among = f" among: {', '.join(headers)}" if headers else ""
                raise self.refusal(f"there is no column {header!r}{among}.")
