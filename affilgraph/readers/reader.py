"""Reads inputs, and decides what a broken record, a damaged file or a stray file leads to."""

import hashlib
import logging
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property
from pathlib import Path
from typing import Self

from affilgraph.errors import InputError
from affilgraph.readers import assemble, encoding, files, limits, plausibility, recognise
from affilgraph.readers.document import Document
from affilgraph.readers.publication import Publication
from affilgraph.readers.record import Broken, DamageError, Format, Record, Records
from affilgraph.readers.report import Report

log = logging.getLogger(__name__)

LOOKAHEAD = 20_000
"""Records held back in wait for a useful one, so that a wrong file is refused as a whole."""


class Reader:
    """One run over some paths, with its options and its report."""

    def __init__(
        self,
        *,
        column: str | None = None,
        encoding: str | None = None,
        strict: bool = False,
        rejects: Path | None = None,
    ) -> None:
        self.column = column
        self.encoding = _checked(encoding)
        self.report = Report(strict=strict, rejects=rejects)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.report.close()

    def inputs(self, paths: Iterable[Path | str]) -> Iterator["Input"]:
        """Every file in `paths`, where "-" is standard input. Read each before taking the next."""
        given = list(dict.fromkeys(map(Path, paths)))
        for path in given:
            if str(path) != files.STANDARD_INPUT and not path.exists():
                raise InputError(f"{path} does not exist.")
        for path in given:
            readable = False
            for file in files.expand(path, ignored=self.report.rejects):
                source = Input(file, self)
                yield source
                readable |= not source.refused
            if not readable:
                raise InputError(f"{path} holds no file with publications that can be read.")

    def publications(self, paths: Iterable[Path | str]) -> Iterator[Publication]:
        for source in self.inputs(paths):
            yield from source.publications()

    def records(self, paths: Iterable[Path | str]) -> Iterator[Record]:
        for source in self.inputs(paths):
            yield from source.records()


class Input:
    """One file, perhaps inside an archive."""

    def __init__(self, file: files.File, reader: Reader) -> None:
        self.name = file.name
        self.refused = False
        """It lay in a folder or an archive, and turned out to be nothing that can be read."""
        self._file = file
        self._reader = reader
        self._notes: Counter[str] = Counter()
        self._first_noted: dict[str, int | None] = {}

    @cached_property
    def digest(self) -> str:
        """Of the unpacked content, and of the options that change what is read from it."""
        options = f"{self._reader.column or ''}\n{self._reader.encoding or ''}"
        return hashlib.sha256(f"{self._file.digest()}\n{options}".encode()).hexdigest()[:16]

    def publications(self) -> Iterator[Publication]:
        """Two may share an id, where the file itself holds a publication twice."""
        records = filter(self._is_publication, self._counted_records())
        yield from assemble.publications(records, self._note)
        self._tell_notes()

    def records(self) -> Iterator[Record]:
        """The rows or entries as the file has them."""
        yield from self._counted_records()
        self._tell_notes()

    def _counted_records(self) -> Iterator[Record]:
        report = self._reader.report
        found: Format | None = None
        addressed = 0
        sample = plausibility.Sample()
        try:
            for record in _refusing_wrong_exports(self._sound_records()):
                found = record.format
                report.records += 1
                if record.has_affiliations():
                    report.with_affiliations += 1
                    addressed += 1
                sample.add(text for text, _ in record.addresses)
                for note in record.notes:
                    self._note(note, record)
                yield record
        except DamageError as damage:
            self._on_damage(damage, started=found is not None)
        if found:
            report.formats[found.name] += 1
            if not addressed:
                log.warning("%s: no record has an affiliation. %s", self.name, found.advice)
            if doubt := sample.doubt():
                log.warning("%s: %s.", self.name, doubt)

    def _sound_records(self) -> Iterator[Record]:
        document = Document(self._file, self._reader.encoding)
        empty = True
        records = recognise.records(document, self._reader.column)
        for record in _refusing_if_all_broken(map(_within_limits, records)):
            empty = False
            if isinstance(record, Broken):
                self._reader.report.reject(self.name, record)
            else:
                plausibility.drop_non_addresses(record)
                yield record
        if empty:
            log.warning("%s holds no records.", self.name)

    def _is_publication(self, record: Record) -> bool:
        if assemble.is_publication(record):
            return True
        self._reader.report.records -= 1
        self._note("there is no affiliation and no publication, so the row is left out", record)
        return False

    def _on_damage(self, damage: DamageError, started: bool) -> None:
        where = f"{self.name}, line {damage.line}" if damage.line else self.name
        if self._file.named and not started:
            raise InputError(f"{where}: {damage}.") from damage
        self._reader.report.reject(self.name, Broken(str(damage), damage.line))
        self.refused = not started
        outcome = "It was read up to there" if started else "The file was skipped"
        log.warning("%s: %s. %s.", where, damage, outcome)

    def _note(self, message: str, record: Record) -> None:
        self._notes[message] += 1
        self._first_noted.setdefault(message, record.line)

    def _tell_notes(self) -> None:
        for message, count in self._notes.items():
            line = self._first_noted[message]
            where = f" ({'first at ' if count > 1 else ''}line {line})" if line else ""
            records = "1 record" if count == 1 else f"{count:,} records"
            log.warning("%s: in %s%s, %s.", self.name, records, where, message)


def _within_limits(record: Record | Broken) -> Record | Broken:
    limit = limits.AFFILIATION_CHARACTERS
    if isinstance(record, Record):
        for text, _ in record.addresses:
            if len(text) > limit:
                return Broken(f"an affiliation has over {limit:,} characters", record.line, text)
    return record


def _refusing_if_all_broken(records: Records) -> Records:
    held: list[Broken] = []
    for record in records:
        if isinstance(record, Record) or len(held) == LOOKAHEAD:
            yield from (*held, record)
            yield from records
            return
        held.append(record)
    if held:
        raise DamageError(f"no record can be read: {held[0].reason}", held[0].line)


def _refusing_wrong_exports(records: Iterator[Record]) -> Iterator[Record]:
    held: list[Record] = []
    for record in records:
        held.append(record)
        if record.addresses or not record.format.optional_field or len(held) == LOOKAHEAD:
            yield from held
            yield from records
            return
    if held:
        raise held[0].format.lacks_affiliations()


def _checked(name: str | None) -> str | None:
    if name and not encoding.is_known(name):
        raise InputError(f"{name!r} is not an encoding. Examples are cp1252, cp1250 and utf-16.")
    return name
