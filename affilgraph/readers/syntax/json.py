"""JSON Lines, arrays, and the envelopes in which APIs and dumps wrap their lists."""

import json
import re
from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import islice
from typing import Any

import ijson
import orjson

from affilgraph.readers import limits
from affilgraph.readers.document import Document
from affilgraph.readers.record import CUT_SHORT, Broken, DamageError, Record, Records
from affilgraph.readers.syntax import json_limits

OPENING = re.compile(r'\s*+(\{\s*["}]|\[\s*[\[{"\]]|(.*\n\s*+){1,5}\{".*\}\s*\n)')
"""An object, an array, or an object on a line of its own after a few broken lines."""
LISTS = ("results", "items", "data", "records", "works", "publications", "hits", "objects")
ENVELOPES = (
    *("message.items", "message"),  # Crossref
    *("Data.Records.records.REC", "Records.records.REC", "records.REC"),  # Web of Science
    *("search-results.entry", "abstracts-retrieval-response"),  # Scopus
    *("resultList.result", "response.docs", "data"),  # Europe PMC, ADS, DataCite
    "hits.hits",  # INSPIRE
)
"""Paths to a list of records, or to a single one."""
NAN = re.compile(rb'(?<!\\)":\s*NaN\b')
"""What pandas writes for a missing value."""

Convert = Callable[[dict[str, Any]], Record | Broken]
IsRecord = Callable[[dict[str, Any]], bool]


def records(document: Document, convert: Convert, is_record: IsRecord) -> Records:
    """`is_record` keeps a row that has a column such as `items` from passing for an envelope."""
    for entry in _lines(document) if _is_json_lines(document) else _streamed(document):
        if isinstance(entry, Broken):
            yield entry
            continue
        line, value = entry
        for item in _unwrapped(value, is_record):
            try:
                record = convert(item)
            except (TypeError, AttributeError, LookupError):
                record = Broken("a record or one of its fields has the wrong type", line)
            if isinstance(record, Broken):
                yield Broken(record.reason, line, json.dumps(item, ensure_ascii=False))
            else:
                record.line = line
                yield record


def _is_json_lines(document: Document) -> bool:
    """Whether objects stand on lines of their own, even if the first is broken."""
    if re.match(r"\s*+(\[|.*[\[{] *\n)", document.head):
        return False
    if re.search(r"^ *\{.*\} *$", document.head, re.MULTILINE) and "\n" in document.head.lstrip():
        return True
    if "\n" in document.head.strip():
        return False
    try:  # one line so far: a whole document, or the first of many long records
        return len(list(islice(filter(str.strip, document.lines()), 2))) == 2
    except DamageError:
        return False


def _lines(document: Document) -> Iterator[tuple[int, Any] | Broken]:
    for number, line in enumerate(document.lines(), start=1):
        try:
            json_limits.check_line(line)
            yield number, _parsed(line)
        except DamageError as damage:
            yield Broken(str(damage), number, line[: limits.AFFILIATION_CHARACTERS])
        except (ValueError, RecursionError):
            if line.strip():
                ended = line.endswith(("\n", "\r"))
                yield Broken("a line is not valid JSON" if ended else CUT_SHORT, number, line)


def _parsed(line: str) -> Any:
    try:
        return orjson.loads(line)
    except orjson.JSONDecodeError:
        value = json.loads(line, parse_constant=lambda _: None)  # allows NaN
        json.dumps(value, ensure_ascii=False).encode()  # half a character raises UnicodeError
        return value


def _streamed(document: Document) -> Iterator[tuple[None, Any]]:
    try:
        prefix = _list_prefix(document)
        meter = limits.Meter()
        stream = ijson.from_iter(meter.counting(_chunks(document)))
        for item in ijson.items(stream, prefix, use_float=True, multiple_values=True):
            meter.reset()
            yield None, item
    except (ijson.JSONError, UnicodeError) as error:
        raise _located(document) from error


def _chunks(document: Document) -> Iterator[bytes]:
    chunks = json_limits.checked(document.chunks())
    return (NAN.sub(b'": null', chunk) if b"NaN" in chunk else chunk for chunk in chunks)


def _list_prefix(document: Document) -> str:
    """Where the list of records stands, so that it need not be held in memory."""
    if document.head.lstrip().startswith("["):
        return "item"
    lists = {*LISTS, *ENVELOPES} - {"message"}
    stream = ijson.from_iter(limits.Meter().counting(_chunks(document)))
    for prefix, event, _ in ijson.parse(stream, multiple_values=True):
        if event == "start_array" and prefix in lists:
            return f"{prefix}.item"
        if event == "end_map" and not prefix:
            break
    return ""


def _located(document: Document) -> DamageError:
    """The streaming parser keeps no line numbers, so the faulty line is found by a second pass."""
    parser = ijson.basic_parse_coro(events := ijson.sendable_list(), multiple_values=True)
    number = 1
    for chunk in _chunks(document):
        for line in chunk.splitlines(keepends=True):
            try:
                parser.send(line)
            except (ijson.JSONError, UnicodeError):
                return DamageError("the JSON is not valid", number)
            events.clear()
            number += line.endswith((b"\n", b"\r"))
    with suppress(ijson.JSONError):
        parser.close()
    return DamageError(CUT_SHORT, number)


def _unwrapped(value: Any, is_record: IsRecord) -> Iterator[Any]:
    if isinstance(value, str):
        yield {"affiliation": value}
    elif not isinstance(value, dict) or is_record(value):
        yield value
    else:
        yield from _enclosed(value)


def _enclosed(envelope: dict[str, Any]) -> list[Any]:
    """Lists the records in an envelope. Anything else is taken for a record itself."""
    for path in (*LISTS, *ENVELOPES):
        inner: Any = envelope
        for step in path.split("."):
            inner = inner.get(step) if isinstance(inner, dict) else None
        if isinstance(inner, list) and path != "message":
            return inner
        if isinstance(inner, dict) and path in ENVELOPES:
            return [inner]
    return [envelope]
