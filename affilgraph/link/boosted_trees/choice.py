"""Chooses a string's organisations among its scored candidates, and gives the evidence."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from affilgraph.link.boosted_trees.alignment import WHOLE
from affilgraph.link.boosted_trees.geography import NEAR_KM
from affilgraph.link.boosted_trees.identifiers import Found, may_hold_id
from affilgraph.link.boosted_trees.index import Index
from affilgraph.link.boosted_trees.names import Kind
from affilgraph.link.boosted_trees.query import Query
from affilgraph.link.boosted_trees.ragged import Array, Table
from affilgraph.link.boosted_trees.trees import probability
from affilgraph.link.linker import THRESHOLDS
from affilgraph.link.result import Links, Match
from affilgraph.parse.model import Parsed
from affilgraph.ror.registry import Registry

_RUNNERS_UP = 3
_ID_SCORE = 0.999
_DOMAIN_SCORE = 0.95
_NOT_COMPARED = "not compared"


class Chooser:
    def __init__(self, registry: Registry, index: Index, threshold: float) -> None:
        self._registry = registry
        self._index = index
        self._threshold = threshold
        self._profile = lru_cache(1 << 16)(self._read_profile)

    def choose(self, matches: Sequence[Match]) -> Links:
        """`matches` come best first."""
        chosen: list[Match] = []
        others = []
        for match in matches:
            if match.score >= self._threshold and not any(_compete(match, c) for c in chosen):
                chosen.append(match)
            else:
                others.append(match)
        return Links(tuple(chosen), tuple(others[:_RUNNERS_UP]))

    def by_name(self, query: Query, finalists: Table) -> list[list[Match]]:
        """Each string's finalists as matches, best first."""
        finalists = finalists[np.argsort(-finalists.log_odds, kind="stable")]
        columns = (
            finalists.string,
            finalists.answer,
            self._index.ids[finalists.answer],
            probability(finalists.log_odds).round(3),
            self._methods(finalists),
            finalists.form,
            query.tokens.start[finalists.first],
            query.tokens.end[finalists.last],
            _places(finalists),
        )
        matches: list[list[Match]] = [[] for _ in query.texts]
        for string, row, id, score, method, form, start, end, place in zip(
            *(column.tolist() for column in columns), strict=True
        ):
            name, chain, successors = self._profile(row)
            evidence = method, self._index.form_names[form], query.texts[string][start:end]
            match = Match(id, name, score, *evidence, (start, end), place, chain, successors)
            matches[string].append(match)
        return matches

    def by_id(self, parsed: Parsed) -> list[Match]:
        found = self._index.identifiers.ids(parsed.text)
        return [self._match(one, parsed.text, _ID_SCORE) for one in found]

    def by_domain(self, parsed: Parsed) -> list[Match]:
        found = self._index.identifiers.domains(parsed)
        return [self._match(one, parsed.text, _DOMAIN_SCORE) for one in found]

    def with_identifiers(self, parsed: Parsed, by_name: list[Match]) -> list[Match]:
        """An id settles the matter. A mailbox may be an old one, so it only confirms a name or
        stands in for a missing one."""
        by_id = self.by_id(parsed) if may_hold_id(parsed.text) else []
        if not by_id and not parsed.email_domains:
            return by_name
        best = {match.id: match for match in by_name + by_id}
        named = any(match.score >= THRESHOLDS["balanced"] for match in best.values())
        for match in self.by_domain(parsed):
            if known := best.get(match.id):
                best[match.id] = known._replace(score=max(known.score, match.score))
            elif not named:
                best[match.id] = match
        return sorted(best.values(), key=lambda match: -match.score)

    def _match(self, found: Found, text: str, score: float) -> Match:
        name, chain, successors = self._profile(self._registry.row(found.id))
        return Match(
            id=found.id,
            name=name,
            score=score,
            method=found.method,
            registry_name=found.registry_name,
            text=text[slice(*found.span)],
            span=found.span,
            place=_NOT_COMPARED,
            chain=chain,
            successors=successors,
        )

    def _methods(self, finalists: Table) -> Array:
        kind = self._index.forms.kind[finalists.form]
        return np.select(
            [
                kind == Kind.ACRONYM,
                kind == Kind.CODE,
                kind > Kind.ACRONYM,
                finalists.coverage > WHOLE,
            ],
            ["acronym", "laboratory code", "shortened name", "name"],
            "similar name",
        )

    def _read_profile(self, row: int) -> tuple[str, tuple[str, ...], tuple[str, ...]]:
        name, chain, successors = self._index.profiles[row]
        return name, tuple(chain), tuple(successors)


def _places(finalists: Table) -> Array:
    return np.select(
        [
            finalists.city > 0,
            finalists.distance <= NEAR_KM,
            finalists.region > 0,
            finalists.country > 0,
            finalists.country < 0,
        ],
        ["same city", "nearby", "same region", "same country", "other country"],
        _NOT_COMPARED,
    )


def _compete(match: Match, other: Match) -> bool:
    """The same words name one organisation, though one name may lie within another."""
    (start, end), (other_start, other_end) = sorted((match.span, other.span))
    return match.span == other.span or start < other_start < end < other_end
