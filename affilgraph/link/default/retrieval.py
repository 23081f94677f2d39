"""Finds the registry names that share a rare term, or a pair of terms, with a string."""

import numpy as np

from affilgraph.link.default.index import Index
from affilgraph.link.default.query import Query, Role
from affilgraph.link.default.ragged import Array, Table, find, pair_key, spread

_NEIGHBOURS = 4
_PLACE_WORDS = 4


def retrieve(query: Query, index: Index) -> Table:
    """A row for each name and segment: the `form`, the token that is its `anchor`, and the
    `position` in the name of the word which that token matches."""
    readings = query.readings[np.argsort(query.readings.token, kind="stable")]
    a, b = _pairs(query, readings.token)
    swap = readings.term[a] > readings.term[b]
    a, b = np.where(swap, b, a), np.where(swap, a, b)
    at, found = find(index.keys.key, pair_key(readings.term[a], readings.term[b]))
    at, rarer, commoner = at[found], readings.token[a[found]], readings.token[b[found]]

    # A name is anchored at its rarest word, unless that is the city which completes it.
    by_rarer = query.tokens.role[rarer] <= query.tokens.role[commoner]
    hit, posting = spread(index.keys.first[at], index.keys.end[at])
    postings = index.postings
    hits = Table(
        form=postings.form[posting],
        anchor=np.where(by_rarer, rarer, commoner)[hit],
        position=np.where(by_rarer[hit], postings.rarer[posting], postings.commoner[posting]),
    )
    segment = query.tokens.segment[hits.anchor]
    return hits[np.unique(pair_key(segment, hits.form), return_index=True)[1]]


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
