"""Look-ups in what the hierarchy stage wrote: supersets, redirects and separation."""

from collections.abc import Sequence

from affilgraph.graph.client import Transaction


def superset_unit_ids(transaction: Transaction, terms: Sequence[Sequence[str]]) -> list[str]:
    """The units whose representation has all `terms`, as `notation.read_representation` gives."""
    return [row["id"] for row in transaction.run("hierarchy/supersets", terms=terms)]


def redirected_id(transaction: Transaction, former_id: str) -> str | None:
    """Today's unit for an id that no unit has any more, if one has taken its place."""
    rows = transaction.run("hierarchy/redirect", id=former_id)
    return rows[0]["id"] if rows else None


def minimal_elements(
    transaction: Transaction, affiliation_ids: Sequence[str]
) -> dict[str, frozenset[str]]:
    """For each string, the ids of the minimal elements above it."""
    rows = transaction.run(
        "hierarchy/separate_by_minimal_elements", affiliation_ids=affiliation_ids
    )
    return {row["id"]: frozenset(row["minimal_ids"]) for row in rows}


def components(transaction: Transaction) -> dict[str, str]:
    """For each minimal element, the id of the first in its connected component."""
    rows = transaction.run("hierarchy/separate_by_components")
    return {member: row["id"] for row in rows for member in row["minimal_ids"]}
