"""Reads a user's strings with their true ROR ids."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, NamedTuple

from affilgraph.errors import InputError
from affilgraph.readers.record import Record
from affilgraph.ror.ids import bare_ror_id

_ID_COLUMNS = ("rorids", "rorid", "ror")
_SEPARATOR = re.compile(r"""[\s,;|\[\]"']+""")


class Labelled(NamedTuple):
    affiliation: str
    ids: frozenset[str]
    """Empty for a string that names no organisation of the registry."""
    year: int | None = None


def labelled_rows(records: Iterable[Record], split: str | None = None) -> Iterator[Labelled]:
    """Yield each record's string and true ids; with `split`, only the rows of that split."""
    for number, record in enumerate(records, start=1):
        row = {re.sub(r"[\W_]", "", key.lower()): cell for key, cell in (record.row or {}).items()}
        if split is not None and row.get("split") != split:
            continue
        strings = record.strings() or [""]
        if len(strings) > 1:
            raise InputError(f"Row {number} has several affiliations. Label one in each row.")
        yield Labelled(strings[0], _ids(row, number), record.known_year())


def _ids(row: Mapping[str, Any], number: int) -> frozenset[str]:
    column = next((name for name in _ID_COLUMNS if name in row), None)
    if column is None:
        raise InputError(
            f"Row {number} has no ror_ids column. A labelled file is a table or JSON Lines with "
            "the columns affiliation and ror_ids."
        )
    ids = set()
    for value in filter(None, _SEPARATOR.split(str(row[column] or ""))):
        if not (id := bare_ror_id(value)):
            raise InputError(
                f"Row {number} has {value!r} for a ROR id. Write ids as https://ror.org/02mhbdp94, "
                "and leave the cell empty where a string names no organisation."
            )
        ids.add(id)
    return frozenset(ids)
