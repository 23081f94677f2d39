"""Lays each retrieved name over the string, word by word, and keeps the names that fit best."""

from dataclasses import dataclass

import numpy as np

from affilgraph.link.boosted_trees.contexts import Context
from affilgraph.link.boosted_trees.geography import FAR_KM, NEAR_KM, SAME_CITY_KM, distance_km
from affilgraph.link.boosted_trees.index import Index
from affilgraph.link.boosted_trees.names import GUESSED, Kind
from affilgraph.link.boosted_trees.query import Query, Role
from affilgraph.link.boosted_trees.ragged import Array, Groups, Table, pair_key, ranks, spread
from affilgraph.link.boosted_trees.vocabulary import Reading

_CREDIT = np.array([1, 1, 0.9, 0.95, 0.85, 0.8])
"""For each `Reading`, the share of a word's weight that it earns."""
_IMPLIED_CREDIT = 0.6
"""For a place in the name that is not written, but is where the address lies."""
_SEGMENT_STEP = 6
"""Crossing into another segment is like passing over this many tokens."""
_FAR = 1 << 20
_SURROUNDINGS = 8
_LEAST_COVERAGE_NEARBY = 0.4
_LEAST_COVERAGE = 0.5
_LEAST_COVERAGE_ABROAD = 0.9
_STREWN_MARGIN = 0.15
_LEAST_SHARE_ABROAD = 0.6
_TELLING_WEIGHT = 14.0
WHOLE = 0.99
"""The coverage of a name that has all its words, as the registry has them, in one segment."""
_COMPLETED = 0.9
_NAMES_PER_SEGMENT = 16
_WHOLE_NAMES_PER_WORD = 3
_CANDIDATES_PER_SEGMENT = 6
_DERIVED_PENALTY = 0.1
_DISORDER_PENALTY = 0.02
_LEAST_FIT = 0.35
_FIT_MARGIN = 0.35


@dataclass(frozen=True)
class Alignment:
    candidates: Table
    """A row for each organisation that a string may name, with its name that fits best."""
    words: Table
    """The words of those names: the `token` that each matches, if it is `found`."""
    extras: Table
    """The tokens in and around each span that the name does not account for."""


def align(hits: Table, query: Query, index: Index) -> Alignment:
    """Narrows the hits in three steps, each dearer for a row than the one before."""
    hits.segment = query.tokens.segment[hits.anchor]
    hits.record = index.forms.record[hits.form].astype(np.intp)
    hits.kind = index.forms.kind[hits.form]
    _compare_places(hits, query, index)
    # Outside its own country, a subsidiary's name means the firm above it.
    is_meant = (hits.country > 0) | (hits.city > 0) | ~index.forms.inherited[hits.form]
    hits = hits[np.flatnonzero(is_meant & ((hits.country >= 0) | hits.rarest))]

    words = _match_words(hits, query, index)
    by_name = Groups(words.owner, len(hits))
    hits.weight = by_name.sum(words.weight)
    hits.coverage = by_name.sum(words.weight * words.credit) / hits.weight
    is_loose = (hits.kind >= GUESSED) & (by_name.sum(~words.at_home) > 0)
    is_loose |= (hits.country < 0) & ~_fills_segment(hits, words, query)
    kept = np.flatnonzero((hits.coverage >= _least_coverage(hits, words)) & ~is_loose)
    promise = hits.coverage + 0.005 * hits.coverage * hits.weight + _place_bonus(hits)
    promise -= _DERIVED_PENALTY * (hits.kind > Kind.ACRONYM)
    kept = kept[_leading(hits[kept], promise[kept], _NAMES_PER_SEGMENT)]
    words, hits = _of_hits(words, kept, len(hits)), hits[kept]

    extras = _measure_fit(hits, words, query, index)
    candidates, kept = _best_names(hits, query, index)
    return Alignment(
        candidates, _of_hits(words, kept, len(hits)), _of_hits(extras, kept, len(hits))
    )


def _least_coverage(hits: Table, words: Table) -> Array:
    """The farther away an organisation is, the more of its name must be there."""
    is_near = (hits.city > 0) | (hits.distance <= NEAR_KM)
    least = np.where(is_near, _LEAST_COVERAGE_NEARBY, _LEAST_COVERAGE)
    # A name that has one word in its segment takes the others from the place.
    is_strewn = Groups(words.owner, len(hits)).sum(words.at_home) < 2
    return np.where(hits.country < 0, _LEAST_COVERAGE_ABROAD, least + _STREWN_MARGIN * is_strewn)


def _fills_segment(hits: Table, words: Table, query: Query) -> Array:
    """Whether a name accounts for much of its segment, as one abroad must."""
    tokens = query.tokens
    written = Groups(tokens.segment, len(query.segments)).sum(tokens.weight)[hits.segment]
    own = Groups(words.owner, len(hits)).sum(words.weight * words.at_home)
    fills: Array = (own >= _LEAST_SHARE_ABROAD * written) | (own >= _TELLING_WEIGHT)
    return fills


def _of_hits(rows: Table, kept: Array, hits: int) -> Table:
    """The rows whose `owner` is kept, of so many hits, with the owners numbered afresh."""
    owner = np.full(hits, -1)
    owner[kept] = np.arange(len(kept))
    rows = rows[np.flatnonzero(owner[rows.owner] >= 0)]
    rows.owner = owner[rows.owner]
    return rows


def _leading(hits: Table, score: Array, per_segment: int) -> Array:
    """The best of each segment and, as one may hold many names, the best whole ones at a word."""
    whole = hits.coverage > WHOLE
    at_anchor = ranks(hits.anchor, score + whole) < _WHOLE_NAMES_PER_WORD
    leading: Array = (ranks(hits.segment, score) < per_segment) | (whole & at_anchor)
    return leading


def _match_words(hits: Table, query: Query, index: Index) -> Table:
    """Gives each word of a name the token with its term that is nearest to where it belongs."""
    tokens, readings = query.tokens, query.readings
    first = index.forms.first[hits.form]
    owner, row = spread(first, index.forms.end[hits.form])
    term, anchor = index.form_words.term[row], hits.anchor[owner]
    expected = row + (hits.anchor - hits.position - first)[owner]
    home, string = hits.segment[owner], tokens.string[anchor]

    def cost(at: Array) -> Array:
        token = readings.token[at]
        steps = abs(token - expected) + _SEGMENT_STEP * abs(tokens.segment[token] - home)
        return np.where((readings.term[at] == term) & (tokens.string[token] == string), steps, _FAR)

    after = np.searchsorted(readings.key, pair_key(term, anchor))
    before, after = np.maximum(after - 1, 0), np.minimum(after, len(readings) - 1)
    cost_before, cost_after = cost(before), cost(after)
    at = np.where(cost_before < cost_after, before, after)
    found = np.minimum(cost_before, cost_after) < _FAR
    token = np.where(found, readings.token[at], anchor)
    reading = np.where(found, readings.reading[at], Reading.SAME)
    context = index.form_words.context[row]
    agreed = (
        Context.COUNTRY * (hits.country > 0)
        | Context.REGION * hits.region
        | Context.CITY * hits.city
    )
    at_home = found & (tokens.segment[token] == home)
    is_here = context & agreed[owner] != 0
    implied = ~found & (is_here | (expected >= query.segments.cut_at[home]))
    return Table(
        context=context,
        implied=implied,
        is_here=is_here,
        at_home=at_home,
        owner=owner,
        row=row,
        term=term,
        weight=index.vocabulary.weights[term],
        found=found,
        token=token,
        reading=reading,
        credit=found * _CREDIT[reading] * np.where(at_home, 1, 0.9) + _IMPLIED_CREDIT * implied,
    )


def _compare_places(hits: Table, query: Query, index: Index) -> None:
    """Adds `country` (-1 differs, 0 unknown, 1 agrees), `region`, `city` and `distance`.

    A record without a city is treated as one in another city, so that having one says nothing.
    """
    owner, site = spread(index.records.first[hits.record], index.records.end[hits.record])
    theirs = index.sites[site]
    ours = query.addresses[query.tokens.address[hits.anchor[owner]]]
    by_hit = Groups(owner, len(hits))
    known = (ours.country != 0) & (theirs.country != 0)
    at_home = known & (ours.country == theirs.country)
    distance = distance_km(ours, theirs)
    same_name = (at_home | ~known) & (ours.city != 0) & (ours.city == theirs.city)
    hits.country = np.where(by_hit.max(at_home), 1, -by_hit.max(known & ~ours.borrowed))
    hits.region = by_hit.max(at_home & (ours.region != 0) & (ours.region == theirs.region))
    hits.city = by_hit.max(same_name | (distance <= SAME_CITY_KM))
    hits.distance = -by_hit.max(-distance, empty=-FAR_KM)


def _place_bonus(hits: Table) -> Array:
    bonus: Array = 0.1 * hits.country + 0.05 * (
        hits.city + hits.region + (hits.distance <= NEAR_KM)
    )
    return bonus


def _measure_fit(hits: Table, words: Table, query: Query, index: Index) -> Table:
    """Adds the span (tokens `first` to `last`) and `fit`, a rough score. Returns the extras."""
    tokens, segments = query.tokens, query.segments
    by_name = Groups(words.owner, len(hits))
    length = np.bincount(words.owner, minlength=len(hits))
    close = abs(words.token - hits.anchor[words.owner]) <= length[words.owner]
    # The city that completes a name does not draw the units before it into the name.
    close &= (tokens.role[words.token] != Role.OTHER) | (
        abs(tokens.segment[words.token] - hits.segment[words.owner]) <= 1
    )
    words.in_span = words.at_home | (words.found & close)
    joined = words.reading == Reading.JOINED
    hits.first = -by_name.max(-words.token, words.in_span, -len(tokens))
    hits.last = by_name.max(words.token + joined, words.in_span)

    start = np.maximum(segments.first[tokens.segment[hits.first]], hits.first - _SURROUNDINGS)
    end = np.minimum(segments.end[tokens.segment[hits.last]], hits.last + 1 + _SURROUNDINGS)
    owner, token = spread(start, end)
    unused = np.ones(len(token), np.bool_)
    slot = (words.token + (np.cumsum(end - start) - end)[words.owner])[words.in_span]
    unused[slot] = unused[slot + joined[words.in_span]] = False
    # A postcode beside the city that completes a name is not a word too many.
    unused &= (tokens.role[token] != Role.OTHER) | (tokens.segment[token] == hits.segment[owner])
    extras = Table(owner=owner[unused], token=token[unused])
    record, translation = hits.record[extras.owner], tokens.translation[extras.token]
    extras.context = index.context(record, tokens.term[extras.token])
    places = np.flatnonzero(translation >= 0)
    extras.context[places] |= index.context(record[places], translation[places]) & Context.PLACE
    extras.weight = tokens.weight[extras.token] * np.where(tokens.digits[extras.token], 0.3, 1)

    # The address's own city completes a name even where another name has it first.
    words.in_place = (tokens.role[words.token] != Role.NAME) | (words.is_here & ~words.in_span)
    scattered = words.found & ~words.in_span & ~words.in_place
    hits.matched = by_name.sum(words.weight * words.credit * np.where(scattered, 0.5, 1))
    hits.unexplained = Groups(extras.owner, len(hits)).sum(
        extras.weight * np.where(extras.context == 0, 1, 0.2)
    )
    follows = words.found[1:] & words.found[:-1] & (words.owner[1:] == words.owner[:-1])
    turns = Groups(words.owner[1:], len(hits))
    hits.out_of_order = turns.sum(follows & (np.diff(words.token) < 0)) > 0
    hits.unbroken = turns.sum(follows & (np.diff(words.token) == 1)) == length - 1
    hits.unbroken &= by_name.sum(words.found) == length
    hits.scattered = by_name.max(scattered)
    hits.purity = hits.matched / (hits.matched + hits.unexplained)
    hits.fit = hits.matched / hits.weight * (0.6 + 0.4 * hits.purity) + _place_bonus(hits)
    return extras


def _best_names(hits: Table, query: Query, index: Index) -> tuple[Table, Array]:
    """Each organisation's best name among each segment's best organisations, and their rows."""
    hits.string = query.segments.string[hits.segment]
    hits.answer = index.records.answer[hits.record]
    _, candidate = np.unique(pair_key(hits.string, hits.answer), return_inverse=True)
    # Of names that fit equally well, a long one says more than an acronym.
    strength = hits.fit + 0.004 * np.minimum(hits.matched, 30)
    strength -= 0.001 * hits.kind + _DERIVED_PENALTY * (hits.scattered + (hits.kind > Kind.ACRONYM))
    is_best = ranks(candidate, strength - _DISORDER_PENALTY * hits.out_of_order) == 0
    by_candidate = Groups(candidate, len(hits))
    first = by_candidate.max(hits.first, is_best)[candidate]
    last = by_candidate.max(hits.last, is_best)[candidate]
    elsewhere = (hits.last < first) | (hits.first > last)
    hits.second_mention = by_candidate.max(hits.coverage, elsewhere)[candidate]
    hits.fuller_name = by_candidate.max(hits.matched, hits.coverage > _COMPLETED)[candidate]

    best = np.flatnonzero(is_best)
    hits, strength = hits[best], strength[best]
    leader = Groups(hits.segment, len(query.segments)).max(hits.fit)[hits.segment]
    hits.behind = leader - hits.fit
    hits.rank = ranks(hits.segment, strength)
    near_the_lead = (hits.behind <= _FIT_MARGIN) | (hits.coverage > WHOLE)
    keep = _leading(hits, strength, _CANDIDATES_PER_SEGMENT) & near_the_lead
    kept = np.flatnonzero(keep & (hits.fit >= _LEAST_FIT))
    return hits[kept], best[kept]
