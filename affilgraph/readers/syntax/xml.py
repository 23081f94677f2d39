"""Streams the records of an XML document. No entity is expanded, and nothing is fetched."""

import re
from collections.abc import Callable, Iterator, Mapping
from html.entities import html5

from lxml import etree

from affilgraph.readers import limits
from affilgraph.readers.document import Document
from affilgraph.readers.record import CUT_SHORT, DamageError, Record, Records

OPENING = re.compile(
    r"\s*<(\?xml|!DOCTYPE|!--|[\w:]*(Pubmed|Medline|article|xml|records|REC|respon|search-results)"
    r"|[\w:-]+\s+xmlns|[\w:-]+>\s*<[\w:-]+>\s*<\w)"
)
WRAPPERS = frozenset({"record", "entry", "result", "resource"})
"""Tags so common that they may hold another format's record, as OAI-PMH's do."""
CARRIER = "val"
"""In Web of Science's replies, its text is an XML document with the records."""

Element = etree._Element
Readers = Mapping[str, Callable[[Element], Record | None]]


def records(document: Document, readers: Readers) -> Records:
    """`readers` gives the function for each tag that may hold a record."""
    parser = _parser([*readers, CARRIER])
    found = False
    for record in _records(document.chunks(), parser, readers):
        found = True
        yield record
    root = _close(parser)
    if not found and not root.startswith(("Pubmed", "Medline")):
        raise DamageError(
            f"this XML (<{root}>) is neither PubMed's nor JATS, and has no records of EndNote, "
            "Web of Science, Scopus, Europe PMC, DataCite, GROBID or arXiv"
        )


def _records(chunks: Iterator[bytes], parser: etree.XMLPullParser, readers: Readers) -> Records:
    meter = limits.Meter()
    for element in _elements(meter.counting(chunks), parser):
        around = readers.keys() & map(name, element.iterancestors())
        if around - WRAPPERS:
            continue  # part of a record that is still open
        if name(element) == CARRIER:
            yield from _carried(element, readers)
        elif record := readers[name(element)](element):
            record.line = element.sourceline  # type: ignore[assignment]
            yield record
        if not around:
            _forget(element)
            meter.reset()


def _carried(carrier: Element, readers: Readers) -> Records:
    if carrier.get("name") == "Records" and (carrier.text or "").strip():
        parser = _parser(list(readers))
        yield from _records(iter([str(carrier.text).encode()]), parser, readers)
        _close(parser)


def _close(parser: etree.XMLPullParser) -> str:
    """Gives the root's tag. Closing ends the open elements, which must not pass for records."""
    try:
        return name(parser.close())
    except etree.XMLSyntaxError as error:
        raise DamageError(CUT_SHORT, error.lineno) from error


def _forget(element: Element) -> None:
    element.clear()
    while (parent := element.getparent()) is not None and element.getprevious() is not None:
        del parent[0]


def _parser(tags: list[str]) -> etree.XMLPullParser:
    return etree.XMLPullParser(
        tag=[f"{{*}}{tag}" for tag in tags],
        encoding="utf-8",
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )


def _elements(chunks: Iterator[bytes], parser: etree.XMLPullParser) -> Iterator[Element]:
    try:
        for number, chunk in enumerate(chunks):
            parser.feed(chunk if number else chunk.lstrip())
            yield from _finished(parser)
    except etree.XMLSyntaxError as error:
        yield from _finished(parser)
        raise _damage(error) from error


def _damage(error: etree.XMLSyntaxError) -> DamageError:
    detail = error.msg.partition(", line")[0].strip()
    if "depth" in detail:
        return limits.too_deep(error.lineno)
    if re.search("huge|too long|too big|Buffer size", detail, re.IGNORECASE):
        return limits.too_long(error.lineno)
    return DamageError(f"the XML is not well formed ({detail})", error.lineno)


def _finished(parser: etree.XMLPullParser) -> Iterator[Element]:
    return (element for _, element in parser.read_events() if isinstance(element, Element))


def name(node: Element) -> str:
    """The tag without its namespace. Empty for an entity."""
    return node.tag.rpartition("}")[2] if isinstance(node.tag, str) else ""


def entity(node: Element) -> str:
    """A standard character such as &eacute; by its name. Any other entity stays as written."""
    written = node.text or ""
    return html5.get(written[1:], written)


def text(element: Element | None) -> str:
    return " ".join("".join(_pieces(element)).split()) if element is not None else ""


def lines(element: Element) -> list[str]:
    return [" ".join(line.split()) for line in "".join(_pieces(element)).splitlines()]


def _pieces(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        yield from _pieces(child) if name(child) else [entity(child)]
        yield child.tail or ""
