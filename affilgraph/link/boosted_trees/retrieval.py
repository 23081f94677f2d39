"""Finds the registry names that share a rare term, or a pair of terms, with a string."""

import numpy as np

from affilgraph.link.boosted_trees.index import Index
from affilgraph.link.boosted_trees.names import GUESSED, LONGEST_NAME
from affilgraph.link.boosted_trees.query import Query, Role
from affilgraph.link.boosted_trees.ragged import Array, Groups, Table, find, pair_key, spread

_NEIGHBOURS = 4
_PLACE_WORDS = 4
_RARE = 8.0


def retrieve(query: Query, index: Index) -> Table:
    """A row for each place where a name may stand: the `form`, the token that is its `anchor`,
    the `position` in the name of the word that the anchor matches, and whether the name was found
    by its `rarest` terms."""
    readings = query.readings[np.argsort(query.readings.token, kind="stable")]
    a, b = _pairs(query, readings.token)
    swap = readings.term[a] > readings.term[b]
    a, b = np.where(swap, b, a), np.where(swap, a, b)
    tokens = query.tokens
    named = _may_name(tokens, readings.token[a], readings.token[b])
    a, b = a[named], b[named]
    at, found = find(index.keys.key, pair_key(readings.term[a], readings.term[b]))
    at, rarer, commoner = at[found], readings.token[a[found]], readings.token[b[found]]

    # A name is anchored at its rarest word, unless that is the city which completes it.
    by_rarer = tokens.role[rarer] <= tokens.role[commoner]
    hit, posting = spread(index.keys.first[at], index.keys.end[at])
    postings = index.postings
    is_apart = tokens.segment[rarer] != tokens.segment[commoner]
    kept = ~is_apart[hit] | (index.forms.kind[postings.form[posting]] < GUESSED)
    hit, posting = hit[kept], posting[kept]
    hits = Table(
        form=postings.form[posting],
        anchor=np.where(by_rarer, rarer, commoner)[hit],
        position=np.where(by_rarer[hit], postings.rarer[posting], postings.commoner[posting]),
    )
    # Keys that would have a name begin at the same token have found the same thing.
    beginning = hits.anchor - hits.position + LONGEST_NAME * tokens.string[hits.anchor]
    _, first, same = np.unique(
        pair_key(beginning, hits.form), return_index=True, return_inverse=True
    )
    hits = hits[first]
    hits.rarest = Groups(same, len(hits)).max(postings.rarest[posting]) > 0
    return hits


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
