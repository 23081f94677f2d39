"""A file as text, whatever its encoding and line ends."""

import io
import logging
import re
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import cached_property
from pathlib import PurePosixPath
from typing import TextIO

from affilgraph.readers import encoding, limits
from affilgraph.readers.files import File
from affilgraph.readers.record import DamageError

log = logging.getLogger(__name__)

HEAD_BYTES = 2**17
CHUNK_CHARACTERS = 2**16
SAMPLE_LINES = 300
BYTE_ORDER_MARK = "\ufeff"
DOS_END_OF_FILE = "\x1a"
STRAY_BYTES = re.compile("[\udc80-\udcff]+")
OTHER_LETTER = re.compile("[\x80-\ud7ff]")


class Document:
    def __init__(self, file: File, given_encoding: str | None = None) -> None:
        self.file = file
        self.name = file.name
        self.suffix = PurePosixPath(file.name.lower().removesuffix(".gz")).suffix
        self.head_bytes = file.head(HEAD_BYTES)
        # UTF-8 is tried line by line even so, as one --encoding serves files of mixed origin.
        self._given_encoding = given_encoding
        wide = given_encoding if re.search("utf.?(16|32)", given_encoding or "", re.I) else None
        self._encoding = encoding.marked(self.head_bytes) or wide or "utf-8"
        self._errors = "surrogateescape" if self._encoding == "utf-8" else "replace"
        self._has_warned = bool(given_encoding) and not _is_utf8(given_encoding)

    @cached_property
    def head(self) -> str:
        """The first text, for recognising the format."""
        text = self.head_bytes.decode(self._encoding, self._errors)
        if len(self.head_bytes) == HEAD_BYTES:
            text = text[:-3]  # It may end within a character.
        if STRAY_BYTES.search(text):  # Chinese formats are known by their Chinese labels.
            text = "".join(map(self._decoded, re.split("(?<=[\r\n])", text)))
        return re.sub("\r\n?", "\n", text.replace(BYTE_ORDER_MARK, ""))

    def lines(self) -> Iterator[str]:
        """With their line ends as written."""
        with self._open() as stream:
            number = 0
            while line := stream.readline(limits.LINE_CHARACTERS):
                number += 1
                if len(line) == limits.LINE_CHARACTERS:
                    limit = limits.LINE_CHARACTERS >> 20
                    raise DamageError(f"a line has over {limit} million characters", number)
                if line != DOS_END_OF_FILE:
                    yield line if line.isascii() else self._repair(line)

    def chunks(self) -> Iterator[bytes]:
        """As UTF-8, for parsers of JSON and XML, whose lines may have any length."""
        with self._open() as stream:
            while chunk := stream.read(CHUNK_CHARACTERS) + stream.readline(CHUNK_CHARACTERS):
                yield self._repair(chunk).rstrip(DOS_END_OF_FILE).encode()

    @contextmanager
    def _open(self) -> Iterator[TextIO]:
        with self.file.open() as stream:
            yield io.TextIOWrapper(stream, self._encoding, self._errors, newline="")

    def _repair(self, text: str) -> str:
        text = text.lstrip(BYTE_ORDER_MARK)  # also within files that were joined end to end
        if not self._has_warned and STRAY_BYTES.search(text):
            self._has_warned = True
            self._warn_of_encoding()
        return self._decoded(text)

    def _decoded(self, text: str) -> str:
        if not STRAY_BYTES.search(text):
            return text
        if self._code_page:
            return _bytes(text).decode(self._code_page, errors="replace")
        return STRAY_BYTES.sub(lambda run: _bytes(run[0]).decode(encoding.WESTERN, "replace"), text)

    def _warn_of_encoding(self) -> None:
        if self._code_page:
            log.warning(
                "%s is not UTF-8, and was read as %s. If letters look wrong, give --encoding.",
                self.name,
                self._code_page,
            )
        else:
            log.warning("%s has bytes that are not UTF-8, so a few letters may be off.", self.name)

    @cached_property
    def _code_page(self) -> str | None:
        """The encoding of the lines that are not UTF-8. None if they are, but for stray bytes."""
        if self._given_encoding and not _is_utf8(self._given_encoding):
            return self._given_encoding
        sample: list[str] = []
        with suppress(DamageError), self._open() as stream:
            while len(sample) < SAMPLE_LINES and (line := stream.readline(CHUNK_CHARACTERS)):
                if STRAY_BYTES.search(line):
                    sample.append(line)
        text = "".join(sample)
        if len(OTHER_LETTER.findall(text)) > 2 * len(STRAY_BYTES.findall(text)):
            return None
        return encoding.code_page(map(_bytes, sample))


def _is_utf8(name: str | None) -> bool:
    return (name or "").lower() in ("utf-8", "utf8")


def _bytes(text: str) -> bytes:
    return text.encode(errors="surrogateescape")
