"""Rules that correct the trees where the labelled strings cannot teach them.

Most labelled sets give a string one id, so the trees share out one probability between a
laboratory and its parent even where both are named. And the sets hold almost no names that differ
by a number, or that only look like an organisation's.
"""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from affilgraph.link.boosted_trees.alignment import WHOLE
from affilgraph.link.boosted_trees.contexts import Context
from affilgraph.link.boosted_trees.geography import NEAR_KM
from affilgraph.link.boosted_trees.index import TYPES, Index, Relation
from affilgraph.link.boosted_trees.names import Kind
from affilgraph.link.boosted_trees.query import LABELS, Query
from affilgraph.link.boosted_trees.ragged import Array, Groups, Table
from affilgraph.link.boosted_trees.rivals import overlap, pairs
from affilgraph.link.boosted_trees.tokens import Gap
from affilgraph.link.boosted_trees.trees import probability
from affilgraph.parse.model import SUB_UNITS, Label

_EVEN = 0.5
_LIKELY = 0.6
"""The score of a match that a rule upholds."""
_UNLIKELY = 0.04
"""The highest score of a match that a rule forbids."""
_LEAST_SUPPORTED = 0.15
_CLEAR_LEAD = 1.5
_FIRM = 0.8
_COMPLETE = 0.9
"""The coverage of a name that has all its words, one of them perhaps in the place."""
_UNITS = SUB_UNITS | {Label.SCHOOL, Label.COLLEGE, Label.INSTITUTE, Label.CENTRE, Label.LAB}
_IS_UNIT = np.array([label in _UNITS for label in LABELS])
_IS_DEPARTMENT = np.array([label in SUB_UNITS or label is Label.CLINIC for label in LABELS])
_LONGEST_GENERIC = 3
_WELL_KNOWN = 6
"""In outside ids and ROR relatives together."""


@dataclass(frozen=True)
class _Scene:
    """The finalists of a batch, and every two of one string."""

    finalists: Table
    features: Mapping[str, Array]
    query: Query
    index: Index
    one: Array
    other: Array
    relation: Array
    """What `other` is to `one`."""
    rivals: Array
    """Whether the two claim some of the same words."""

    def most(self, values: Array, where: Array | None = None) -> Array:
        """For each finalist, the greatest value among its pairs."""
        return Groups(self.one, len(self.finalists)).max(values, where)

    def has_type(self, type: str) -> Array:
        types = self.index.records.types[self.finalists.answer]
        found: Array = types >> TYPES.index(type) & 1 > 0
        return found

    def is_well_known(self) -> Array:
        records, answer = self.index.records, self.finalists.answer
        found: Array = records.listings[answer] + records.relatives[answer] >= _WELL_KNOWN
        return found


def corrected_log_odds(
    finalists: Table, features: Mapping[str, Array], query: Query, index: Index
) -> Array:
    """The finalists' `log_odds` after every rule."""
    one, other = pairs(finalists)
    relation = index.relation(finalists.answer[one], finalists.answer[other])
    rivals = overlap(finalists, one, other)
    scene = _Scene(finalists, features, query, index, one, other, relation, rivals)
    fitted = probability(finalists.log_odds)
    forbidden = np.zeros(len(finalists), np.bool_)
    for forbids in FORBIDDING:
        forbidden |= forbids(scene, fitted)
    score = np.where(forbidden, np.minimum(fitted, _UNLIKELY), fitted)
    for upholds in UPHOLDING if (score < _LIKELY).any() else ():
        score = np.where(upholds(scene, score) & ~forbidden, np.maximum(score, _LIKELY), score)
    # Upheld matches keep the trees' order among themselves.
    changed = np.log(score / (1 - score + 1e-12)) + 1e-4 * finalists.log_odds
    return np.where(score == fitted, finalists.log_odds, changed)


def _has_another_number(scene: _Scene, score: Array) -> Array:
    """ "Univ Paris 12" is not "Université de Paris", in a town that numbers its universities."""
    finalists, tokens, index = scene.finalists, scene.query.tokens, scene.index
    if not tokens.digits.any():
        return np.zeros(len(finalists), np.bool_)
    following = np.minimum(finalists.last + 1, len(tokens) - 1)
    term = tokens.term[finalists.last]
    is_numbered = (
        (following > finalists.last)
        & (term >= 0)
        & index.terms.numbered[term]
        & tokens.digits[following]
        & (tokens.end[following] - tokens.start[following] <= 4)
        & np.isin(tokens.gap[following], (Gap.NOTHING, Gap.SPACE, Gap.HYPHEN))
        & np.isin(tokens.term[following], index.vocabulary.ordinals)
    )
    is_own = index.context(finalists.record, tokens.term[following]) & Context.OWN_NAME > 0
    found: Array = is_numbered & ~is_own & scene.has_type("education")
    return found


def _is_generic(scene: _Scene, score: Array) -> Array:
    """A name that any unit might bear means a little-known body only with its place or parent."""
    finalists, features = scene.finalists, scene.features
    has_relative = scene.most(~scene.rivals & (scene.relation != Relation.NONE)) > 0
    found: Array = (
        (finalists.country == 0)
        & (finalists.city == 0)
        & (features["matched_proper"] == 0)
        & (features["name_words"] <= _LONGEST_GENERIC)
        & _IS_UNIT[features["label"].astype(int)]
        & scene.query.tokens.keyword[finalists.first]
        & ~scene.is_well_known()
        & (features["extra_is_own"] + features["extra_is_place"] + features["second_mention"] == 0)
        & ~has_relative
    )
    return found


def _is_unit_elsewhere(scene: _Scene, score: Array) -> Array:
    """A unit beside its own institution does not mean a stranger's unit in another town."""
    finalists, features, records = scene.finalists, scene.features, scene.index.records
    label = features["label"].astype(int)
    is_generic = _IS_DEPARTMENT[label] & (features["matched_proper"] == 0)
    is_doubtful = _IS_UNIT[label] & (score < _FIRM) & ~scene.is_well_known()
    is_kin = scene.relation != Relation.NONE
    has_host = scene.most(score[scene.other], ~scene.rivals & (finalists.city[scene.other] > 0))
    found: Array = (
        (is_generic | is_doubtful)
        & (records.has_parent[finalists.answer] > 0)
        & (finalists.city == 0)
        & (has_host >= _FIRM)
        & (scene.most(is_kin) == 0)
    )
    return found


def _is_namesake_abroad(scene: _Scene, score: Array) -> Array:
    """With no place given, a school just before a university is in that university's country."""
    finalists, index, one, other = scene.finalists, scene.index, scene.one, scene.other
    first_site = index.records.first[finalists.answer]
    country = np.append(index.sites.country, 0)[first_site]
    label = scene.features["label"]
    hosts = (
        (label[other] == LABELS[Label.UNIVERSITY])
        & (score[other] >= _EVEN)
        & (finalists.segment[other] == finalists.segment[one] + 1)
        & (scene.relation == Relation.NONE)
        & (country[one] != country[other])
    )
    is_school = _IS_UNIT[label.astype(int)]
    found: Array = is_school & (finalists.country == 0) & (score < _FIRM) & (scene.most(hosts) > 0)
    return found


def _is_turned_round_elsewhere(scene: _Scene, score: Array) -> Array:
    """ "Washington Univ" in St Louis is the local one, and not the University of Washington."""
    finalists, one, other = scene.finalists, scene.one, scene.other
    first, last = finalists.first, finalists.last
    says_more = (first[other] == first[one]) & (last[other] > last[one])
    has_local = scene.most(says_more & (finalists.city[other] > 0)) > 0
    is_far = (finalists.city == 0) & (finalists.distance > NEAR_KM)
    found: Array = (scene.features["steps_back"] > 0) & is_far & has_local & (score < _FIRM)
    return found


def _lies_within_hospital(scene: _Scene, score: Array) -> Array:
    """ "Univ Basel Hosp" names the hospital, and not the university too."""
    first, last, one, other = scene.finalists.first, scene.finalists.last, scene.one, scene.other
    within = (first[other] <= first[one]) & (last[one] < last[other])
    is_hospital = scene.has_type("healthcare") & (scene.features["name_words"] <= _LONGEST_GENERIC)
    around = within & (is_hospital & _is_written_out(scene, score))[other]
    found: Array = scene.has_type("education") & (scene.most(around) > 0)
    return found


def _is_written_out(scene: _Scene, score: Array) -> Array:
    """A name of no other body of the country, whole, alone in its segment and near its seat."""
    finalists, features = scene.finalists, scene.features
    found: Array = (
        (finalists.coverage > _COMPLETE)
        & ((finalists.city > 0) | (finalists.distance <= NEAR_KM))
        & (features["extra_words"] == 0)
        & (features["sharing"] == 1)
        & (features["name_words"] > 1)
        & (score >= _LEAST_SUPPORTED)
    )
    return found


def _is_all_that_is_named(scene: _Scene, score: Array) -> Array:
    """A string's best match, if it is written out, or lacks only its city and has no place."""
    finalists, features = scene.finalists, scene.features
    lacks_city = (
        (features["name_kind"] == Kind.OPENING)
        & (finalists.country == 0)
        & (features["purity"] + features["coverage"] > 2 * WHOLE)
        & (features["sharing"] + features["namesakes"] == 1)
        & (score >= 2 * _LEAST_SUPPORTED)
    )
    is_best = score > scene.most(score[scene.other])
    found: Array = (_is_written_out(scene, score) | lacks_city) & is_best
    return found


def _is_well_known_name(scene: _Scene, score: Array) -> Array:
    """A string's best match, if it is a well-known body's whole name, anywhere in its country."""
    finalists, features = scene.finalists, scene.features
    has_proper = features["matched_proper"] > 0
    found: Array = (
        scene.is_well_known()
        & (finalists.coverage > WHOLE)
        & (finalists.country > 0)
        & (features["steps_over"] + features["extra_before"] == 0)
        & np.where(has_proper, features["local_namesakes"] <= 1, features["extra_proper"] == 0)
        & ((features["name_words"] == 1) | (features["extra_proper"] == 0))
        & (score >= 2 * _LEAST_SUPPORTED)
        & (score > _CLEAR_LEAD * scene.most(score[scene.other]))
    )
    return found


def _opens_unspaced_name(scene: _Scene, score: Array) -> Array:
    """A university's whole name where Chinese or Japanese runs it together with a unit's."""
    finalists, features = scene.finalists, scene.features
    tokens = scene.query.tokens
    runs_on = np.append(tokens.start, -1)[finalists.last + 1] == tokens.end[finalists.last]
    runs_on &= tokens.term[finalists.last] == scene.index.vocabulary.university
    if not runs_on.any():
        return np.zeros(len(finalists), np.bool_)
    is_unbroken = (finalists.coverage > WHOLE) & (features["steps_over"] == 0)
    may_hold_it = is_unbroken | (scene.has_type("healthcare") & (score >= _LEAST_SUPPORTED))
    is_longer = may_hold_it[scene.other] & (finalists.last[scene.other] > finalists.last[scene.one])
    found: Array = (
        is_unbroken
        & (features["name_kind"] < Kind.ACRONYM)
        & (features["gap_before"] == Gap.EDGE)
        & runs_on
        & (features["namesakes"] == 1)
        & (scene.most(is_longer & scene.rivals) == 0)
    )
    return found


def _skips_a_university(scene: _Scene, score: Array) -> Array:
    """ "Yunnan University Arts College" is not the Yunnan Arts College."""
    opens = _opens_unspaced_name(scene, score)[scene.other] & scene.rivals
    found: Array = (scene.most(opens) > 0) & (scene.features["steps_over"] > 0)
    return found


def _leads_its_family(scene: _Scene, score: Array) -> Array:
    """A string's best match, if it passes together with an ancestor, descendant or successor."""
    is_kin = scene.relation > Relation.RELATED
    theirs = score[scene.other]
    best_kin = scene.most(theirs, is_kin)
    found: Array = (score >= scene.most(theirs)) & (score + best_kin >= _EVEN) & (score < _EVEN)
    return found


def _is_code_beside_parent(scene: _Scene, score: Array) -> Array:
    """A laboratory's code or acronym, where the string also names a body above it."""
    features = scene.features
    is_short = (features["name_kind"] == Kind.ACRONYM) | (features["capitals"] == 1)
    is_acronym = is_short & (features["extra_words"] == 0)
    is_code = (is_acronym | (features["has_number"] > 0)) & (features["distance"] <= NEAR_KM)
    theirs, is_above = score[scene.other], scene.relation == Relation.ANCESTOR
    is_longer = features["name_words"][scene.one] > features["name_words"][scene.other]
    parent = scene.most(theirs, is_above & (~scene.rivals | is_longer))
    stranger = scene.most(theirs, scene.rivals & ~is_above)
    is_whole = scene.finalists.coverage > _COMPLETE
    is_own = ~_only_joins_others(scene, score)
    found: Array = is_code & is_own & is_whole & (parent >= _EVEN) & (score > stranger)
    return found


def _only_joins_others(scene: _Scene, score: Array) -> Array:
    """Two bodies' acronyms side by side fit every institute that the two share."""
    first, last, one, other = scene.finalists.first, scene.finalists.last, scene.one, scene.other
    is_word = (first == last)[other] & (last[one] == first[one] + 1) & (score[other] > _UNLIKELY)
    opens = scene.most(is_word & (first[other] == first[one])) > 0
    found: Array = opens & (scene.most(is_word & (last[other] == last[one])) > 0)
    return found


def _is_parent_beside_code(scene: _Scene, score: Array) -> Array:
    """A body's one-word name, where the string also has the code of one of its laboratories."""
    finalists, features = scene.finalists, scene.features
    has_code = (features["has_number"] > 0) & (score >= _EVEN)
    is_short = (features["name_words"] == 1) & (finalists.coverage > WHOLE)
    beneath = scene.most((scene.relation == Relation.DESCENDANT) & has_code[scene.other]) > 0
    found: Array = is_short & beneath & (finalists.country > 0) & (score > _UNLIKELY)
    return found


FORBIDDING = (
    _has_another_number,
    _is_generic,
    _is_unit_elsewhere,
    _is_namesake_abroad,
    _is_turned_round_elsewhere,
    _lies_within_hospital,
    _skips_a_university,
)
UPHOLDING = (
    _is_all_that_is_named,
    _is_well_known_name,
    _opens_unspaced_name,
    _leads_its_family,
    _is_code_beside_parent,
    _is_parent_beside_code,
)
