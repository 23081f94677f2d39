"""Units by name, acronym or id."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum
from functools import partial

from affilgraph.errors import InputError, NotFoundError
from affilgraph.graph.client import Row, Transaction
from affilgraph.parse.terms import name_terms, word_terms
from affilgraph.parse.words import words
from affilgraph.query import lucene
from affilgraph.query.counts import Counts
from affilgraph.query.results.units import Units
from affilgraph.query.units import Ancestry, current_id, find_by_ids
from affilgraph.ror.ids import bare_ror_id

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
    rest: str = ""
    """The typed words beyond its name, if it fits only together with its institution's."""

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
    found = _in_the_named_institution(transaction, hits(transaction, name_or_id, SPARE_HITS))
    best = max((hit.fit for hit in found), default=NameFit.SOME_WORDS)
    if best < NameFit.MEANING:
        advice = f" Did you mean:{_choices(transaction, found)}" if found else ""
        raise NotFoundError(f"No unit has the name or id {name_or_id!r}.{advice}")
    first, *others = named = _namesakes(found, best, is_generic=lucene.is_broad(name_or_id))
    if others and first.publications < max(1, CLEAR_LEAD * others[0].publications):
        raise InputError(
            f"Several units are called {name_or_id!r}. Give an id, or add the institution:"
            + _choices(transaction, sorted(named, key=lambda hit: -hit.publications))
        )
    return current_id(transaction, first.id) or first.id


def _namesakes(found: list[Hit], best: NameFit, is_generic: bool) -> list[Hit]:
    """Give the best hits, and for a generic name also larger ones that have it in other words."""
    named = [hit for hit in found if hit.fit is best]
    if is_generic and best is NameFit.SPELLING and (size := named[0].publications):
        named += (hit for hit in found if hit.fit is NameFit.MEANING and hit.publications > size)
    return named


def _in_the_named_institution(transaction: Transaction, found: list[Hit]) -> list[Hit]:
    """Demote the units of an institution whose name merely has the typed words, among others."""
    if not (partial_hits := [hit for hit in found if hit.rest]):
        return found
    ancestry = Ancestry(transaction, [hit.id for hit in partial_hits])
    bearers = {
        rest: {hit.id for hit in hits(transaction, rest, SUGGESTIONS) if hit.fit >= NameFit.MEANING}
        for rest in {hit.rest for hit in partial_hits}
    }

    def lies_elsewhere(hit: Hit) -> bool:
        above, named = ancestry.depths(hit.id), bearers[hit.rest]
        if any(map(bare_ror_id, above)):  # A stray string is no rival to the registry.
            named = set(filter(bare_ror_id, named))
        return bool(named) and named.isdisjoint(above)

    elsewhere = set(filter(lies_elsewhere, partial_hits))
    return [replace(hit, fit=NameFit.ALL_WORDS) if hit in elsewhere else hit for hit in found]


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
    if len(found) >= limit + SPARE_HITS:
        found += index.largest_of_meaning(text)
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
        return self._units(lucene.for_units(text, institution=self._institution, **how), text)

    def largest_of_meaning(self, text: str) -> list[Hit]:
        """Find what a crowd of small units with the very spelling would push out."""
        _, meaning = lucene.whole_names(text)
        return self._units(lucene.for_whole_names([meaning], self._institution), text)

    def _units(self, query: str | None, text: str) -> list[Hit]:
        spelling, meaning = lucene.whole_names(text)
        typed, terms = words(text), set(name_terms(text))
        # Authors translate such a name as they please, so a variant's spelling proves nothing.
        is_generic = len(typed) > 1 and lucene.is_broad(text)

        def hit(unit: Row) -> Hit:
            found = partial(Hit, unit["id"], publications=unit["publications"])
            is_variant = is_generic and not unit["top_level"] and words(unit["name"]) != typed
            if spelling in unit["spellings"] and not is_variant:
                return found(NameFit.SPELLING)
            if unit["spellings"]:
                return found(NameFit.MEANING)
            own = set(name_terms(unit["name"]))
            shown = own.union(words(unit["name"]), unit["context"].split())
            if own <= terms <= shown:
                return found(NameFit.MEANING, rest=_without(unit["name"], typed))
            begun = all(any(word.startswith(term) for word in shown) for term in terms)
            return found(NameFit.ALL_WORDS if begun else NameFit.SOME_WORDS)

        return [*map(hit, self._run("search/units", query, whole_names=[spelling, meaning]))]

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


def _without(name: str, typed: Sequence[str]) -> str:
    """Take a name's words out of a text, each once, and then the stop words at its ends."""
    unused, rest = Counter(term for word in words(name) for term in word_terms(word)), []
    for word in typed:
        if (terms := Counter(word_terms(word))) and terms <= unused:
            unused -= terms
        else:
            rest.append(word)
    telling = [at for at, word in enumerate(rest) if word_terms(word)]
    return " ".join(rest[telling[0] : telling[-1] + 1]) if telling else ""


def _choices(transaction: Transaction, found: list[Hit]) -> str:
    units = find_by_ids(Counts(transaction), [hit.id for hit in found[:SUGGESTIONS]])
    return "".join(f"\n  {unit.id}  {unit.caption()} ({unit.publications:,})" for unit in units)
