"""Builds the arrays of an `Index` from a registry."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from itertools import chain, combinations

import numpy as np

from affilgraph.link.boosted_trees.contexts import context_terms
from affilgraph.link.boosted_trees.geography import point_table, site_point
from affilgraph.link.boosted_trees.identifiers import Identifiers
from affilgraph.link.boosted_trees.index import TYPES, Relation
from affilgraph.link.boosted_trees.names import GUESSED, Form, Kind, listed_forms, naming
from affilgraph.link.boosted_trees.ragged import Array, Table, pair_key
from affilgraph.link.boosted_trees.variants import (
    campus_forms,
    derived_forms,
    is_general,
    numbered_towns,
)
from affilgraph.parse.lexicon import senses
from affilgraph.ror.arrays import Arrays, Rows
from affilgraph.ror.organization import Organization
from affilgraph.ror.registry import Registry

_KEY_TERMS = 4
"""A name is filed under pairs of this many of its rarest terms."""
_CROWDED_PAIR = 25
_CROWDED_TERM = 6
_MOST_RELATED = 5
_MOST_SHARING = 3
"""A guessed form that more organisations of a country share names none of them."""


def compile_index(
    registry: Registry, advance: Callable[[int], None] = lambda steps: None
) -> Arrays:
    """Compile the index of a registry's names. `advance` is called once for each record."""
    records = list(registry)
    answers = [registry.current(r.id) if r.status == "withdrawn" else r.id for r in records]
    listed: dict[str, list[Form]] = {}
    for record, answer in zip(records, answers, strict=True):
        listed[record.id] = listed_forms(record) if answer else []
        advance(1)
    bearers = Counter(name for r in records for name in {naming(r, f) for f in listed[r.id]})
    names, contexts = [], []
    for record in records:
        own = listed[record.id]
        parents = registry.parents(record.id)
        relatives = (*parents, *record.related[:_MOST_RELATED])
        of_relatives = [form for id in relatives for form in listed.get(id, ())]
        of_ancestors = [form for id in registry.ancestors(record.id) for form in listed[id]]
        derived = derived_forms(record, own, of_relatives, of_ancestors, bearers)
        if "education" in record.types:
            for system in filter(registry.is_umbrella, parents):
                derived += campus_forms(record, own, listed[system])
        names.append(own + derived)
        contexts.append(context_terms(record, own, of_relatives))
    names = _without_crowded_guesses(records, _without_specialists(records, names))
    every_form = list(chain.from_iterable(names))

    counts = Counter(t for own in listed.values() for t in {t for f in own for t in f.terms})
    for term in chain(*contexts, *(form.terms for form in every_form)):
        counts.setdefault(term, 0)
    ordered = sorted(counts, key=lambda term: (counts[term], term))
    terms = {term: number for number, term in enumerate(ordered)}
    listed_senses = [senses().get(term) for term in ordered]
    word_counts = Counter(word for form in every_form for word in form.words)
    numbered = {
        town.term
        for record in records
        if "education" in record.types
        for form in listed[record.id]
        if "univ" in form.terms
        for town, _ in numbered_towns(form)
    }
    words = {word: number for number, word in enumerate(sorted(word_counts))}
    rows = {record.id: row for row, record in enumerate(records)}

    tables = {
        "terms": Table(
            count=np.array([counts[term] for term in terms], np.int32),
            keyword=np.array([bool(sense and sense.label) for sense in listed_senses], np.bool_),
            proper=np.array([sense is None for sense in listed_senses], np.bool_),
            numbered=np.array([term in numbered for term in terms], np.bool_),
        ),
        "words": Table(count=np.array([word_counts[word] for word in words], np.int32)),
        "records": _records(records, answers, registry, rows),
        "sites": point_table(site_point(site) for record in records for site in record.sites),
        "forms": _forms(records, names, listed, registry),
        "form_words": Table(
            term=np.array([terms[term] for f in every_form for term in f.terms], np.int32),
            word=np.array([words[word] for f in every_form for word in f.words], np.int32),
            context=np.array(
                [
                    found.get(term, 0)
                    for group, found in zip(names, contexts, strict=True)
                    for form in group
                    for term in form.terms
                ],
                np.int8,
            ),
        ),
        "contexts": _mapping(
            (row, terms[term], context)
            for row, found in enumerate(contexts)
            for term, context in found.items()
        ),
        "relations": _mapping(_relations(records, registry, rows)),
    }
    tables["keys"], tables["postings"] = _postings(tables["forms"], tables["form_words"].term)
    return {
        **{key: array for name, table in tables.items() for key, array in table.pack(name).items()},
        **Rows.pack("vocabulary", [ordered, list(words), sorted(word[::-1] for word in words)]),
        **Rows.pack("form_names", (form.name for form in every_form)),
        **Rows.pack("profiles", ((r.name, registry.chain(r.id), r.successors) for r in records)),
        **Identifiers.pack(records, registry),
    }


def _without_specialists(
    records: Sequence[Organization], names: Sequence[list[Form]]
) -> list[list[Form]]:
    """ "Univ Frankfurt" is the city's general university, and not that of applied sciences."""
    by_city = [
        {naming(record, form) for form in forms if form.kind is Kind.BY_CITY}
        for record, forms in zip(records, names, strict=True)
    ]
    general = {row for row, own in enumerate(by_city) if own and is_general(records[row])}
    claimed = {name for row in general for name in by_city[row]}
    return [
        forms
        if row in general or claimed.isdisjoint(by_city[row])
        else [form for form in forms if form.kind is not Kind.BY_CITY]
        for row, forms in enumerate(names)
    ]


def _without_crowded_guesses(
    records: Sequence[Organization], names: Sequence[list[Form]]
) -> list[list[Form]]:
    owned = list(zip(records, names, strict=True))
    sharing = Counter(
        name
        for record, forms in owned
        for name in {naming(record, form) for form in forms if form.kind >= GUESSED}
    )
    return [
        [f for f in forms if f.kind < GUESSED or sharing[naming(record, f)] <= _MOST_SHARING]
        for record, forms in owned
    ]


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


def _forms(
    records: Sequence[Organization],
    names: Sequence[Sequence[Form]],
    listed: Mapping[str, Sequence[Form]],
    registry: Registry,
) -> Table:
    """A form is `inherited` if an ancestor bears it too, as a subsidiary bears its firm's name."""
    owned = [(row, form) for row, group in enumerate(names) for form in group]
    namings = [naming(records[row], form) for row, form in owned]
    above = [
        {form.terms for id in registry.chain(record.id) for form in listed[id]}
        for record in records
    ]
    inherited = [form.terms in above[row] for row, form in owned]
    bearers = {
        (name, row, is_inherited)
        for name, (row, form), is_inherited in zip(namings, owned, inherited, strict=True)
        if form.kind <= Kind.ACRONYM
    }
    in_country = Counter(name for name, _, _ in bearers)
    anywhere = Counter(terms for (_, terms), _, is_inherited in bearers if not is_inherited)
    sharing = Counter(name for name, _ in set(zip(namings, (row for row, _ in owned), strict=True)))
    return Table(
        record=np.array([row for row, _ in owned], np.int32),
        kind=np.array([form.kind for _, form in owned], np.int8),
        inherited=np.array(inherited, np.bool_),
        namesakes=np.array([anywhere[terms] for _, terms in namings], np.int32),
        local_namesakes=np.array([in_country[name] for name in namings], np.int32),
        sharing=np.array([sharing[name] for name in namings], np.int32),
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
        filed = np.stack([key, form, rarer - first, commoner - first, limit, needed])
        pieces.append(filed[:, needed | (forms.kind[form] < GUESSED)])
    entries = np.concatenate(pieces, axis=1)
    _, group, crowd = np.unique(entries[0], return_inverse=True, return_counts=True)
    entries = entries[:, crowd[group] <= entries[4]]
    key, form, rarer, commoner, _, needed = entries[:, np.argsort(entries[0], kind="stable")]
    keys, sizes = np.unique(key, return_counts=True)
    return Table(key=keys, **_ranges(sizes)), Table(
        form=form.astype(np.int32),
        rarer=rarer.astype(np.int8),
        commoner=commoner.astype(np.int8),
        rarest=needed.astype(np.bool_),
    )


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
