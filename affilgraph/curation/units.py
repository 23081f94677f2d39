"""Units as curators see them: with their paths, and as anchors for a decision."""

from collections.abc import Iterable, Sequence

from affilgraph.curation.results import UnitInPlace
from affilgraph.decisions.model import Anchor
from affilgraph.graph.client import Transaction
from affilgraph.graph.ids import affiliation_id
from affilgraph.query.results.units import UnitName
from affilgraph.query.units import Ancestry

WITNESSES = 5


def in_place(transaction: Transaction, ids: Iterable[str]) -> dict[str, UnitInPlace]:
    """By id, for those that a unit has."""
    wanted = sorted(set(ids))
    ancestry = Ancestry(transaction, wanted)
    return {
        row["id"]: UnitInPlace(
            **row,
            institution_ids=row["top_level_ids"],
            path=ancestry.paths(UnitName(**row))[0][:-1],
        )
        for row in transaction.run("curation/units", ids=wanted)
    }


def units_elsewhere(transaction: Transaction, text: str, unit_ids: Sequence[str]) -> list[str]:
    """List the units that a string keeps in its other institutions, if it is placed within one."""
    rows = transaction.run("curation/strings", ids=[affiliation_id(text)])
    now = rows[0]["unit_ids"] if rows else []
    tops = {
        row["id"]: row["top_level_ids"]
        for row in transaction.run("curation/units", ids=[*unit_ids, *now])
    }
    meant = {top for id in unit_ids for top in tops.get(id, ())}
    elsewhere = [id for id in now if meant.isdisjoint(tops[id])]
    return elsewhere if len(elsewhere) < len(now) else []


def anchor_of(transaction: Transaction, id: str) -> Anchor:
    unit = in_place(transaction, [id])[id]
    if unit.registered:
        return Anchor(id=id, name=unit.name, registered=True)
    witnesses = transaction.run("curation/witnesses", id=id, limit=WITNESSES)
    # Decisions are applied before likely parents are found, so those cannot help to find a unit.
    *path, _ = Ancestry(transaction, [id], likely=False).paths(unit)[0]
    return Anchor(
        id=id,
        name=unit.name,
        path=tuple(above.name for above in path),
        above=tuple(above.id for above in path),
        witnesses=tuple(row["text"] for row in witnesses),
        variants=tuple(row["name"] for row in transaction.run("curation/variants", id=id)),
    )
