"""A table of strings whose organisations or units the user has verified, as decisions."""

from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from affilgraph.curation.drafting import new_entry
from affilgraph.curation.history import History
from affilgraph.curation.units import anchor_of, units_elsewhere
from affilgraph.decisions.model import Anchor, Decision
from affilgraph.decisions.requests import Signed
from affilgraph.errors import AffilgraphError, InputError, NotFoundError
from affilgraph.graph.client import Transaction
from affilgraph.query.search import locate
from affilgraph.readers.named_rows import cell_list, named_rows

_ROR_COLUMNS = ("rorids", "rorid", "ror")
_UNIT_COLUMNS = ("unitids", "unitid", "unit")
_LONGEST = 50_000


class Verified(NamedTuple):
    where: str
    affiliation: str
    ror_ids: list[str] | None
    """None where the row does not say, and empty where it says that there are none."""
    unit_ids: list[str]


def read_verified(path: Path) -> list[Verified]:
    rows = []
    for where, cells in named_rows(path, [["affiliation"], [*_ROR_COLUMNS, *_UNIT_COLUMNS]]):
        text = cells.get("affiliation")
        if not isinstance(text, str) or not text.strip() or len(text) > _LONGEST:
            raise InputError(f"{where}: the affiliation is missing or too long.")
        ror_ids, unit_ids = _ids(cells, _ROR_COLUMNS, r";|,\s"), _ids(cells, _UNIT_COLUMNS, ";|")
        if ror_ids is None and unit_ids is None:
            raise InputError(f"{where}: there is neither a ror_ids nor a unit_ids column.")
        # Beside a unit, an empty cell is more likely left out than a denial of any link.
        rows.append(
            Verified(where, text, (ror_ids or None) if unit_ids else ror_ids, unit_ids or [])
        )
    return rows


def as_decisions(
    transaction: Transaction, rows: Sequence[Verified], signed: Signed, history: History
) -> list[Decision]:
    """The last row for a string counts. What the log already says is not said again."""
    said = {_content(each.action, each.affiliations, each.targets) for each in history.standing}
    anchor = cache(lambda name_or_id: anchor_of(transaction, locate(transaction, name_or_id)))

    def anchors(row: Verified, ids: list[str]) -> tuple[Anchor, ...]:
        try:
            return tuple(dict.fromkeys(map(anchor, ids)))
        except (NotFoundError, InputError) as error:
            raise _refusal(row, str(error)) from None

    def verdicts(row: Verified) -> Iterator[tuple[str, tuple[Anchor, ...]]]:
        if row.ror_ids is not None:
            organizations = anchors(row, row.ror_ids)
            if not all(each.registered for each in organizations):
                raise _refusal(row, "A unit that is not in the registry belongs in unit_ids.")
            yield "choose", organizations
        if row.unit_ids:
            units = anchors(row, row.unit_ids)
            kept = units_elsewhere(transaction, row.affiliation, [unit.id for unit in units])
            yield "place", (*units, *anchors(row, kept))

    entries = list(history.entries.values())
    for row in {row.affiliation: row for row in rows}.values():
        texts, wanted = (row.affiliation,), list(verdicts(row))
        if not said.issuperset(_content(action, texts, targets) for action, targets in wanted):
            for action, targets in wanted:
                entries.append(
                    new_entry(signed, entries, action=action, affiliations=texts, targets=targets)
                )
    return entries[len(history.entries) :]


def _ids(cells: dict[str, Any], columns: Sequence[str], separators: str) -> list[str] | None:
    column = next((name for name in columns if name in cells), None)
    return None if column is None else cell_list(cells[column] or "", separators)


def _content(action: str, texts: Sequence[str], targets: Sequence[Anchor]) -> tuple[object, ...]:
    return action, *texts, frozenset(target.id for target in targets)


def _refusal(row: Verified, reason: str) -> AffilgraphError:
    return InputError(f"Nothing was imported. {row.where}: {reason}")
