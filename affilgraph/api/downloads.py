"""A result as JSON, or as a file for another program."""

from collections.abc import Callable
from io import BytesIO
from typing import Annotated, Any, BinaryIO, Literal, get_args
from urllib.parse import quote

from fastapi import Query, Response

from affilgraph.export.files import write
from affilgraph.export.formats import MEDIA_TYPES
from affilgraph.intake.messages import listening
from affilgraph.query.results.base import Result, Table
from affilgraph.query.results.figures import Collaboration
from affilgraph.query.results.units import Subtree

_Tables = Literal["json", "csv", "tsv", "xlsx", "parquet", "jsonl"]
_Networks = Literal[_Tables, "graphml", "vosviewer", "dot", "svg"]
TableFormat = Annotated[_Tables, Query(description="Any but json is a download.")]
NetworkFormat = Annotated[_Networks, Query(description="Any but json is a download.")]

SUFFIXES = {"vosviewer": "json"}
WARNING_HEADER = "Affilgraph-Warning"


class VosViewerFile(Result):
    """A network in VOSviewer's JSON format."""

    network: dict[str, Any]


def response_formats(model: type[Table]) -> dict[str, Any]:
    """Declare the OpenAPI responses of a route that returns `model` in any of its formats."""
    is_network = model in (Subtree, Collaboration)
    formats = get_args(_Networks if is_network else _Tables)
    files = sorted({MEDIA_TYPES[each] for each in formats} - {MEDIA_TYPES["json"]})
    return {
        "response_model": model | VosViewerFile if is_network else model,
        "responses": {200: {"content": {each: {} for each in files}}},
    }


def respond(result: Table, format: str, name: str) -> Response:
    if format == "json":
        return Response(result.model_dump_json(), media_type=MEDIA_TYPES[format])
    file_name = f"{name}.{SUFFIXES.get(format, format)}"
    return download(lambda file: write(result, file, format), file_name, MEDIA_TYPES[format])


def download(write_to: Callable[[BinaryIO], None], name: str, media_type: str) -> Response:
    """Answer with a file. What a command would warn of while writing it goes into a header."""
    file, warnings = BytesIO(), list[str]()
    with listening(warnings.append):
        write_to(file)
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    if warnings:
        headers[WARNING_HEADER] = quote(" ".join(warnings), safe=" ,:")
    return Response(file.getvalue(), 200, headers, media_type)
