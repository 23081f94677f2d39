"""Which institution a staff list describes."""

from collections.abc import Sequence
from dataclasses import replace

from affilgraph.errors import InputError, NoInstitutionError, NotFoundError
from affilgraph.graph.client import Transaction
from affilgraph.people.staff_file import Post
from affilgraph.people.unit_names import UnitNames
from affilgraph.query.counts import Counts
from affilgraph.query.search import locate
from affilgraph.query.units import current_id, find_by_ids

LARGEST_TRIED = 10
"""A list without an institution is tried on so many of the largest, and on those with a chart."""


def with_institutions(
    transaction: Transaction, posts: Sequence[Post], institution: str | None = None
) -> list[Post]:
    """Give each post an institution's id.

    That is the one in its row, else `institution`, else that of its unit's id, else the one that
    has the most of the list's units.
    """
    named = {post.institution or institution or "" for post in posts}
    ids = {name: _institution_of(transaction, locate(transaction, name)) for name in named if name}
    open_units = {post.unit for post in posts if not (post.institution or institution)}
    of_unit = {
        unit: _institution_of(transaction, id)
        for unit in open_units
        if (id := current_id(transaction, unit))
    }
    guess = _best_institution(transaction, open_units) if open_units - of_unit.keys() else ""
    return [
        replace(
            post,
            institution=ids.get(post.institution or institution or "")
            or of_unit.get(post.unit, guess),
        )
        for post in posts
    ]


def unknown_institutions(transaction: Transaction, posts: Sequence[Post]) -> set[str]:
    """Give what the rows name as their institution, but is none or could be several."""
    unknown = set()
    for name in {post.institution for post in posts} - {""}:
        try:
            _institution_of(transaction, locate(transaction, name))
        except (InputError, NotFoundError):
            unknown.add(name)
    return unknown


def _institution_of(transaction: Transaction, id: str) -> str:
    [unit] = find_by_ids(Counts(transaction), [id])
    if unit.umbrella:
        raise InputError(f"{unit.name} stands above institutions. Name one of them.")
    return unit.institutions[0].id if unit.institutions else id


def _best_institution(transaction: Transaction, units: set[str]) -> str:
    candidates = transaction.run("people/candidate_institutions", limit=LARGEST_TRIED)
    known = {}
    for each in candidates:
        names = UnitNames(transaction, each["id"])
        known[each["id"]] = sum(len(names.find(unit)) for unit in units)
    if not any(known.values()):
        raise NoInstitutionError(
            "None of the list's units was found in the largest institutions. Say whose staff "
            "it is with --institution."
        )
    return str(max(known, key=known.__getitem__))
