"""A share of the index: what a range of records say of themselves and of their relatives.

Shares need nothing of each other, so each can be read by a process of its own.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import IntEnum
from functools import cache
from itertools import chain, count

import numpy as np

from affilgraph.link.boosted_trees.contexts import context_terms
from affilgraph.link.boosted_trees.geography import point_table, site_point
from affilgraph.link.boosted_trees.identifiers import identifier_keys
from affilgraph.link.boosted_trees.index import TYPES, Relation
from affilgraph.link.boosted_trees.names import Form, Kind, listed_forms
from affilgraph.link.boosted_trees.ragged import Array, Table
from affilgraph.link.boosted_trees.variants import (
    campus_forms,
    derived_forms,
    is_general,
    numbered_towns,
)
from affilgraph.ror.arrays import Arrays
from affilgraph.ror.organization import Organization
from affilgraph.ror.registry import Registry

_MOST_RELATED = 5
_STATUS = {"inactive": 1, "withdrawn": 2}
_OF_RECORD = (
    *("answer", "types", "status", "established", "umbrella", "parents", "listings"),
    *("relatives", "sites", "general"),
)


class Source(IntEnum):
    LISTED = 0
    DERIVED = 1
    GUESSED = 2
    """Gives way to a listed name: where there is a "Kyoto University", no other goes by that."""


_SOURCES = tuple(Source)
_RELATIONS = (
    (Relation.RELATED, Relation.RELATED),
    (Relation.SUCCESSOR, Relation.PREDECESSOR),
    (Relation.PREDECESSOR, Relation.SUCCESSOR),
    (Relation.ANCESTOR, Relation.DESCENDANT),
)
"""What each group of a record's relatives is to it, and what it is to them."""


@dataclass(frozen=True)
class Share:
    """Records are numbered as in the registry, but terms and words by this share's own lists."""

    terms: list[str]
    words: list[str]
    numbered_towns: set[str]
    records: Table
    sites: Table
    forms: Table
    form_words: Table
    contexts: Table
    relations: Table
    form_names: list[str]
    profiles: list[tuple[str, tuple[str, ...], tuple[str, ...]]]
    identifiers: list[tuple[str, str]]


def read_share(
    arrays: Arrays, rows: range, advance: Callable[[int], None] = lambda steps: None
) -> Share:
    """Read some rows of the registry with these arrays. `advance` is called once for each."""
    registry = Registry(arrays)
    records = {record.id: record for record in map(registry.at, rows)}

    @cache
    def listed(id: str) -> list[Form]:
        record = records.get(id) or registry.get(id)
        return listed_forms(record) if record and _answer(record, registry) else []

    forms: list[Form] = []
    of_forms: list[int] = []
    of_records: list[int] = []
    contexts = []
    for row, record in zip(rows, records.values(), strict=True):
        ids = (*registry.parents(record.id), *record.related[:_MOST_RELATED])
        relatives = list(map(listed, ids))
        above = {form.terms for id in registry.chain(record.id) for form in listed(id)}
        first = len(forms)
        for source, own in _forms(record, registry, listed, relatives):
            forms += own
            for form in own:
                of_forms += row, source, form.kind, form.terms in above, len(form.terms)
        of_records += _describe(record, forms[first:], registry)
        contexts.append(context_terms(record, listed(record.id), chain.from_iterable(relatives)))
        advance(1)

    terms: defaultdict[str, int] = defaultdict(count().__next__)
    words: defaultdict[str, int] = defaultdict(count().__next__)
    form_words = Table(
        term=_numbers(terms, (form.terms for form in forms)),
        word=_numbers(words, (form.words for form in forms)),
    )
    context_table = Table(
        record=np.repeat(np.array(rows, np.int32), list(map(len, contexts))),
        term=_numbers(terms, contexts),
        value=np.fromiter(chain.from_iterable(map(dict.values, contexts)), np.int8),
    )
    return Share(
        terms=list(terms),
        words=list(words),
        numbered_towns={term for r in records.values() for term in _numbered(r, listed(r.id))},
        records=_table(of_records, _OF_RECORD),
        sites=point_table(site_point(site) for r in records.values() for site in r.sites),
        forms=_table(of_forms, ("record", "source", "kind", "inherited", "size")),
        form_words=form_words,
        contexts=context_table,
        relations=_table(_relations(records.values(), registry), ("record", "other", "value")),
        form_names=[form.name for form in forms],
        profiles=[(r.name, registry.chain(r.id), r.successors) for r in records.values()],
        identifiers=[(key, r.id) for r in records.values() for key in identifier_keys(r)],
    )


def _answer(record: Organization, registry: Registry) -> str | None:
    return registry.current(record.id) if record.status == "withdrawn" else record.id


def _forms(
    record: Organization,
    registry: Registry,
    listed: Callable[[str], list[Form]],
    relatives: Sequence[Sequence[Form]],
) -> Iterable[tuple[Source, list[Form]]]:
    own = listed(record.id)
    of_ancestors = [form for id in registry.ancestors(record.id) for form in listed(id)]
    sure, guessed = derived_forms(record, own, relatives, of_ancestors)
    groups = list(zip(_SOURCES, (own, sure, guessed), strict=True))
    if "education" in record.types:
        for system in filter(registry.is_umbrella, registry.parents(record.id)):
            groups.append((Source.DERIVED, campus_forms(record, own, listed(system))))
    return groups


def _describe(record: Organization, forms: Sequence[Form], registry: Registry) -> tuple[int, ...]:
    """The record's values for `_OF_RECORD`."""
    return (
        registry.row(_answer(record, registry) or record.id),
        sum([1 << bit for bit, type in enumerate(TYPES) if type in record.types]),
        _STATUS.get(record.status, 0),
        record.established or 0,
        registry.is_umbrella(record.id),
        len(record.parents),
        len(record.external_ids) + bool(record.wikipedia),
        len(record.children) + len(record.related),
        len(record.sites),
        Kind.BY_CITY in [form.kind for form in forms] and is_general(record),
    )


def _numbered(record: Organization, listed: Sequence[Form]) -> list[str]:
    """The terms of the towns in which a university bears a number."""
    if "education" not in record.types:
        return []
    return [town.term for f in listed if "univ" in f.terms for town, _ in numbered_towns(f)]


def _relations(records: Iterable[Organization], registry: Registry) -> Iterator[int]:
    """Two rows and what the second is to the first, over and over."""
    for record in records:
        groups = record.related, record.successors, record.predecessors
        for others, (relation, inverse) in zip(
            (*groups, registry.ancestors(record.id)), _RELATIONS, strict=True
        ):
            for id in others:
                if id in registry:
                    row, other = registry.row(record.id), registry.row(id)
                    yield from (row, other, relation, other, row, inverse)


def _numbers(numbers: defaultdict[str, int], groups: Iterable[Iterable[str]]) -> Array:
    return np.fromiter(map(numbers.__getitem__, chain.from_iterable(groups)), np.int32)


def _table(values: Iterable[int], columns: Sequence[str]) -> Table:
    return Table.of_rows(np.fromiter(values, np.int32), columns)
