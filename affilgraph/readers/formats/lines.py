"""A string on each line."""

import re
from pathlib import PurePosixPath

from affilgraph.readers.document import Document
from affilgraph.readers.identity import TABLE
from affilgraph.readers.record import Format, Record, Records

FORMAT = Format("one string a line", TABLE)
SUFFIXES = ("", ".txt", ".text", ".list", ".lst", ".csv", ".tsv")
DOCUMENTATION = re.compile(r"(read.?me|licen[cs]e|notes?|changelog|manifest|sources)\b", re.I)


def may_be(document: Document) -> bool:
    """Any text could be read this way, so here alone the file's name has a say."""
    name = PurePosixPath(document.name.replace("\\", "/")).name
    stray = not document.file.named and (not document.suffix or DOCUMENTATION.match(name))
    return document.suffix in SUFFIXES and not stray


def records(document: Document) -> Records:
    for number, line in enumerate(document.lines(), start=1):
        text = line.rstrip("\r\n")
        if document.suffix == ".csv" and re.fullmatch(r'"([^"]|"")*"', text):
            text = text[1:-1].replace('""', '"')
        if text.strip():
            yield Record(FORMAT, [(text, ())], line=number)
