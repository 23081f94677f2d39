"""What the trees know of a candidate beside the others for the same string."""

import numpy as np
from rapidfuzz import fuzz, process

from affilgraph.link.boosted_trees.alignment import WHOLE
from affilgraph.link.boosted_trees.contexts import Context
from affilgraph.link.boosted_trees.features import Features
from affilgraph.link.boosted_trees.index import TYPES, Index, Relation
from affilgraph.link.boosted_trees.names import Kind
from affilgraph.link.boosted_trees.query import Query
from affilgraph.link.boosted_trees.ragged import Array, Groups, Table, ranks, spread
from affilgraph.parse.words import fold

_CLOSE_RIVAL = 0.25
_SLIGHT_LEAD = 0.02


def compare(finalists: Table, query: Query, index: Index) -> dict[str, Array]:
    """`finalists` are sorted by string, and have the `chance` that the first trees gave them."""
    return {
        name: values.astype(np.float32)
        for group in (_others, _namesakes, _company, _renown, _text)
        for name, values in group(finalists, query, index)
    }


def pairs(candidates: Table) -> tuple[Array, Array]:
    """Every two different rows of one string, both ways round."""
    string = candidates.string
    one, other = spread(np.searchsorted(string, string), np.searchsorted(string, string, "right"))
    return one[one != other], other[one != other]


def overlap(candidates: Table, one: Array, other: Array) -> Array:
    """Whether the two rows of each pair claim some of the same words."""
    first, last = candidates.first, candidates.last
    shared: Array = (first[one] <= last[other]) & (first[other] <= last[one])
    return shared


def _others(finalists: Table, query: Query, index: Index) -> Features:
    """Rivals claim the same words. Companions are named elsewhere in the string."""
    one, other = pairs(finalists)
    by_one = Groups(one, len(finalists))
    first, last, chance = finalists.first, finalists.last, finalists.chance[other]
    rival = overlap(finalists, one, other)
    around = (first[other] <= first[one]) & (last[one] <= last[other])
    within = (first[one] <= first[other]) & (last[other] <= last[one])
    relation = index.relation(finalists.answer[one], finalists.answer[other])
    close = chance >= _CLOSE_RIVAL * finalists.chance[one]
    best_rival = by_one.max(chance, rival)
    yield "chance", finalists.chance
    yield "chance_rank", ranks(finalists.string, finalists.chance)
    yield "lead", finalists.chance - best_rival
    yield "share", finalists.chance / (finalists.chance + by_one.sum(chance * rival))
    yield "rival", best_rival
    yield "rival_around", by_one.max(chance, around & ~within)
    is_whole = (finalists.coverage[other] > WHOLE) & (finalists.country[other] >= 0)
    yield "whole_name_around", by_one.max(is_whole & around & ~within)
    is_stranger = finalists.unbroken[other] & (relation == Relation.NONE)
    yield "stranger_around", by_one.max(chance, is_stranger & around & ~within)
    yield "whole_around_rival", by_one.max(within & ~around) * (finalists.coverage > WHOLE)
    yield (
        "rival_has_fuller_name",
        by_one.max(finalists.fuller_name[other] - finalists.fuller_name[one], rival & close, -10),
    )
    yield "rival_within", by_one.max(chance, within & ~around)
    yield "rival_fits_better", by_one.max(finalists.fit[other] - finalists.fit[one], rival, -1)
    yield (
        "rival_says_more",
        by_one.max((finalists.matched[other] - finalists.matched[one]) * chance, rival, -10),
    )
    yield (
        "rival_is_nearer",
        by_one.max(chance, rival & (finalists.city[other] > finalists.city[one])),
    )
    yield "companion_before", by_one.max(chance, last[other] < first[one])
    yield "companion_after", by_one.max(chance, first[other] > last[one])
    yield "companions", by_one.sum(chance * ~rival)
    same_segment = finalists.segment[one] == finalists.segment[other]
    yield "companion_in_segment", by_one.max(chance, ~rival & same_segment)
    teaches = index.records.types[finalists.answer[other]] >> TYPES.index("education") & 1
    yield "companion_university", by_one.max(chance * teaches, ~rival)
    is_acronym = index.forms.kind[finalists.form[other]] == Kind.ACRONYM
    yield "companion_acronyms", by_one.sum(chance * (~rival & is_acronym))
    for kind in (Relation.ANCESTOR, Relation.DESCENDANT, Relation.RELATED):
        name = kind.name.lower()
        yield f"rival_{name}", by_one.max(chance, rival & (relation == kind))
        yield f"companion_{name}", by_one.max(chance, ~rival & (relation == kind))
    yield "successor", by_one.max(chance, relation == Relation.SUCCESSOR)
    yield "predecessor", by_one.max(chance, relation == Relation.PREDECESSOR)


def _namesakes(finalists: Table, query: Query, index: Index) -> Features:
    """What tells a candidate from the strangers that fit the very same words, if anything does."""
    one, other = pairs(finalists)
    by_one = Groups(one, len(finalists))
    first, last, turned = finalists.first, finalists.last, finalists.out_of_order
    strangers = index.relation(finalists.answer[one], finalists.answer[other]) <= Relation.RELATED
    same_words = (first[one] == first[other]) & (last[one] == last[other]) & strangers
    fits_alike = same_words & (finalists.fit[other] > finalists.fit[one] - _SLIGHT_LEAD)
    yield "equals", by_one.sum(fits_alike & (turned[other] <= turned[one]))
    yield "rival_in_order", by_one.max(fits_alike & (turned[other] < turned[one]))
    yield "rival_turned_round", by_one.max(fits_alike & (turned[other] > turned[one]))


def _company(finalists: Table, query: Query, index: Index) -> Features:
    """Whether the string's other organisations bear a candidate out, or account for its words."""
    one, other = pairs(finalists)
    by_one = Groups(one, len(finalists))
    chance, companion = finalists.chance[other], ~overlap(finalists, one, other)
    context = index.context(finalists.record[other], query.tokens.term[finalists.anchor[one]])
    is_word = (finalists.first == finalists.last)[one]
    yield (
        "word_of_companion",
        by_one.max(chance, companion & is_word & (context > Context.RELATIVE)),
    )
    is_nearer = finalists.city[other] > finalists.city[one]
    yield "companion_is_nearer", by_one.max(chance, companion & is_nearer)
    country = index.records.country[finalists.answer]
    is_abroad = country[one] != country[other]
    yield "companion_abroad", by_one.max(chance, companion & is_abroad)
    yield "companion_at_home", by_one.max(chance, companion & ~is_abroad)
    # "Peking Univ, Hosp 3" names the university in a segment of its own, and its hospital too.
    first, last = (query.tokens.segment[token] for token in (finalists.first, finalists.last))
    reach = (last - first)[other] - (last - first)[one]
    yield "rival_in_more_segments", by_one.max(chance, ~companion & (reach > 0))
    yield "rival_in_fewer_segments", by_one.max(chance, ~companion & (reach < 0))


def _renown(finalists: Table, query: Query, index: Index) -> Features:
    """Of two that fit alike, the better known is likelier. Without such a rival it is no matter."""
    one, other = pairs(finalists)
    chance = finalists.chance
    close = overlap(finalists, one, other) & (chance[other] >= _CLOSE_RIVAL * chance[one])
    by_one = Groups(one, len(finalists))
    for name in ("listings", "relatives"):
        renown = np.log1p(getattr(index.records, name)[finalists.answer])
        rivals_lead = by_one.max(renown[other] - renown[one], close, -np.inf)
        yield f"rival_has_more_{name}", np.nan_to_num(rivals_lead, neginf=0)


def _text(finalists: Table, query: Query, index: Index) -> Features:
    """The span against the name, letter by letter, which sees stop words and endings."""
    start, end = query.tokens.start[finalists.first], query.tokens.end[finalists.last]
    spans = zip(finalists.string.tolist(), start.tolist(), end.tolist(), strict=True)
    written = [query.texts[string][a:b] for string, a, b in spans]
    names = [index.form_names[form].partition(" (")[0] for form in finalists.form.tolist()]
    similarity = process.cpdist(list(map(fold, written)), list(map(fold, names)), scorer=fuzz.ratio)
    yield "similarity", similarity
    yield "similarity_with_case", process.cpdist(written, names, scorer=fuzz.ratio)
    one, other = pairs(finalists)
    rival = overlap(finalists, one, other)
    yield (
        "rival_more_similar",
        Groups(one, len(finalists)).max(similarity[other] - similarity[one], rival, -100),
    )
