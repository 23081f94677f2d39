"""What the trees know of a candidate by itself. No feature tells which organisation it is."""

from collections.abc import Iterator

import numpy as np

from affilgraph.link.boosted_trees.alignment import WHOLE, Alignment
from affilgraph.link.boosted_trees.contexts import Context
from affilgraph.link.boosted_trees.index import TYPES, Index
from affilgraph.link.boosted_trees.names import GUESSED, Kind
from affilgraph.link.boosted_trees.query import Query, Role
from affilgraph.link.boosted_trees.ragged import Array, Groups, Table, spread
from affilgraph.link.boosted_trees.tokens import Gap
from affilgraph.link.boosted_trees.vocabulary import Reading

Features = Iterator[tuple[str, Array]]
_CLOSE_GAPS = (Gap.NOTHING, Gap.SPACE, Gap.HYPHEN)
_LITTLE_KNOWN, _FAMOUS = 5, 20
"""In outside ids and ROR relatives together. A new record with none is no worse than most."""


def describe(alignment: Alignment, query: Query, index: Index) -> dict[str, Array]:
    groups = (_name, _coverage, _spelling, _order, _extras, _edges, _position, _place, _record)
    return {
        name: values.astype(np.float32)
        for group in groups
        for name, values in group(alignment, query, index)
    }


def _name(alignment: Alignment, query: Query, index: Index) -> Features:
    """How telling the name is, whatever the string says."""
    candidates, words = alignment.candidates, alignment.words
    by_name = Groups(words.owner, len(candidates))
    yield "name_kind", index.forms.kind[candidates.form]
    yield "name_words", by_name.sum(np.ones(len(words)))
    yield "name_weight", candidates.weight
    yield "name_has_keyword", by_name.max(index.terms.keyword[words.term])
    yield "namesakes", index.forms.namesakes[candidates.form]
    yield "local_namesakes", index.forms.local_namesakes[candidates.form]
    yield "sharing", index.forms.sharing[candidates.form]
    yield "longer_names", index.forms.longer[candidates.form]
    yield "guessed", index.forms.kind[candidates.form] >= GUESSED


def _coverage(alignment: Alignment, query: Query, index: Index) -> Features:
    """How much of the name is in the string, and where."""
    candidates, words = alignment.candidates, alignment.words
    by_name = Groups(words.owner, len(candidates))
    share = words.weight / candidates.weight[words.owner]
    proper, missing = index.terms.proper[words.term], ~words.found
    in_place = words.found & ~words.at_home & words.in_place
    is_place = words.context & Context.PLACE != 0
    yield "fit", candidates.fit
    yield "fit_behind", candidates.behind
    yield "fit_rank", candidates.rank
    yield "second_mention", candidates.second_mention
    yield "fuller_name", np.maximum(candidates.fuller_name - candidates.matched, 0)
    yield "coverage", candidates.matched / candidates.weight
    yield "matched_weight", candidates.matched
    yield "matched_proper", by_name.sum(words.weight * (words.found & proper))
    yield "matched_rarest", by_name.max(words.weight, words.found)
    yield "matched_place", by_name.sum(share * (words.found & is_place))
    yield "share_at_home", by_name.sum(share * words.at_home)
    yield "share_in_place", by_name.sum(share * in_place)
    yield "share_scattered", by_name.sum(share * (words.found & ~words.in_span & ~in_place))
    yield "missing_words", by_name.sum(missing)
    yield "missing_rarest", by_name.max(words.weight, missing & ~is_place)
    yield "missing_proper", by_name.sum(missing & proper & ~is_place)
    yield "missing_keywords", by_name.sum(missing & index.terms.keyword[words.term])
    yield "missing_ordinal", by_name.sum(missing & index.terms.ordinal[words.term])
    yield "missing_place", by_name.sum(share * (missing & is_place & ~words.implied))
    yield "implied_place", by_name.sum(share * words.implied)
    yield (
        "missing_relative",
        by_name.sum(share * (missing & (words.context & Context.RELATIVE != 0))),
    )
    position = words.row - index.forms.first[candidates.form][words.owner]
    yield "missing_first", by_name.max(missing & (position == 0))
    last_found = by_name.max(position, words.found)
    yield "missing_before_the_end", by_name.sum(missing & (position < last_found[words.owner]))


def _spelling(alignment: Alignment, query: Query, index: Index) -> Features:
    """How closely the matched words are written to the registry's."""
    candidates, words = alignment.candidates, alignment.words
    by_name = Groups(words.owner, len(candidates))
    share = words.weight * words.found
    share /= by_name.sum(share)[words.owner]
    identical = query.tokens.word[words.token] == index.form_words.word[words.row]
    yield "identical", by_name.sum(share * identical)
    yield "recut", by_name.sum(share * np.isin(words.reading, (Reading.JOINED, Reading.SPLIT)))
    yield "translated", by_name.sum(share * (words.reading == Reading.TRANSLATED))
    yield "abbreviated", by_name.sum(share * (words.reading == Reading.ABBREVIATED))
    yield "misspelt", by_name.sum(share * (words.reading == Reading.MISSPELT))
    yield "capitals", by_name.sum(share * query.tokens.capitals[words.token])
    yield "span_letters", query.tokens.end[candidates.last] - query.tokens.start[candidates.first]
    yield "has_number", by_name.max(words.found & query.tokens.digits[words.token])


def _order(alignment: Alignment, query: Query, index: Index) -> Features:
    """Whether the matched words come in the name's order, and in one piece."""
    candidates, words = alignment.candidates, alignment.words
    owner, token = words.owner[words.found], words.token[words.found]
    by_name = Groups(owner[1:], len(candidates))
    step = np.where(owner[1:] == owner[:-1], np.diff(token), 1)
    yield "steps_back", by_name.sum(step < 0)
    yield "steps_over", by_name.sum(step > 1)
    yield "unbroken", candidates.unbroken
    segment = query.tokens.segment
    yield "segments_spanned", segment[candidates.last] - segment[candidates.first]


def _extras(alignment: Alignment, query: Query, index: Index) -> Features:
    """What the string has, in and around the span, that the name has not."""
    candidates, extras, tokens = alignment.candidates, alignment.extras, query.tokens
    by_name = Groups(extras.owner, len(candidates))
    before = extras.token < candidates.first[extras.owner]
    after = extras.token > candidates.last[extras.owner]
    foreign = extras.context == 0
    weight = extras.weight * foreign
    yield "purity", candidates.purity
    is_listed = index.forms.kind[candidates.form] < Kind.ACRONYM
    yield "exact", is_listed & candidates.unbroken & (by_name.sum(np.ones(len(extras))) == 0)
    yield "extra_words", by_name.sum(np.ones(len(extras)))
    yield "extra_before", by_name.sum(weight * before)
    yield "extra_after", by_name.sum(weight * after)
    yield "extra_inside", by_name.sum(weight * ~(before | after))
    yield "extra_proper", by_name.sum(foreign & tokens.proper[extras.token])
    yield "extra_keywords", by_name.sum(foreign & tokens.keyword[extras.token])
    is_ordinary = foreign & ~tokens.proper[extras.token] & ~tokens.keyword[extras.token]
    is_ordinary &= ~tokens.digits[extras.token]
    yield "extra_ordinary", by_name.sum(is_ordinary)
    yield "extra_ordinary_before", by_name.sum(is_ordinary & ~after)
    term = tokens.term[extras.token]
    yield "extra_subjects", by_name.sum((term >= 0) & index.terms.subject[term])
    yield "extra_schooling", by_name.sum((term >= 0) & index.terms.schooling[term])
    yield "extra_ordinal", by_name.sum(_is_other_ordinal(extras, query))
    ends_name = extras.token == candidates.last[extras.owner] + 1
    yield "other_number_of_town", by_name.sum(ends_name & _numbers_town(extras, query, index))
    yield "extra_is_place", by_name.sum(extras.context & Context.PLACE != 0)
    yield (
        "extra_is_own",
        by_name.sum(extras.weight * (extras.context & ~Context.RELATIVE == Context.OWN_NAME)),
    )
    yield "extra_is_relative", by_name.sum(extras.weight * (extras.context == Context.RELATIVE))


def _is_other_ordinal(extras: Table, query: Query) -> Array:
    """Whether each extra is a small number that none of the organisation's names has."""
    found: Array = query.tokens.ordinal[extras.token] & (extras.context & Context.OWN_NAME == 0)
    return found


def _numbers_town(extras: Table, query: Query, index: Index) -> Array:
    """Whether each extra is such a number, after a town that numbers its universities."""
    town = query.tokens.term[extras.token - 1]
    follows = np.isin(query.tokens.gap[extras.token], _CLOSE_GAPS) & (town >= 0)
    found: Array = _is_other_ordinal(extras, query) & follows & index.terms.numbered[town]
    return found


def _edges(alignment: Alignment, query: Query, index: Index) -> Features:
    """Whether a name could begin and end where the span does."""
    candidates, tokens = alignment.candidates, query.tokens
    gaps = np.append(tokens.gap, Gap.EDGE)
    kinds = np.append(1 + tokens.proper + 2 * tokens.keyword + 3 * tokens.digits, 0)
    gap_before, gap_after = gaps[candidates.first], gaps[candidates.last + 1]
    owner, token = spread(candidates.first + 1, candidates.last + 1)
    yield "gap_inside", Groups(owner, len(candidates)).max(gaps[token])
    yield "gap_before", gap_before
    yield "gap_after", gap_after
    yield "opens_with_keyword", tokens.keyword[candidates.first]
    yield "word_before", kinds[candidates.first - 1] * (gap_before != Gap.EDGE)
    yield "word_after", kinds[candidates.last + 1] * (gap_after != Gap.EDGE)


def _position(alignment: Alignment, query: Query, index: Index) -> Features:
    """What the parser made of the segment, and of the rest of the string."""
    candidates, segments = alignment.candidates, query.segments
    yield "role", segments.role[candidates.segment]
    yield "label", segments.label[candidates.segment]
    yield "cut_short", segments.is_cut[candidates.segment]
    is_name = segments.role == Role.NAME
    names = Groups(segments.string, len(query.texts)).sum(is_name)
    names_so_far = np.cumsum(is_name) - (np.cumsum(names) - names)[segments.string]
    yield "parts_before", (names_so_far - is_name)[candidates.segment]
    yield "parts_after", names[candidates.string] - names_so_far[candidates.segment]


def _place(alignment: Alignment, query: Query, index: Index) -> Features:
    """How the address's place compares with the organisation's."""
    candidates = alignment.candidates
    address = query.tokens.address[candidates.anchor]
    yield "country", candidates.country
    yield "region", candidates.region
    yield "city", candidates.city
    yield "distance", candidates.distance
    borrowed = query.addresses.borrowed[address]
    yield "address_has_city", (query.addresses.city[address] != 0) & ~borrowed


def _record(alignment: Alignment, query: Query, index: Index) -> Features:
    """What kind of organisation it is. How well known it is must not count against a new one."""
    record = alignment.candidates.record
    for bit, type in enumerate(TYPES):
        yield type, index.records.types[record] >> bit & 1
    # Only where the words alone leave doubt: then a well-known organisation is the likely one.
    candidates = alignment.candidates
    kind = index.forms.kind[candidates.form]
    unplaced = (kind == Kind.ACRONYM) & (candidates.country == 0)
    yield "listings_of_bare_acronym", np.where(unplaced, index.records.listings[record], -1)
    is_written_out = (kind < Kind.ACRONYM) & (candidates.coverage > WHOLE)
    is_plain = is_written_out & (candidates.purity > WHOLE) & (candidates.country > 0)
    renown = index.records.listings[record] + index.records.relatives[record]
    yield "renown_in_doubt", np.where(is_plain, -1, renown.clip(_LITTLE_KNOWN, _FAMOUS))
    yield "status", index.records.status[record]
    yield "umbrella", index.records.umbrella[record]
    yield "parents", index.records.parents[record]
