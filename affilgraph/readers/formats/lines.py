"""A string on each line."""

import re
from collections import Counter
from pathlib import PurePosixPath

from affilgraph.readers.document import Document
from affilgraph.readers.publication import TABLE
from affilgraph.readers.record import Format, Record, Records

FORMAT = Format("one string a line", TABLE)
SUFFIXES = ("", ".txt", ".text", ".list", ".lst", ".csv", ".tsv")
DOCUMENTATION = re.compile(r"(read.?me|licen[cs]e|notes?|changelog|manifest|sources)\b", re.I)
LABEL = re.compile(
    r"(?P<marked>[^\W\d][\w /()-]{0,30}(?=[:：](?: |$))|[A-Z][A-Z0-9]{1,3}(?= +- )|%\w(?= )"
    r"|【.{1,12}?】|\{[\w ]+\})|[A-Z][A-Z0-9](?= )|[^\W\d][\w ]{0,30}$"
)
TITLE_LABEL = re.compile(r"\W*(TI|T1|T|(\w+ )?Title|TITLE|\w*[题篇]名|Titel|Titre|Título)\W*")
AUTHOR_LABEL = re.compile(
    r"\W*(AU|A1|A|(?i:authors?( names)?)|Author\(s|\w*作者|Autor\w*|Auteurs?)\W*"
)
SAMPLE_LINES = 300
TAGGED = (
    "it is tagged text of an unknown kind, not a list of affiliations. Export again as RIS or CSV. "
    "If each line is an affiliation after all, put the word affiliation on a line above them"
)


def is_tagged(document: Document) -> bool:
    """Whether the lines are the labelled fields of records, and not a string each."""
    sample = [line.rstrip() for line in document.head.split("\n") if line[:1].strip()][
        :SAMPLE_LINES
    ]
    labels = [found for line in sample if (found := LABEL.match(line))]
    has_title = any(TITLE_LABEL.fullmatch(label[0]) for label in labels)
    if has_title and any(AUTHOR_LABEL.fullmatch(label[0]) for label in labels):
        return 3 * len(labels) > len(sample)
    # In any language, records repeat a few labels.
    uses = Counter(label["marked"] for label in labels if label["marked"])
    repeated = [count for count in uses.values() if count > 1]
    return len(repeated) >= 3 and 2 * sum(repeated) > len(sample)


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
