"""Builds the arrays of an `Index` from a registry."""

from collections.abc import Callable, Sequence
from functools import partial
from itertools import chain, combinations, compress

import numpy as np

from affilgraph.aside import aside, has_second_core
from affilgraph.link.boosted_trees.identifiers import Identifiers
from affilgraph.link.boosted_trees.lookup import hashed, look_up
from affilgraph.link.boosted_trees.names import GUESSED, Kind
from affilgraph.link.boosted_trees.ragged import Array, Groups, Table, pair_key
from affilgraph.link.boosted_trees.shares import Share, Source, read_share
from affilgraph.link.boosted_trees.tokens import is_ordinal
from affilgraph.link.boosted_trees.variants import word_class
from affilgraph.parse.lexicon import senses
from affilgraph.ror.arrays import Arrays, Rows
from affilgraph.ror.registry import Registry

_KEY_TERMS = 4
"""A name is filed under pairs of this many of its rarest terms."""
_CROWDED_PAIR = 25
_CROWDED_TERM = 6
_MOST_SHARING = 3
"""A guessed form that more organisations of a country share names none of them."""
_WORTH_A_PROCESS = 10_000
"""In records."""


def compile_index(
    registry: Registry, advance: Callable[[int], None] = lambda steps: None
) -> Arrays:
    """Compile the index of a registry's names. `advance` is told how many records are done."""
    rows = range(len(registry))
    if len(rows) < _WORTH_A_PROCESS or not has_second_core():
        return join_shares([read_share(registry.arrays, rows, advance)], registry)
    ours, theirs = rows[: len(rows) // 2], rows[len(rows) // 2 :]
    with aside(partial(read_share, registry.arrays, theirs)) as wait:
        shares = [read_share(registry.arrays, ours, lambda steps: advance(2 * steps)), wait()]
    advance(len(theirs) - len(ours))
    return join_shares(shares, registry)


def join_shares(shares: Sequence[Share], registry: Registry) -> Arrays:
    """The index of shares that together hold all the records, in order."""
    terms, term_numbers = _merged([share.terms for share in shares])
    words, word_numbers = _merged([share.words for share in shares])
    for share, term, word in zip(shares, term_numbers, word_numbers, strict=True):
        share.form_words.term = term[share.form_words.term]
        share.form_words.word = word[share.form_words.word]
        share.contexts.term = term[share.contexts.term]
    records, sites, forms, form_words, contexts, relations = (
        Table.stack([getattr(share, name) for share in shares])
        for name in ("records", "sites", "forms", "form_words", "contexts", "relations")
    )
    _add_ranges(records, records.sites)
    records.country = np.append(sites.country, np.uint32(0))[records.first] * (records.sites > 0)

    _add_namings(forms, form_words, records.country)
    kept = _telling_forms(forms, records)
    forms, form_words = forms[kept], form_words[np.repeat(kept, forms.size)]
    _add_ranges(forms, forms.size)
    _count_namesakes(forms)

    owners = np.repeat(forms.record, forms.size)
    is_listed = np.repeat(forms.source == Source.LISTED, forms.size)
    counts = _bearers(form_words.term[is_listed], owners[is_listed], len(terms))
    terms, counts = _number_by_rarity(terms, counts, form_words, contexts)
    words, word_counts = _words_in_use(words, form_words)
    contexts = _mapping(contexts.record, contexts.term, contexts.value)
    form_words.context = look_up(contexts, pair_key(owners, form_words.term))

    keys, postings = _postings(forms, form_words.term)
    # Beside a posting, these cost no look-up in another table.
    postings.kind = forms.kind[postings.form].astype(np.int8)
    postings.country = (records.country * (records.sites == 1))[forms.record[postings.form]]
    tables = {
        "terms": _terms(terms, counts, set().union(*(share.numbered_towns for share in shares))),
        "words": Table(count=word_counts.astype(np.int32)),
        "records": records,
        "sites": sites,
        "forms": _stored(forms),
        "form_words": form_words,
        "contexts": contexts,
        "relations": _mapping(relations.record, relations.other, relations.value),
        "keys": keys,
        "postings": postings,
    }
    form_names = chain.from_iterable(share.form_names for share in shares)
    return {
        **{key: array for name, table in tables.items() for key, array in table.pack(name).items()},
        **Rows.pack("vocabulary", [terms, words, sorted(word[::-1] for word in words)]),
        **Rows.pack("form_names", compress(form_names, kept.tolist())),
        **Rows.pack("profiles", chain.from_iterable(share.profiles for share in shares)),
        **Identifiers.pack(chain.from_iterable(share.identifiers for share in shares), registry),
    }


def _merged(lists: Sequence[list[str]]) -> tuple[list[str], list[Array]]:
    """The strings of all the lists in order, and where those of each list stand among them."""
    merged = sorted(dict.fromkeys(chain.from_iterable(lists)))
    numbers = {string: number for number, string in enumerate(merged)}
    return merged, [np.fromiter(map(numbers.__getitem__, own), np.int32) for own in lists]


def _add_namings(forms: Table, form_words: Table, countries: Array) -> None:
    """Number each form's `wording`, its terms in any order, and its `naming`, that in a country.

    Also count the records with a `longer` name that opens with the wording.
    """
    # Two sets of terms are told apart by their sums of random 64-bit numbers.
    marks = np.random.default_rng(0).integers(1 << 63, size=form_words.term.max(initial=0) + 1)
    sums = np.append(0, marks[form_words.term].cumsum())
    end = forms.size.cumsum()
    owner = np.repeat(np.arange(len(forms)), forms.size)
    _, opening = np.unique(sums[1:] - sums[end - forms.size][owner], return_inverse=True)
    forms.wording = opening[end - 1]
    forms.initial = form_words.term[end - forms.size]
    goes_on = (forms.source == Source.LISTED)[owner] & (opening != forms.wording[owner])
    forms.longer = _bearers(opening[goes_on], forms.record[owner[goes_on]], len(owner))[
        forms.wording
    ]
    in_country = pair_key(forms.wording, countries[forms.record])
    _, forms.naming = np.unique(in_country, return_inverse=True)


def _telling_forms(forms: Table, records: Table) -> Array:
    """Which forms to keep: not those that are another's name, or that too many share."""
    by_naming = Groups(forms.naming, len(forms))
    is_listed = forms.source == Source.LISTED
    is_taken = by_naming.max(is_listed)[forms.naming] > 0
    # "Washington University" is not taken by the University of Washington.
    in_order = pair_key(forms.naming, forms.initial)
    is_taken &= (forms.kind != Kind.UNPLACED) | np.isin(in_order, in_order[is_listed])
    kept: Array = ~(is_taken & (forms.source == Source.GUESSED))

    # "Univ Frankfurt" is the city's general university, and not that of applied sciences.
    by_city, is_general = kept & (forms.kind == Kind.BY_CITY), records.general[forms.record] > 0
    is_claimed = by_city & (by_naming.max(by_city & is_general)[forms.naming] > 0)
    gives_way = Groups(forms.record, len(records)).max(is_claimed)[forms.record] > 0
    kept &= ~(by_city & gives_way & ~is_general)

    guessed = kept & (forms.kind >= GUESSED) & (forms.kind != Kind.SCHOOL)
    sharing = _bearers(forms.naming[guessed], forms.record[guessed], len(forms))
    kept &= ~(guessed & (sharing[forms.naming] > _MOST_SHARING))
    return kept


def _count_namesakes(forms: Table) -> None:
    """A form that is `inherited`, as a subsidiary bears its firm's name, is no namesake abroad."""
    size = max(forms.naming.max(initial=0), forms.wording.max(initial=0)) + 1
    listed = forms[forms.kind <= Kind.ACRONYM]
    own = listed[listed.inherited == 0]
    forms.namesakes = _bearers(own.wording, own.record, size)[forms.wording]
    forms.local_namesakes = _bearers(listed.naming, listed.record, size)[forms.naming]
    forms.sharing = _bearers(forms.naming, forms.record, size)[forms.naming]


def _bearers(value: Array, record: Array, size: int) -> Array:
    """How many records bear each of the values below `size`."""
    pairs = np.sort(pair_key(value, record))
    return np.bincount(pairs[np.diff(pairs, prepend=-1) != 0] >> 32, minlength=size).astype(
        np.int32
    )


def _number_by_rarity(terms: list[str], counts: Array, *tables: Table) -> tuple[list[str], Array]:
    """Number the `term` of the tables afresh, and return the terms in use with their counts."""
    used = np.flatnonzero(np.bincount(np.concatenate([table.term for table in tables])))
    used = used[np.argsort(counts[used], kind="stable")]
    numbers = np.zeros(len(terms), np.int32)
    numbers[used] = np.arange(len(used))
    for table in tables:
        table.term = numbers[table.term]
    return [terms[term] for term in used.tolist()], counts[used]


def _words_in_use(words: list[str], form_words: Table) -> tuple[list[str], Array]:
    """Number the words of the forms afresh, and return them with their counts."""
    counts = np.bincount(form_words.word, minlength=len(words))
    form_words.word = (np.cumsum(counts > 0, dtype=np.int32) - 1)[form_words.word]
    return list(compress(words, counts.tolist())), counts[counts > 0]


def _terms(terms: Sequence[str], counts: Array, numbered_towns: set[str]) -> Table:
    listed = list(map(senses().get, terms))
    return Table(
        count=counts,
        keyword=np.array([bool(sense and sense.label) for sense in listed], np.bool_),
        proper=np.array([sense is None for sense in listed], np.bool_),
        subject=np.array([term in word_class("subject") for term in terms], np.bool_),
        schooling=np.array([term in word_class("schooling") for term in terms], np.bool_),
        ordinal=np.array(list(map(is_ordinal, terms)), np.bool_),
        numbered=np.array([term in numbered_towns for term in terms], np.bool_),
    )


def _stored(forms: Table) -> Table:
    return Table(
        record=forms.record,
        kind=forms.kind.astype(np.int8),
        inherited=forms.inherited > 0,
        namesakes=forms.namesakes,
        local_namesakes=forms.local_namesakes,
        sharing=forms.sharing,
        longer=forms.longer,
        first=forms.first,
        end=forms.end,
    )


def _postings(forms: Table, terms: Array) -> tuple[Table, Table]:
    """Files each name under its rarest pair of terms, and under other keys that few names share.

    So a name is found with a word missing or misspelt, unless all its words are common.
    """
    owner = np.repeat(np.arange(len(forms)), forms.size)
    by_rarity = np.argsort(pair_key(owner, terms), kind="stable")
    pieces = []
    for a, b in [(0, 0), (1, 1), *combinations(range(_KEY_TERMS), 2)]:
        needed = (a == 0) & (b == np.minimum(forms.size - 1, 1))
        form = np.flatnonzero((forms.size > b) & (needed | (forms.kind < GUESSED)))
        first = forms.first[form]
        rarer, commoner = by_rarity[first + a], by_rarity[first + b]
        pieces.append(
            Table(
                key=pair_key(terms[rarer], terms[commoner]),
                form=form.astype(np.int32),
                rarer=(rarer - first).astype(np.int8),
                commoner=(commoner - first).astype(np.int8),
                rarest=needed[form],
                limit=np.full(len(form), _CROWDED_TERM if a == b else _CROWDED_PAIR, np.int8),
            )
        )
    filed = Table.stack(pieces)
    filed = filed[np.argsort(filed.key, kind="stable")]
    _, crowds = np.unique(filed.key, return_counts=True)
    filed = filed[filed.rarest | (np.repeat(crowds, crowds) <= filed.limit)]
    key, sizes = np.unique(filed.key, return_counts=True)
    keys = Table(key=key)
    _add_ranges(keys, sizes)
    return hashed(keys), Table(
        form=filed.form, rarer=filed.rarer, commoner=filed.commoner, rarest=filed.rarest
    )


def _mapping(first: Array, second: Array, value: Array) -> Table:
    """Pairs of numbers to the greatest value given for them."""
    keys, same = np.unique(pair_key(first, second), return_inverse=True)
    return hashed(Table(key=keys, value=Groups(same, len(keys)).max(value).astype(np.int8)))


def _add_ranges(table: Table, lengths: Array) -> None:
    table.end = lengths.cumsum(dtype=np.int32)
    table.first = (table.end - lengths).astype(np.int32)
