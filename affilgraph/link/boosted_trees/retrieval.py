"""Finds the registry names that share a rare term, or a pair of terms, with a string."""

import numpy as np

from affilgraph.link.boosted_trees.index import Index
from affilgraph.link.boosted_trees.lookup import find
from affilgraph.link.boosted_trees.names import GUESSED, LONGEST_NAME, Kind
from affilgraph.link.boosted_trees.query import Query, Role
from affilgraph.link.boosted_trees.ragged import Array, Groups, Table, pair_key, spread
from affilgraph.link.boosted_trees.vocabulary import Reading

_NEIGHBOURS = 4
_PLACE_WORDS = 4
_RARE = 8.0


def retrieve(query: Query, index: Index) -> Table:
    """A row for each place where a name may stand: the `form`, the token that is its `anchor`,
    the `position` in the name of the word that the anchor matches, and whether the name was found
    by its `rarest` terms."""
    tokens, postings = query.tokens, index.postings
    keys = _find_keys(query, index)
    key, posting = spread(index.keys.first[keys.row], index.keys.end[keys.row])
    kept = np.flatnonzero(_may_stand(keys, key, posting, index))
    key, posting = key[kept], posting[kept]
    hits = Table(
        form=postings.form[posting].astype(np.intp),
        anchor=keys.anchor[key],
        position=np.where(keys.by_rarer[key], postings.rarer[posting], postings.commoner[posting]),
    )
    # Keys that would have a name begin at the same token have found the same thing.
    beginning = hits.anchor - hits.position + LONGEST_NAME * tokens.string[hits.anchor]
    _, first, same = np.unique(
        pair_key(beginning, hits.form), return_index=True, return_inverse=True
    )
    hits = hits[first]
    hits.rarest = Groups(same, len(hits)).max(postings.rarest[posting]) > 0
    return hits


def _find_keys(query: Query, index: Index) -> Table:
    """The strings' pairs of terms that have a `row` in the index's keys, and how each stands."""
    tokens = query.tokens
    readings = query.readings[np.argsort(query.readings.token, kind="stable")]
    a, b = _pairs(query, readings.token)
    named = np.flatnonzero(_may_name(tokens, readings.token[a], readings.token[b]))
    a, b = a[named], b[named]
    swap = readings.term[a] > readings.term[b]
    a, b = np.where(swap, b, a), np.where(swap, a, b)
    found, row = find(index.keys, pair_key(readings.term[a], readings.term[b]))
    a, b = a[found], b[found]
    rarer, commoner = readings.token[a], readings.token[b]
    # A name is anchored at its rarest word, unless that is the city which completes it.
    by_rarer = tokens.role[rarer] <= tokens.role[commoner]
    anchor = np.where(by_rarer, rarer, commoner)
    addresses = query.addresses
    return Table(
        row=row,
        by_rarer=by_rarer,
        anchor=anchor,
        is_apart=tokens.segment[rarer] != tokens.segment[commoner],
        is_lone_word=(a == b) & (query.segments.size[tokens.segment[anchor]] > 1),
        is_guess=(a == b) & (readings.reading[a] > Reading.JOINED),
        country=np.where(addresses.borrowed, 0, addresses.country)[tokens.address[anchor]],
    )


def _may_stand(keys: Table, key: Array, posting: Array, index: Index) -> Array:
    """Whether a name that is filed under a key is worth aligning. Most are abroad, and are not."""
    ours, theirs = keys.country[key], index.postings.country[posting]
    kind, is_apart = index.postings.kind[posting], keys.is_apart[key]
    is_abroad = (ours != theirs) & (ours != 0) & (theirs != 0)
    is_faint = is_apart | keys.is_lone_word[key] | ~index.postings.rarest[posting]
    is_loose = (is_apart & (kind >= GUESSED)) | (keys.is_guess[key] & (kind == Kind.ACRONYM))
    may_stand: Array = ~(is_abroad & is_faint) & ~is_loose
    return may_stand


def _may_name(tokens: Table, a: Array, b: Array) -> Array:
    """A street and a town make no name, but the parser may take a name for either."""
    acronym = tokens.capitals & (tokens.end - tokens.start > 2) & (tokens.weight > _RARE)
    in_name = (tokens.role < Role.OTHER) | acronym
    ordinary = ~tokens.proper
    phrase = (a != b) & (tokens.segment[a] == tokens.segment[b]) & (ordinary[a] | ordinary[b])
    may_name: Array = in_name[a] | in_name[b] | phrase
    return may_name


def _pairs(query: Query, token: Array) -> tuple[Array, Array]:
    """Pairs each reading with those just after it, with its address's place, and with itself."""
    tokens = query.tokens
    readings = np.arange(len(token))
    string_end = np.searchsorted(tokens.string, tokens.string[token], "right")
    reach = np.minimum(token + 1 + _NEIGHBOURS, string_end)
    near_a, near_b = spread(np.searchsorted(token, token + 1), np.searchsorted(token, reach))

    in_name = tokens.role[token] == Role.NAME
    places = np.flatnonzero(~in_name & tokens.proper[token])
    named = np.flatnonzero(in_name)
    first = np.searchsorted(token[places], reach[named])
    end = np.searchsorted(token[places], string_end[named])
    far_a, far_b = spread(first, np.minimum(end, first + _PLACE_WORDS))
    return (
        np.concatenate([near_a, named[far_a], readings]),
        np.concatenate([near_b, places[far_b], readings]),
    )
