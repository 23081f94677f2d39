"""Units as curators see them: with their paths, and as anchors for a decision."""

from collections.abc import Iterable

from affilgraph.curation.results import UnitInPlace
from affilgraph.decisions.model import Anchor
from affilgraph.graph.client import Transaction
from affilgraph.query.results.units import UnitName
from affilgraph.query.units import Ancestry

WITNESSES = 5


def in_place(transaction: Transaction, ids: Iterable[str]) -> dict[str, UnitInPlace]:
    """By id, for those that a unit has."""
    wanted = sorted(set(ids))
    ancestry = Ancestry(transaction, wanted)
    return {
        row["id"]: UnitInPlace(**row, path=ancestry.paths(UnitName(**row))[0][:-1])
        for row in transaction.run("curation/units", ids=wanted)
    }


def anchor_of(transaction: Transaction, id: str) -> Anchor:
    unit = in_place(transaction, [id])[id]
    if unit.registered:
        return Anchor(id=id, name=unit.name, registered=True)
    witnesses = transaction.run("curation/witnesses", id=id, limit=WITNESSES)
    return Anchor(
        id=id,
        name=unit.name,
        path=tuple(above.name for above in unit.path),
        above=tuple(above.id for above in unit.path),
        witnesses=tuple(row["text"] for row in witnesses),
    )
