"""The user's own table again, with the organisations of each row in added columns."""

from collections.abc import Callable, Iterable, Iterator
from itertools import count, islice
from typing import Any

from affilgraph.export.tables import Columns, Row
from affilgraph.link.result import Links, Match
from affilgraph.readers.record import Record
from affilgraph.ror.organization import ROR_URL

ADDED = ("ror_ids", "ror_names", "ror_scores")

Link = Callable[[list[tuple[str, int | None]]], Iterable[Links]]
"""Gives the links of strings, each with its year, in their order."""


def linked_table(records: Iterable[Record], link: Link) -> tuple[Iterator[Row], Columns]:
    """Return the input's rows and columns, with its links added.

    An input that is no table gives a row per string.
    """
    table = [entry for record in records for entry in _entries(record)]
    columns: dict[str, type] = {name: object for row, _, _ in table for name in row}
    added = [_unused(name, columns) for name in ADDED]

    def rows() -> Iterator[Row]:
        answers = iter(link([(text, year) for _, texts, year in table for text in texts]))
        for row, texts, _ in table:
            matches = _distinct(islice(answers, len(texts)))
            yield {**row, **dict(zip(added, _cells(matches), strict=True))}

    return rows(), columns | dict.fromkeys(added, list)


def _entries(record: Record) -> list[tuple[Row, list[str], int | None]]:
    texts, year = record.strings(), record.known_year()
    if record.row is None:
        return [({"affiliation": text}, [text], year) for text in texts]
    return [(record.row, texts, year)]


def _unused(name: str, columns: Columns) -> str:
    """Return a name for an added column that the user's table does not have yet."""
    numbered = (f"{name}_{number}" for number in count(2))
    return name if name not in columns else next(n for n in numbered if n not in columns)


def _distinct(answers: Iterable[Links]) -> list[Match]:
    best: dict[str, Match] = {}
    for match in (match for links in answers for match in links.chosen):
        if match.id not in best or match.score > best[match.id].score:
            best[match.id] = match
    return list(best.values())


def _cells(matches: list[Match]) -> tuple[list[Any], ...]:
    return (
        [ROR_URL + match.id for match in matches],
        [match.name for match in matches],
        [round(match.score, 3) for match in matches],
    )
