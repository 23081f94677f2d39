"""Units by name, acronym or id."""

import math
from dataclasses import dataclass
from enum import IntEnum

from affilgraph.errors import InputError, NotFoundError
from affilgraph.graph.client import Row, Transaction
from affilgraph.parse.terms import name_terms
from affilgraph.parse.words import words
from affilgraph.query import lucene
from affilgraph.query.counts import Counts
from affilgraph.query.results.units import Units
from affilgraph.query.units import Ancestry, current_id, find_by_ids

SPARE_HITS = 30
"""Lucene's order is only roughly ours, so more hits are read than are wanted."""
CLEAR_LEAD = 10
"""Of two units with one name, the one with this many times the publications is meant."""
SUGGESTIONS = 6


class NameFit(IntEnum):
    """How well a name fits the search text. A step is worth ten times the publications."""

    SOME_WORDS = 0
    ALL_WORDS = 1
    """They are all in the name that is shown, or its institution's, not merely in variants."""
    MEANING = 2
    SPELLING = 3
    ID = 100


@dataclass(frozen=True)
class Hit:
    id: str
    fit: NameFit
    publications: int = 0

    @property
    def order(self) -> tuple[bool, float]:
        wanted = self.publications > 0 or self.fit is NameFit.ID
        return not wanted, -self.fit - math.log10(self.publications + 1)


def search(
    counts: Counts,
    text: str,
    limit: int,
    *,
    country: str | None = None,
    within: str | None = None,
) -> Units:
    """Find units by name, acronym or id: first those with publications, then the registry's."""
    ids = [hit.id for hit in hits(counts.transaction, text, limit, country=country, within=within)]
    return Units(items=find_by_ids(counts, ids), filters=counts.filters(ids))


def locate(transaction: Transaction, name_or_id: str) -> str:
    """The id of the one unit that is meant. A mere resemblance is suggested, never taken."""
    if id := current_id(transaction, name_or_id):
        return id
    found = hits(transaction, name_or_id, SPARE_HITS)
    best = max((hit.fit for hit in found), default=NameFit.SOME_WORDS)
    if best < NameFit.MEANING:
        advice = f" Did you mean:{_choices(transaction, found)}" if found else ""
        raise NotFoundError(f"No unit has the name or id {name_or_id!r}.{advice}")
    first, *others = named = [hit for hit in found if hit.fit is best]
    if others and first.publications < max(1, CLEAR_LEAD * others[0].publications):
        raise InputError(
            f"Several units are called {name_or_id!r}. Give an id, or add the institution:"
            + _choices(transaction, named)
        )
    return current_id(transaction, first.id) or first.id


def hits(
    transaction: Transaction,
    text: str,
    limit: int,
    *,
    country: str | None = None,
    within: str | None = None,
) -> list[Hit]:
    """Find the best hits for a text.

    Typos are only considered where the text as it stands finds no publications.
    """
    if len(text.split()) == 1 and (id := current_id(transaction, text)):
        return [Hit(id, NameFit.ID)] if _passes_filters(transaction, id, country, within) else []
    index = _Index(transaction, limit + SPARE_HITS, country, within)
    found = index.units(text, large=True) if lucene.is_broad(text) else []
    if len(found) < limit:
        found = index.units(text)
    if len(found) < limit or not any(hit.fit is NameFit.SPELLING for hit in found):
        found += index.organizations(text, as_phrase=len(found) >= limit)
    if not any(hit.publications or hit.fit for hit in found):
        found += index.units(text, fuzzy=True) or index.organizations(text, fuzzy=True)
    return _best(sorted(dict.fromkeys(found), key=lambda hit: hit.order), limit)


def _passes_filters(
    transaction: Transaction, id: str, country: str | None, within: str | None
) -> bool:
    if country and find_by_ids(Counts(transaction), [id])[0].country != country:
        return False
    return not within or within in Ancestry(transaction, [id]).depths(id)


def _best(ranked: list[Hit], limit: int) -> list[Hit]:
    """Cut ranked hits to the limit, keeping room for units with exactly the typed name."""
    if any(hit.fit is NameFit.SPELLING for hit in ranked[:limit]):
        return ranked[:limit]
    exact = [hit for hit in ranked if hit.fit is NameFit.SPELLING][: limit // 2]
    return ranked[: limit - len(exact)] + exact


class _Index:
    def __init__(
        self, transaction: Transaction, limit: int, country: str | None, within: str | None
    ) -> None:
        self._transaction = transaction
        self._institution = None
        if within and (unit := find_by_ids(Counts(transaction), [within])[0]).top_level:
            self._institution = within
        elif within and unit.institutions:
            self._institution = unit.institutions[0].id
        self._filters = {"limit": limit, "country": country, "within": within}
        # Lucene may stop early only if every hit is kept.
        self._options = {} if country or within else {"limit": 2 * limit}

    def units(self, text: str, **how: bool) -> list[Hit]:
        query = lucene.for_units(text, institution=self._institution, **how)
        spelling, meaning = lucene.whole_names(text)
        terms = set(name_terms(text))

        def fit(unit: Row) -> NameFit:
            if spelling in unit["spellings"]:
                return NameFit.SPELLING
            own = set(name_terms(unit["name"]))
            shown = own.union(words(unit["name"]), unit["context"].split())
            if unit["spellings"] or own <= terms <= shown:
                return NameFit.MEANING
            begun = all(any(word.startswith(term) for word in shown) for term in terms)
            return NameFit.ALL_WORDS if begun else NameFit.SOME_WORDS

        units = self._run("search/units", query, whole_names=[spelling, meaning])
        return [Hit(unit["id"], fit(unit), unit["publications"]) for unit in units]

    def organizations(self, text: str, **how: bool) -> list[Hit]:
        units = self._run("search/organizations", lucene.for_organizations(text, **how))
        typed = words(text)
        return [
            Hit(
                unit["id"],
                NameFit.SPELLING if typed in map(words, unit["names"]) else NameFit.SOME_WORDS,
            )
            for unit in units
        ]

    def _run(self, name: str, query: str | None, **more: list[str]) -> list[Row]:
        if query is None:
            return []
        [row] = self._transaction.run(
            name, text=query, options=self._options, **self._filters, **more
        )
        units: list[Row] = row["units"]
        return units


def _choices(transaction: Transaction, found: list[Hit]) -> str:
    units = find_by_ids(Counts(transaction), [hit.id for hit in found[:SUGGESTIONS]])
    return "".join(f"\n  {unit.id}  {unit.caption()} ({unit.publications:,})" for unit in units)
