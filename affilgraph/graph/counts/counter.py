"""Counts publications by walking the graph: exact at any moment, but slow for a large unit."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from itertools import chain, pairwise
from typing import Any

import numpy as np
from numpy.typing import NDArray

from affilgraph.graph.client import Transaction
from affilgraph.graph.counts.fractions import FractionRules
from affilgraph.graph.counts.tally import SHARE_DECIMALS, Tally

Integers = NDArray[np.int64]
Lists = dict[str, list[Any]]
Address = tuple[list[str], list[list[float]]]
"""The units that some strings name, and the mentions of those strings."""

WHOLE: int = 10**SHARE_DECIMALS

CREDIT = np.dtype([("address", int), ("subject", int), ("share", float), ("placed", bool)])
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


def count(transaction: Transaction, subjects: Mapping[str, Collection[str]]) -> dict[str, Tally]:
    """A tally for each subject: one unit, or several that are counted as one."""
    members = sorted(set().union(*subjects.values()))
    [row] = transaction.run("counts/mentions", ids=members)
    return _count(row["addresses"], _fraction_rules(transaction, row["addresses"]), subjects)


def stored_tallies(transaction: Transaction, ids: Sequence[str]) -> dict[str, Tally]:
    [row] = transaction.run("counts/tallies", ids=ids)
    return {id: Tally.stored_as(properties) for id, properties in row["tallies"]}


def count_publications(transaction: Transaction, ids: Collection[str]) -> dict[str, Tally]:
    """A tally of just these publications, for each unit that they count for."""
    [row] = transaction.run("counts/mentions_of_publications", ids=list(ids))
    rules = _fraction_rules(transaction, row["addresses"])
    return _count(row["addresses"], rules, {unit: [unit] for unit in rules})


def _fraction_rules(transaction: Transaction, addresses: list[Address]) -> FractionRules:
    return FractionRules(transaction, {unit for named, _ in addresses for unit in named})


def _count(
    addresses: list[Address], rules: FractionRules, subjects: Mapping[str, Collection[str]]
) -> dict[str, Tally]:
    if not addresses:
        return {name: Tally() for name in subjects}
    named, uses = zip(*addresses, strict=True)
    credits = _credits(rules, named, subjects)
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
    rules: FractionRules, addresses: Sequence[list[str]], subjects: Mapping[str, Collection[str]]
) -> NDArray[np.void]:
    subjects_of = defaultdict(list)
    for subject, members in enumerate(subjects.values()):
        for member in members:
            subjects_of[member].append(subject)

    def among(units: Collection[str]) -> set[int]:
        return {subject for unit in units for subject in subjects_of.get(unit, ())}

    credits = []
    for address, named in enumerate(addresses):
        placed = among(rules.above(named))
        shares = dict.fromkeys(placed | among(named), 0.0)
        for fraction in rules.divide(named):
            for subject in among(fraction.receivers):
                shares[subject] += fraction.share
        credits += [(address, each, share, each in placed) for each, share in shares.items()]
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

    yearly = _split(
        subject[years],
        subjects,
        years=publications["year"][years],
        year_publications=np.diff(years, append=len(subject)),
        year_placed=counts(np.logical_or.reduceat(credits["placed"], once)),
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
