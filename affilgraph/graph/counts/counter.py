"""Counts publications by walking the graph: exact at any moment, but slow for a large unit."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import chain, pairwise
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from affilgraph.graph.client import Transaction
from affilgraph.graph.counts.fractions import divide
from affilgraph.graph.counts.lineage import Lineage
from affilgraph.graph.counts.selection import EVERYTHING, Selection
from affilgraph.graph.counts.tally import SHARE_DECIMALS, Tally

Integers = NDArray[np.int64]
Lists = dict[str, list[Any]]

WHOLE: int = 10**SHARE_DECIMALS

CREDIT = np.dtype(
    [
        ("address", int),
        ("subject", int),
        ("share", float),
        ("placed", bool),
        ("in_faculty", bool),
        ("named", bool),
        ("surely_named", bool),
    ]
)
"""An address counts for a subject. Addresses that name the same units have one number."""
MENTION = np.dtype(
    [
        ("publication", int),
        ("year", int),
        ("citations", int),
        ("addresses", int),
        ("author_share", float),
    ]
)
"""An address on a publication. Unknown citations and author shares are negative."""


class Address(NamedTuple):
    """The mentions of some strings that all count for the same units."""

    named: list[str]
    mentions: list[list[float]]
    by_people: Sequence[str] = ()
    """The units in which the authors of these mentions place them."""


def count(
    transaction: Transaction,
    subjects: Mapping[str, Collection[str]],
    selection: Selection = EVERYTHING,
) -> dict[str, Tally]:
    """Tally all years for each subject: one unit, or several that are counted as one."""
    members = sorted(set().union(*subjects.values()))
    if selection.is_stored:
        [row] = transaction.run("counts/mentions", ids=members)
        addresses = [Address(*each) for each in row["addresses"]]
    else:
        [row] = transaction.run("counts/selected_mentions", ids=members, **selection.parameters)
        addresses = [
            Address(named, mentions, by_people)
            for named, by_people, document_type, mentions in row["addresses"]
            if not selection.exclusion(document_type)
        ]
    lineage = Lineage.load(transaction, _units(addresses), likely=selection.likely)
    return _count(addresses, lineage, subjects)


def stored_tallies(transaction: Transaction, ids: Sequence[str]) -> dict[str, Tally]:
    [row] = transaction.run("counts/tallies", ids=ids)
    return {id: Tally.stored_as(properties) for id, properties in row["tallies"]}


def _units(addresses: list[Address]) -> set[str]:
    return {unit for address in addresses for unit in (*address.named, *address.by_people)}


def _count(
    addresses: list[Address], lineage: Lineage, subjects: Mapping[str, Collection[str]]
) -> dict[str, Tally]:
    credits = _credits(lineage, addresses, subjects)
    if not len(credits):
        return {name: Tally() for name in subjects}
    uses = [address.mentions for address in addresses]
    mentions = np.array(list(map(tuple, chain.from_iterable(uses))), MENTION)

    # Pair each credit with every mention of its address.
    sizes = np.array(list(map(len, uses)))
    repeats = sizes[credits["address"]]
    shifts = (np.cumsum(sizes) - sizes)[credits["address"]] - (np.cumsum(repeats) - repeats)
    mentions = mentions[np.repeat(shifts, repeats) + np.arange(repeats.sum())]
    return dict(
        zip(subjects, _tally(np.repeat(credits, repeats), mentions, len(subjects)), strict=True)
    )


def _credits(
    lineage: Lineage, addresses: Sequence[Address], subjects: Mapping[str, Collection[str]]
) -> NDArray[np.void]:
    subjects_of = defaultdict(list)
    for subject, members in enumerate(subjects.values()):
        for member in members:
            subjects_of[member].append(subject)

    def among(units: Collection[str]) -> set[int]:
        return {subject for unit in units for subject in subjects_of.get(unit, ())}

    credits = []
    for number, address in enumerate(addresses):
        units = [*address.named, *address.by_people]
        reached = lineage.reached(units)
        shares = dict.fromkeys(among(reached), 0.0)
        for fraction in divide(units, lineage):
            for subject in among(fraction.receivers):
                shares[subject] += fraction.share
        placed = among(lineage.above(units))
        in_faculty = among(lineage.above(reached & lineage.faculties))
        named = among(lineage.reached(address.named)) if address.by_people else shares
        sure = among(lineage.surely_reached(address.named))
        credits += [
            (number, each, share, each in placed, each in in_faculty, each in named, each in sure)
            for each, share in shares.items()
        ]
    return np.array(credits, CREDIT)


def _tally(credits: NDArray[np.void], mentions: NDArray[np.void], subjects: int) -> list[Tally]:
    order = np.lexsort((mentions["publication"], mentions["year"], credits["subject"]))
    credits, mentions = credits[order], mentions[order]
    by_address = 1 / mentions["addresses"]
    by_author = np.where(mentions["author_share"] < 0, by_address, mentions["author_share"])

    # A publication counts once for a subject, however many of its addresses fall there.
    once = _starts(credits["subject"], mentions["publication"])
    subject, publications = credits["subject"][once], mentions[once]
    years = _starts(subject, publications["year"])

    def shares(of_publication: NDArray[np.float64]) -> NDArray[np.float64]:
        exact = np.rint(of_publication * credits["share"] * WHOLE).astype(np.int64)
        return np.add.reduceat(exact, once[years]) / WHOLE

    def counts(flags: NDArray[np.bool_]) -> Integers:
        return np.add.reduceat(flags.astype(np.int64), years)

    def by_any_address(flag: str) -> NDArray[np.bool_]:
        return np.asarray(np.logical_or.reduceat(credits[flag], once))

    named = by_any_address("named")
    yearly = _split(
        subject[years],
        subjects,
        years=publications["year"][years],
        year_publications=np.diff(years, append=len(subject)),
        year_placed=counts(by_any_address("placed")),
        year_in_faculties=counts(by_any_address("in_faculty")),
        year_likely=counts(named & ~by_any_address("surely_named")),
        year_by_people=counts(~named),
        year_address_shares=shares(by_address),
        year_with_authors=counts(publications["author_share"] >= 0),
        year_author_shares=shares(by_author),
    )
    cited = _citations(subject, publications, subjects)
    return [Tally(**each, **more).trimmed() for each, more in zip(yearly, cited, strict=True)]


def _citations(subject: Integers, publications: NDArray[np.void], subjects: int) -> list[Lists]:
    known = publications["citations"] >= 0
    subject, times, year = (
        subject[known],
        publications["citations"][known],
        publications["year"][known],
    )
    order = np.lexsort((year, -times, subject))
    subject, times, year = subject[order], times[order], year[order]
    bins = _starts(subject, times, year)
    return _split(
        subject[bins],
        subjects,
        cited_times=times[bins],
        cited_years=year[bins],
        cited_publications=np.diff(bins, append=len(subject)),
    )


def _starts(*keys: Integers) -> Integers:
    """Where each run of equal keys begins."""
    changes = np.zeros(len(keys[0]), bool)
    changes[:1] = True
    for key in keys:
        changes[1:] |= key[1:] != key[:-1]
    return np.flatnonzero(changes)


def _split(subject: Integers, subjects: int, **columns: NDArray[Any]) -> list[Lists]:
    """Cut columns that are sorted by subject into lists for each."""
    lists = {name: column.tolist() for name, column in columns.items()}
    cuts = np.searchsorted(subject, np.arange(subjects + 1)).tolist()
    return [
        {name: each[start:end] for name, each in lists.items()} for start, end in pairwise(cuts)
    ]
