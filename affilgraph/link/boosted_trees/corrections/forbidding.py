"""The matches that fall whatever the trees make of them."""

import numpy as np

from affilgraph.link.boosted_trees.alignment import WHOLE
from affilgraph.link.boosted_trees.contexts import Context
from affilgraph.link.boosted_trees.corrections.scene import (
    EVEN,
    FIRM,
    IS_UNIT,
    LONGEST_GENERIC,
    Scene,
)
from affilgraph.link.boosted_trees.corrections.upholding import is_written_out, opens_unspaced_name
from affilgraph.link.boosted_trees.geography import NEAR_KM
from affilgraph.link.boosted_trees.index import Relation
from affilgraph.link.boosted_trees.names import Kind
from affilgraph.link.boosted_trees.query import LABELS, Role
from affilgraph.link.boosted_trees.ragged import Array
from affilgraph.link.boosted_trees.tokens import Gap
from affilgraph.parse.model import SUB_UNITS, Label

_IS_DEPARTMENT = np.array([label in SUB_UNITS or label is Label.CLINIC for label in LABELS])
_LONGEST_REGION_CODE = 3


def _has_another_number(scene: Scene, score: Array) -> Array:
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


def _is_generic(scene: Scene, score: Array) -> Array:
    """A name that any unit might bear means a little-known body only with its place or parent."""
    finalists, features = scene.finalists, scene.features
    has_relative = scene.most(~scene.rivals & (scene.relation != Relation.NONE)) > 0
    found: Array = (
        (finalists.country == 0)
        & (finalists.city == 0)
        & (features["matched_proper"] == 0)
        & (features["name_words"] <= LONGEST_GENERIC)
        & IS_UNIT[features["label"].astype(int)]
        & scene.query.tokens.keyword[finalists.first]
        & ~scene.is_well_known()
        & (features["extra_is_own"] + features["extra_is_place"] + features["second_mention"] == 0)
        & ~has_relative
    )
    return found


def _is_unit_elsewhere(scene: Scene, score: Array) -> Array:
    """A unit beside its own institution does not mean a stranger's unit in another town."""
    finalists, features, records = scene.finalists, scene.features, scene.index.records
    label = features["label"].astype(int)
    is_generic = _IS_DEPARTMENT[label] & (features["matched_proper"] == 0)
    is_doubtful = IS_UNIT[label] & (score < FIRM) & ~scene.is_well_known()
    is_doubtful &= ~(scene.is_exact() & (features["matched_proper"] > 0))
    is_kin = scene.relation != Relation.NONE
    has_host = scene.most(score[scene.other], ~scene.rivals & (finalists.city[scene.other] > 0))
    found: Array = (
        (is_generic | is_doubtful)
        & (records.has_parent[finalists.answer] > 0)
        & (finalists.city == 0)
        & (has_host >= FIRM)
        & (scene.most(is_kin) == 0)
    )
    return found


def _is_namesake_abroad(scene: Scene, score: Array) -> Array:
    """With no place given, a school just before a university is in that university's country."""
    finalists, index, one, other = scene.finalists, scene.index, scene.one, scene.other
    first_site = index.records.first[finalists.answer]
    country = np.append(index.sites.country, 0)[first_site]
    label = scene.features["label"]
    hosts = (
        (label[other] == LABELS[Label.UNIVERSITY])
        & (score[other] >= EVEN)
        & (finalists.segment[other] == finalists.segment[one] + 1)
        & (scene.relation == Relation.NONE)
        & (country[one] != country[other])
    )
    is_school = IS_UNIT[label.astype(int)]
    found: Array = is_school & (finalists.country == 0) & (score < FIRM) & (scene.most(hosts) > 0)
    return found


def _is_turned_round_elsewhere(scene: Scene, score: Array) -> Array:
    """ "Washington Univ" in St Louis is the local one, and not the University of Washington."""
    finalists, one, other = scene.finalists, scene.one, scene.other
    first, last = finalists.first, finalists.last
    says_more = (first[other] == first[one]) & (last[other] > last[one])
    has_local = scene.most(says_more & (finalists.city[other] > 0)) > 0
    is_far = (finalists.city == 0) & (finalists.distance > NEAR_KM)
    is_doubtful = (score < FIRM) | ((finalists.region == 0) & scene.has_type("education"))
    found: Array = (scene.features["steps_back"] > 0) & is_far & has_local & is_doubtful
    return found


def _lies_within_hospital(scene: Scene, score: Array) -> Array:
    """ "Univ Basel Hosp" names the hospital, and not the university too."""
    first, last, one, other = scene.finalists.first, scene.finalists.last, scene.one, scene.other
    within = (first[other] <= first[one]) & (last[one] < last[other])
    is_hospital = scene.has_type("healthcare") & (scene.features["name_words"] <= LONGEST_GENERIC)
    around = within & (is_hospital & is_written_out(scene, score))[other]
    found: Array = scene.has_type("education") & (scene.most(around) > 0)
    return found


def _skips_a_university(scene: Scene, score: Array) -> Array:
    """ "Yunnan University Arts College" is not the Yunnan Arts College."""
    opens = opens_unspaced_name(scene, score)[scene.other] & scene.rivals
    found: Array = (scene.most(opens) > 0) & (scene.features["steps_over"] > 0)
    return found


def _lacks_own_keyword(scene: Scene, score: Array) -> Array:
    """ "Odense Univ" is not the university's hospital, nor its foundation."""
    features = scene.features
    found: Array = (
        (features["label"] == LABELS[Label.UNIVERSITY])
        & ((features["missing_keywords"] > 0) | (features["name_kind"] == Kind.SHORTENED))
        & ~scene.has_type("education")
        & ((score < FIRM) | (features["name_words"] <= LONGEST_GENERIC))
    )
    return found


def _is_one_word_misspelt(scene: Scene, score: Array) -> Array:
    """Coined names are often a letter or two apart, and no other word bears the guess out."""
    found: Array = (scene.features["name_words"] == 1) & (scene.features["misspelt"] > 0)
    return found


def _is_school_of_another(scene: Scene, score: Array) -> Array:
    """ "Univ Texas Med Sch Houston" is no school of the University of Houston."""
    features = scene.features
    is_turned = (features["steps_back"] > 0) & (features["gap_before"] == Gap.SPACE)
    is_turned &= features["extra_keywords"] + features["extra_is_own"] > 0
    found: Array = (features["name_kind"] == Kind.SCHOOL) & is_turned
    return found


def _is_acronym_for_firm(scene: Scene, score: Array) -> Array:
    """With a legal form, a word is the firm that has it as its name rather than as its acronym."""
    features = scene.features
    is_firm = scene.has_type("company") & (features["name_kind"] < Kind.ACRONYM)
    is_firm &= scene.finalists.coverage > WHOLE
    found: Array = (
        (features["name_kind"] == Kind.ACRONYM)
        & (features["label"] == LABELS[Label.COMPANY])
        & (scene.most(scene.rivals & is_firm[scene.other] & (scene.relation == Relation.NONE)) > 0)
    )
    return found


def _is_one_of_a_citys(scene: Scene, score: Array) -> Array:
    """ "Univ Karlsruhe" names none of several specialised universities of that city."""
    features, records = scene.features, scene.index.records
    is_shared = (features["name_kind"] == Kind.BY_CITY) & (features["sharing"] > 1)
    is_shared &= features["extra_is_own"] == 0
    is_specialised = scene.has_type("education") & (records.general[scene.finalists.record] == 0)
    found: Array = is_shared & is_specialised & ~scene.is_well_known() & (score < FIRM)
    return found


def _is_code_of_region(scene: Scene, score: Array) -> Array:
    """Among the words of a place, a few capitals are its state's code and nobody's acronym."""
    features = scene.features
    found: Array = (
        (features["name_kind"] == Kind.ACRONYM)
        & (features["role"] == Role.OTHER)
        & (features["span_letters"] <= _LONGEST_REGION_CODE)
        & (scene.finalists.region > 0)
        & (score < FIRM)
    )
    return found


FORBIDDING = (
    _has_another_number,
    _is_generic,
    _is_unit_elsewhere,
    _is_namesake_abroad,
    _is_turned_round_elsewhere,
    _lies_within_hospital,
    _skips_a_university,
    _lacks_own_keyword,
    _is_one_word_misspelt,
    _is_school_of_another,
    _is_acronym_for_firm,
    _is_one_of_a_citys,
    _is_code_of_region,
)
