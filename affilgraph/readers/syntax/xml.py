"""Streams the records of an XML document. No entity is expanded, and nothing is fetched."""

import re
from collections.abc import Callable, Iterator, Mapping
from html.entities import html5

from lxml import etree

from affilgraph.readers.document import Document
from affilgraph.readers.record import CUT_SHORT, DamageError, Record, Records

OPENING = re.compile(r"\s*<(\?xml|!DOCTYPE|!--|[\w:]*(Pubmed|Medline|article|xml|records))")

Element = etree._Element


def records(
    document: Document, readers: Mapping[str, Callable[[Element], Record | None]]
) -> Records:
    """`readers` gives the function for each tag that holds a record."""
    for element in _elements(document, list(readers)):
        if any(name(ancestor) in readers for ancestor in element.iterancestors()):
            continue  # part of a record that is still open
        if record := readers[name(element)](element):
            record.line = element.sourceline  # type: ignore[assignment]
            yield record
        element.clear()
        while (parent := element.getparent()) is not None and element.getprevious() is not None:
            del parent[0]


def _elements(document: Document, tags: list[str]) -> Iterator[Element]:
    parser = etree.XMLPullParser(
        tag=[f"{{*}}{tag}" for tag in tags],
        encoding="utf-8",
        resolve_entities=False,
        load_dtd=False,
        no_network=True,
        remove_comments=True,
        remove_pis=True,
    )
    found = False
    try:
        for number, chunk in enumerate(document.chunks()):
            parser.feed(chunk if number else chunk.lstrip())
            for element in _finished(parser):
                found = True
                yield element
    except etree.XMLSyntaxError as error:
        yield from _finished(parser)
        detail = error.msg.partition(", line")[0].strip()
        raise DamageError(f"the XML is not well formed ({detail})", error.lineno) from error
    try:
        root = parser.close()  # ends the elements still open, which must not pass for records
    except etree.XMLSyntaxError as error:
        raise DamageError(CUT_SHORT, error.lineno) from error
    if not found and not name(root).startswith(("Pubmed", "Medline")):
        raise DamageError(f"this XML (<{name(root)}>) is neither PubMed's nor JATS")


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


def _pieces(element: Element) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        yield from _pieces(child) if name(child) else [entity(child)]
        yield child.tail or ""
