"""The matches that stand although the trees doubt them."""

import numpy as np

from affilgraph.link.boosted_trees.alignment import WHOLE
from affilgraph.link.boosted_trees.corrections.scene import (
    COMPLETE,
    EVEN,
    IS_UNIT,
    LEAST_SUPPORTED,
    LONGEST_GENERIC,
    UNLIKELY,
    Scene,
)
from affilgraph.link.boosted_trees.geography import NEAR_KM
from affilgraph.link.boosted_trees.index import Relation
from affilgraph.link.boosted_trees.names import Kind
from affilgraph.link.boosted_trees.query import LABELS, Role
from affilgraph.link.boosted_trees.ragged import Array
from affilgraph.link.boosted_trees.tokens import Gap
from affilgraph.parse.model import Label

_LEAST_EXACT = 0.1
_SLIGHT_WEIGHT = 6.0
"""That of an ordinary word, such as the "City" of a town's name."""
_PURE = 0.95
"""The purity of a name beside which only a word of its own is written once more."""
_NEARLY_PURE = 0.8
"""The same, beside one of the commonest words."""
_CLEAR_LEAD = 1.5
_FAR_LEAD = 2
_MILD_DOUBT = 0.2
_OF_FIRMS = [LABELS[label] for label in (Label.COMPANY, Label.LAB, Label.CENTRE)]


def is_written_out(scene: Scene, score: Array) -> Array:
    """A name of no other body of the country, whole, alone in its segment and near its seat."""
    finalists, features = scene.finalists, scene.features
    found: Array = (
        (finalists.coverage > COMPLETE)
        & ((finalists.city > 0) | ((finalists.distance <= NEAR_KM) & (features["guessed"] == 0)))
        & (features["purity"] > _PURE)
        & (features["sharing"] == 1)
        & (features["name_words"] > 1)
        & (score >= LEAST_SUPPORTED)
    )
    return found


def _is_fullest_written_out(scene: Scene, score: Array) -> Array:
    """The fullest of the names written out in some words, if they name the string's institution."""
    finalists, features, theirs = scene.finalists, scene.features, score[scene.other]
    written_out = is_written_out(scene, score) & (features["role"] == Role.NAME)
    says_more = finalists.matched[scene.other] > finalists.matched[scene.one]
    is_truer = scene.is_exact()[scene.other] & (features["steps_back"] > 0)[scene.one]
    is_truer &= finalists.matched[scene.other] > finalists.matched[scene.one] - _SLIGHT_WEIGHT
    outdoes = (theirs >= EVEN) | (written_out[scene.other] & says_more) | is_truer
    is_institution = scene.has_type("education") & (features["label"] == LABELS[Label.UNIVERSITY])
    is_institution |= scene.has_type("healthcare") & (features["label"] == LABELS[Label.HOSPITAL])
    found: Array = (
        written_out
        & (scene.most(scene.rivals & outdoes) == 0)
        & (_CLEAR_LEAD * score > scene.most(theirs, scene.rivals))
        & (is_institution | (score > scene.most(theirs, ~scene.rivals)))
    )
    return found


def _lacks_only_city(scene: Scene, score: Array) -> Array:
    """A string's best match, if its name lacks only its city and the string has no place."""
    features = scene.features
    found: Array = (
        (features["name_kind"] == Kind.OPENING)
        & (scene.finalists.country == 0)
        & (features["purity"] + features["coverage"] > 2 * WHOLE)
        & (features["sharing"] + features["namesakes"] == 1)
        & (score >= 2 * LEAST_SUPPORTED)
        & (score > scene.most(score[scene.other]))
    )
    return found


def _is_well_known_name(scene: Scene, score: Array) -> Array:
    """A string's best match, if it is a well-known body's whole name, anywhere in its country."""
    finalists, features = scene.finalists, scene.features
    has_proper = features["matched_proper"] > 0
    found: Array = (
        scene.is_well_known()
        & (finalists.coverage > WHOLE)
        & (finalists.country > 0)
        & (features["steps_over"] + features["extra_before"] == 0)
        & (features["guessed"] * features["extra_ordinary"] == 0)
        & ((features["name_kind"] <= Kind.ACRONYM) | (features["sharing"] == 1))
        & np.where(has_proper, features["local_namesakes"] <= 1, features["extra_proper"] == 0)
        & ((features["name_words"] == 1) | (features["extra_proper"] == 0))
        & (score >= 2 * LEAST_SUPPORTED)
        & (score > _CLEAR_LEAD * scene.most(score[scene.other]))
    )
    return found


def _is_exact_institution(scene: Scene, score: Array) -> Array:
    """An institution's exact name in its country, which no stranger's whole name contends for."""
    finalists, features, theirs = scene.finalists, scene.features, score[scene.other]
    contends = scene.rivals & ((finalists.coverage[scene.other] > COMPLETE) | (theirs >= EVEN))
    is_stranger = scene.relation <= Relation.RELATED
    is_alone = scene.most(theirs, ~scene.rivals) < EVEN
    is_unit = scene.index.records.is_unit[finalists.answer] > 0
    has_proper, words = features["matched_proper"] > 0, features["name_words"]
    is_telling = (
        ((words > LONGEST_GENERIC) | (finalists.city > 0) | scene.is_well_known())
        & (features["name_kind"] != Kind.ALIAS)
        & (is_alone | ~IS_UNIT[features["label"].astype(int)])
    )
    found: Array = (
        scene.is_exact()
        & (finalists.country > 0)
        & (words > 2)
        & (features["role"] == Role.NAME)
        & np.where(is_unit, has_proper & is_alone, has_proper | is_telling)
        & ((features["local_namesakes"] == 1) | (finalists.city > 0))
        & (score >= _LEAST_EXACT)
        & (score > scene.most(theirs, contends))
        & (score > _CLEAR_LEAD * scene.most(theirs, contends & is_stranger))
    )
    return found


def _is_local_abridgement(scene: Scene, score: Array) -> Array:
    """By far a string's best match, if well known, in its city, and it has every word written."""
    features = scene.features
    found: Array = (
        scene.is_well_known()
        & (scene.finalists.city > 0)
        & (features["role"] == Role.NAME)
        & (features["purity"] > _PURE)
        & (features["matched_proper"] > 0)
        & (features["missing_keywords"] == 0)
        & (score >= 2 * LEAST_SUPPORTED)
        & (score > _CLEAR_LEAD * scene.most(score[scene.other]))
    )
    return found


def _is_known_abroad(scene: Scene, score: Array) -> Array:
    """A well-known body's exact name, which no other has, at one of its stations abroad."""
    features = scene.features
    found: Array = (
        scene.is_exact()
        & scene.is_well_known()
        & (features["namesakes"] == 1)
        & (features["name_words"] > 2)
        & (features["matched_proper"] > 0)
        & (score >= 2 * LEAST_SUPPORTED)
        & (score > _CLEAR_LEAD * scene.most(score[scene.other]))
    )
    return found


def _is_far_ahead(scene: Scene, score: Array) -> Array:
    """A string's best match, if it is doubted only mildly and no other comes near it."""
    found: Array = (
        (scene.features["role"] == Role.NAME)
        & (score >= _MILD_DOUBT)
        & (score > _FAR_LEAD * scene.most(score[scene.other]))
    )
    return found


def _is_local_name_with_asides(scene: Scene, score: Array) -> Array:
    """A whole name in its city, with only ordinary words added: "State", "Graduate", "Republic"."""
    finalists, features = scene.finalists, scene.features
    found: Array = (
        _is_far_ahead(scene, score)
        & (finalists.coverage > WHOLE)
        & (finalists.city > 0)
        & (features["matched_proper"] > 0)
        & (features["name_words"] > 2)
        & (features["extra_proper"] + features["extra_keywords"] == 0)
        & (features["purity"] > _NEARLY_PURE)
    )
    return found


def _is_branch_of_firm(scene: Scene, score: Array) -> Array:
    """A firm's whole name in its country, which opens that of its laboratory or subsidiary."""
    finalists, features = scene.finalists, scene.features
    found: Array = (
        _is_far_ahead(scene, score)
        & scene.has_type("company")
        & scene.is_well_known()
        & (finalists.coverage > WHOLE)
        & (finalists.country > 0)
        & (features["gap_before"] == Gap.EDGE)
        & (features["steps_back"] + features["steps_over"] == 0)
        & (features["matched_proper"] > 0)
        & np.isin(features["label"], _OF_FIRMS)
    )
    return found


def _is_named_school(scene: Scene, score: Array) -> Array:
    """A university's school in its city, with a benefactor's name added."""
    features = scene.features
    found: Array = (
        _is_far_ahead(scene, score)
        & (features["name_kind"] == Kind.SCHOOL)
        & (features["gap_before"] == Gap.EDGE)
        & (scene.finalists.city > 0)
        & scene.is_well_known()
    )
    return found


def opens_unspaced_name(scene: Scene, score: Array) -> Array:
    """A university's whole name where Chinese or Japanese runs it together with a unit's."""
    finalists, features = scene.finalists, scene.features
    tokens = scene.query.tokens
    runs_on = np.append(tokens.start, -1)[finalists.last + 1] == tokens.end[finalists.last]
    runs_on &= tokens.term[finalists.last] == scene.index.vocabulary.university
    if not runs_on.any():
        return np.zeros(len(finalists), np.bool_)
    is_unbroken = (finalists.coverage > WHOLE) & (features["steps_over"] == 0)
    may_hold_it = is_unbroken | (scene.has_type("healthcare") & (score >= LEAST_SUPPORTED))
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


def _leads_its_family(scene: Scene, score: Array) -> Array:
    """A string's best match, if it passes together with kin that claim the same words."""
    is_kin = scene.rivals & (scene.relation > Relation.RELATED)
    theirs = score[scene.other]
    best_kin = scene.most(theirs, is_kin)
    found: Array = (
        (score >= scene.most(theirs))
        & (score + best_kin >= EVEN)
        & (scene.features["purity"] > COMPLETE)
    )
    return found


def _is_code_beside_parent(scene: Scene, score: Array) -> Array:
    """A laboratory's code or acronym, where the string also names a body above it."""
    features = scene.features
    is_short = (features["name_kind"] == Kind.ACRONYM) | (features["capitals"] == 1)
    is_acronym = is_short & (features["extra_words"] == 0)
    has_number = (features["has_number"] > 0) & (features["span_letters"] > 2)
    is_code = (is_acronym | has_number) & (features["distance"] <= NEAR_KM)
    theirs, is_above = score[scene.other], scene.relation == Relation.ANCESTOR
    is_longer = features["name_words"][scene.one] > features["name_words"][scene.other]
    parent = scene.most(theirs, is_above & (~scene.rivals | is_longer))
    stranger = scene.most(theirs, scene.rivals & ~is_above)
    is_whole = scene.finalists.coverage > COMPLETE
    is_own = ~_only_joins_others(scene, score)
    found: Array = is_code & is_own & is_whole & (parent >= EVEN) & (score > stranger)
    return found


def _is_parent_beside_code(scene: Scene, score: Array) -> Array:
    """A body's one-word name, where the string also has the code of one of its laboratories."""
    finalists, features = scene.finalists, scene.features
    has_code = (features["has_number"] > 0) & (score >= EVEN)
    is_short = (features["name_words"] == 1) & (finalists.coverage > WHOLE)
    beneath = scene.most((scene.relation == Relation.DESCENDANT) & has_code[scene.other]) > 0
    found: Array = is_short & beneath & (finalists.country > 0) & (score > UNLIKELY)
    return found


def _only_joins_others(scene: Scene, score: Array) -> Array:
    """Two bodies' acronyms side by side fit every institute that the two share."""
    first, last, one, other = scene.finalists.first, scene.finalists.last, scene.one, scene.other
    is_word = (first == last)[other] & (last[one] == first[one] + 1)
    opens = scene.most(is_word & (first[other] == first[one])) > 0
    found: Array = opens & (scene.most(is_word & (last[other] == last[one])) > 0)
    return found


UPHOLDING = (
    _is_fullest_written_out,
    _lacks_only_city,
    _is_well_known_name,
    _is_exact_institution,
    _is_local_abridgement,
    _is_known_abroad,
    _is_local_name_with_asides,
    _is_branch_of_firm,
    _is_named_school,
    opens_unspaced_name,
    _leads_its_family,
    _is_code_beside_parent,
    _is_parent_beside_code,
)
