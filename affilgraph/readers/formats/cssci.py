"""The text export of the Chinese Social Sciences Citation Index."""

import re

from affilgraph.readers.document import Document
from affilgraph.readers.formats.authors import Authors
from affilgraph.readers.record import Address, Format, Record, Records
from affilgraph.readers.syntax import tagged

FORMAT = Format(
    "CSSCI export", "cssci", "Export again with the field 机构名称.", optional_field=True
)
OPENING = re.compile(r"^【来源篇名】", re.MULTILINE)
FIELD = re.compile(r"【(.+?)】(.*)")
INSTITUTION = re.compile(r"(?:\[([^\]]*)\])?([^\[]+)")
BEFORE_DEPARTMENT = re.compile("(?<=[\u4e00-\u9fff])\\.(?=[\u4e00-\u9fff])")


def records(document: Document) -> Records:
    for block, _ in tagged.opened_blocks(document.lines(), OPENING):
        fields = tagged.fields((line for line in block.lines if line.strip("-")), FIELD)
        authors = Authors([name for name in fields.first("来源作者").split("/") if name.strip()])
        yield Record(
            FORMAT,
            _addresses(fields.first("机构名称", "第一机构"), authors),
            year=fields.first("年代卷期"),
            title=fields.first("来源篇名"),
            author_count=authors.count,
            people=authors.people(),
            partial=not fields.first("机构名称"),
            line=block.line,
        )


def _addresses(field: str, authors: Authors) -> list[Address]:
    """From `[Name]University.Department/[Name]University.`"""
    return [
        (text, _positions(name, authors))
        for name, institutions in INSTITUTION.findall(field)
        for written in institutions.split("/")
        if (text := BEFORE_DEPARTMENT.sub("", written.strip(" .")))
    ]


def _positions(name: str, authors: Authors) -> tuple[int, ...]:
    """By the very characters, as many names sound alike."""
    return tuple(n for n, known in enumerate(authors.names, start=1) if known == name)
