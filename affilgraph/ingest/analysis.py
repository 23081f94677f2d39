"""All that can be said of a string without the graph: its parse, links and representations."""

from collections.abc import Sequence
from dataclasses import dataclass

from affilgraph.graph.ids import written_id
from affilgraph.hierarchy.model import Written
from affilgraph.ingest.context import Context
from affilgraph.link.result import Links
from affilgraph.parse.model import Parsed
from affilgraph.parse.parser import parse


@dataclass(frozen=True, slots=True)
class Analysis:
    parsed: Parsed
    links: Links
    written: dict[str, Written]
    """By the id that each has in the graph."""


def analyse(
    context: Context, texts: Sequence[str], years: Sequence[int | None] | None = None
) -> list[Analysis]:
    strings = [parse(text) for text in texts]
    linker = context.linker
    answers = linker.link_many(strings, years) if linker else [Links()] * len(strings)
    return [represented(context, *pair) for pair in zip(strings, answers, strict=True)]


def represented(context: Context, parsed: Parsed, links: Links) -> Analysis:
    written = context.method.represent(parsed, links, context.registry)
    return Analysis(parsed, links, {written_id(w.block, w.path): w for w in written})
