"""Builds the arrays of an `Index` from a registry."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from itertools import chain, combinations

import numpy as np

from affilgraph.link.arrays import Arrays, Rows
from affilgraph.link.default.geography import point_table, site_point
from affilgraph.link.default.identifiers import Identifiers
from affilgraph.link.default.index import TYPES, Context, Relation
from affilgraph.link.default.names import Form, forms
from affilgraph.link.default.ragged import Array, Table, pair_key
from affilgraph.link.default.tokens import read_tokens
from affilgraph.link.organization import Organization
from affilgraph.link.registry import Registry
from affilgraph.parse.terms import sense

_KEY_TERMS = 4
"""A name is filed under pairs of this many of its rarest terms."""
_CROWDED_PAIR = 25
_CROWDED_TERM = 6


def compile_index(
    registry: Registry, advance: Callable[[int], None] = lambda steps: None
) -> Arrays:
    """`advance` is called once for each record."""
    records = list(registry)
    answers = [registry.current(r.id) if r.status == "withdrawn" else r.id for r in records]
    names: list[list[Form]] = []
    for record, answer in zip(records, answers, strict=True):
        names.append(list(forms(record)) if answer else [])
        advance(1)
    every_form = list(chain.from_iterable(names))
    own_terms = [{term for form in group for term in form.terms} for group in names]
    counts = Counter(chain.from_iterable(own_terms))
    for record in records:
        for term, _ in _place_terms(record):
            counts.setdefault(term, 0)
    ordered = sorted(counts, key=lambda term: (counts[term], term))
    terms = {term: number for number, term in enumerate(ordered)}
    word_counts = Counter(word for form in every_form for word in form.words)
    words = {word: number for number, word in enumerate(sorted(word_counts))}
    rows = {record.id: row for row, record in enumerate(records)}

    tables = {
        "terms": Table(
            count=np.array([counts[term] for term in terms], np.int32),
            keyword=np.array([sense(term).label is not None for term in terms], np.bool_),
            proper=np.array([not sense(term).known for term in terms], np.bool_),
        ),
        "words": Table(count=np.array([word_counts[word] for word in words], np.int32)),
        "records": _records(records, answers, registry, rows),
        "sites": point_table(site_point(site) for record in records for site in record.sites),
        "forms": _forms(records, names),
        "form_words": Table(
            term=np.array([terms[term] for f in every_form for term in f.terms], np.int32),
            word=np.array([words[word] for f in every_form for word in f.words], np.int32),
        ),
        "contexts": _mapping(_contexts(records, names, registry, rows, terms)),
        "relations": _mapping(_relations(records, registry, rows)),
    }
    tables["keys"], tables["postings"] = _postings(tables["forms"], tables["form_words"].term)
    return {
        **{key: array for name, table in tables.items() for key, array in table.pack(name).items()},
        **Rows.pack("vocabulary", [ordered, list(words), sorted(word[::-1] for word in words)]),
        **Rows.pack("form_names", (form.name for form in every_form)),
        **Identifiers.pack(records, registry),
    }


def _records(
    records: Sequence[Organization],
    answers: Sequence[str | None],
    registry: Registry,
    rows: Mapping[str, int],
) -> Table:
    def column(value: Callable[[Organization], int]) -> Array:
        return np.array([value(record) for record in records], np.int32)

    return Table(
        answer=column(lambda r: rows[answers[rows[r.id]] or r.id]),
        types=column(lambda r: sum(1 << bit for bit, type in enumerate(TYPES) if type in r.types)),
        status=column(lambda r: {"inactive": 1, "withdrawn": 2}.get(r.status, 0)),
        established=column(lambda r: r.established or 0),
        umbrella=column(lambda r: registry.is_umbrella(r.id)),
        has_parent=column(lambda r: bool(r.parents)),
        listings=column(lambda r: len(r.external_ids) + bool(r.wikipedia)),
        relatives=column(lambda r: len(r.children) + len(r.related)),
        **_ranges(len(record.sites) for record in records),
    )


def _forms(records: Sequence[Organization], names: Sequence[Sequence[Form]]) -> Table:
    owned = [(row, form) for row, group in enumerate(names) for form in group]
    countries = [record.sites[0].country if record.sites else None for record in records]
    spellings = [" ".join(sorted(form.terms)) for _, form in owned]
    bearers = {(spelling, row) for spelling, (row, _) in zip(spellings, owned, strict=True)}
    anywhere = Counter(spelling for spelling, _ in bearers)
    in_country = Counter((spelling, countries[row]) for spelling, row in bearers)
    return Table(
        record=np.array([row for row, _ in owned], np.int32),
        kind=np.array([form.kind for _, form in owned], np.int8),
        namesakes=np.array([anywhere[spelling] for spelling in spellings], np.int32),
        local_namesakes=np.array(
            [in_country[s, countries[row]] for s, (row, _) in zip(spellings, owned, strict=True)],
            np.int32,
        ),
        **_ranges(len(form.terms) for _, form in owned),
    )


def _postings(forms: Table, terms: Array) -> tuple[Table, Table]:
    """Files each name under its rarest pair of terms, and under other keys that few names share.

    So a name is found with a word missing or misspelt, unless all its words are common.
    """
    lengths = forms.end - forms.first
    owner = np.repeat(np.arange(len(forms)), lengths)
    by_rarity = np.lexsort((terms, owner))
    pieces = []
    for a, b in [(0, 0), (1, 1), *combinations(range(_KEY_TERMS), 2)]:
        form = np.flatnonzero(lengths > b)
        first = forms.first[form]
        rarer, commoner = by_rarity[first + a], by_rarity[first + b]
        needed = (a == 0) & (b == np.minimum(lengths[form] - 1, 1))
        limit = np.where(needed, len(forms), _CROWDED_TERM if a == b else _CROWDED_PAIR)
        key = pair_key(terms[rarer], terms[commoner])
        pieces.append(np.stack([key, form, rarer - first, commoner - first, limit]))
    entries = np.concatenate(pieces, axis=1)
    _, group, crowd = np.unique(entries[0], return_inverse=True, return_counts=True)
    entries = entries[:, crowd[group] <= entries[4]]
    key, form, rarer, commoner, _ = entries[:, np.argsort(entries[0], kind="stable")]
    keys, sizes = np.unique(key, return_counts=True)
    return Table(key=keys, **_ranges(sizes)), Table(
        form=form.astype(np.int32), rarer=rarer.astype(np.int8), commoner=commoner.astype(np.int8)
    )


def _contexts(
    records: Sequence[Organization],
    names: Sequence[Sequence[Form]],
    registry: Registry,
    rows: Mapping[str, int],
    terms: Mapping[str, int],
) -> Iterator[tuple[int, int, int]]:
    for row, record in enumerate(records):
        found = {}
        for parent in registry.parents(record.id):
            for form in names[rows[parent]]:
                found.update(dict.fromkeys(form.terms, Context.PARENT))
        for form in names[row]:
            found.update(dict.fromkeys(form.terms, Context.OTHER_NAME))
        found.update(_place_terms(record))
        yield from ((row, terms[term], context) for term, context in found.items())


def _place_terms(record: Organization) -> Iterator[tuple[str, Context]]:
    for site in record.sites:
        for term in _terms(site.country_name) + _terms(site.subdivision):
            yield term, Context.REGION
        for term in _terms(site.city):
            yield term, Context.CITY


@lru_cache(maxsize=1 << 15)
def _terms(place: str | None) -> list[str]:
    return [token.term for token in read_tokens(place or "")]


def _relations(
    records: Sequence[Organization], registry: Registry, rows: Mapping[str, int]
) -> Iterator[tuple[int, int, int]]:
    for row, record in enumerate(records):
        for others, relation, inverse in (
            (record.related, Relation.RELATED, Relation.RELATED),
            (record.successors, Relation.SUCCESSOR, Relation.PREDECESSOR),
            (record.predecessors, Relation.PREDECESSOR, Relation.SUCCESSOR),
            (registry.ancestors(record.id), Relation.ANCESTOR, Relation.DESCENDANT),
        ):
            for other in (rows[id] for id in others if id in rows):
                yield row, other, relation
                yield other, row, inverse


def _mapping(entries: Iterable[tuple[int, int, int]]) -> Table:
    """Pairs of numbers to the greatest value given for them."""
    first, second, value = np.fromiter(chain.from_iterable(entries), np.int32).reshape(-1, 3).T
    order = np.argsort(-value, kind="stable")
    keys, greatest = np.unique(pair_key(first, second)[order], return_index=True)
    return Table(key=keys, value=value[order][greatest].astype(np.int8))


def _ranges(lengths: Iterable[int]) -> dict[str, Array]:
    bounds = np.cumsum([0, *lengths], dtype=np.int32)
    return {"first": bounds[:-1], "end": bounds[1:]}
