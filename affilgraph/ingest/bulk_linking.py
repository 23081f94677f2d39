"""Links a stream of strings without a database, in their order and in bounded memory."""

from collections.abc import Iterable, Iterator
from itertools import chain

import orjson

from affilgraph.ingest.context import Context
from affilgraph.ingest.workers import Run
from affilgraph.link.result import Links, evidence
from affilgraph.parse.parser import parse
from affilgraph.streams import batches

Mention = tuple[str, int | None]
"""A string, and the year of its publication."""

MENTIONS_PER_TASK = 500


def load(context: Context) -> None:
    """Loads the linker and the word lists now, so that workers forked later have them."""
    _link(context, [("Univ Trier, Dept Psychol, Wissenschaftspark 25, D-54296 Trier", None)])


def links(run: Run, mentions: Iterable[Mention]) -> Iterator[Links]:
    return chain.from_iterable(run(_link, batches(mentions, MENTIONS_PER_TASK)))


def json_lines(run: Run, mentions: Iterable[Mention]) -> Iterator[list[tuple[bytes, bool]]]:
    """Batches of output rows, each with whether it has a link. The workers serialise them."""
    return run(_link_to_json, batches(mentions, MENTIONS_PER_TASK))


def _link(context: Context, mentions: list[Mention]) -> list[Links]:
    assert context.linker
    distinct = list(dict.fromkeys(mentions))
    strings, years = [parse(text) for text, _ in distinct], [year for _, year in distinct]
    answers = dict(zip(distinct, context.linker.link_many(strings, years), strict=True))
    return [answers[mention] for mention in mentions]


def _link_to_json(context: Context, mentions: list[Mention]) -> list[tuple[bytes, bool]]:
    return [
        (orjson.dumps({"affiliation": text, **evidence(answer)}) + b"\n", bool(answer.chosen))
        for (text, _), answer in zip(mentions, _link(context, mentions), strict=True)
    ]
