"""The evidence that two forms are one unit, as numbers. The rarer form always comes first."""

import math
from collections.abc import Iterable, Sequence
from functools import lru_cache
from typing import NamedTuple

from rapidfuzz.distance import Prefix
from rapidfuzz.fuzz import ratio

from affilgraph.hierarchy.consensus.families import FACULTIES, RANK_OF, Family
from affilgraph.hierarchy.consensus.forms import Form, Named
from affilgraph.hierarchy.consensus.models import Features
from affilgraph.hierarchy.consensus.official import are_near
from affilgraph.hierarchy.consensus.vectors import Lexicon, whole
from affilgraph.hierarchy.consensus.weights import Weights, no_weights
from affilgraph.hierarchy.consensus.wording import (
    Terms,
    Wording,
    initials_of,
    is_number,
    is_proper,
    short_forms_of,
    spells,
)
from affilgraph.hierarchy.consensus.wordlists import word_list

UNKNOWN = -1.0
"""The value of a share whose whole is empty."""


class Pair(NamedTuple):
    """Two forms, by the wordings that are most alike."""

    rare: Form
    common: Form
    rare_wording: Wording
    common_wording: Wording
    cosine: float
    lead: float
    """How much more alike they are than the rare form and any other subject."""


class Context(NamedTuple):
    """What is written with a form."""

    above: Weights[Terms]
    beneath: Weights[Terms]
    """Both by subject, which most variants of those names share."""
    families_above: Weights[Family]
    forms: Weights[Form]
    short_forms: set[str]


class Comparison:
    """Compares the forms of one institution."""

    def __init__(self, forms: Sequence[Form], named: Named, lexicon: Lexicon) -> None:
        self._named = named
        self._lexicon = lexicon
        self._contexts: dict[Form, Context] = {}
        self._family_weights: Weights[Family] = no_weights()
        for form in forms:
            self._family_weights[form.wording.family] += form.usage.weight
        self._weight = max(1, sum(self._family_weights.values()))

    def features(self, pairs: Sequence[Pair]) -> list[Features]:
        meanings = self._lexicon.meanings
        differences = [_difference(pair.rare_wording, pair.common_wording) for pair in pairs]
        lost = meanings.summed(each.lost for each in differences)
        gained = meanings.summed(each.gained for each in differences)
        sizes = ((lost * lost).sum(axis=1) * (gained * gained).sum(axis=1)) ** 0.5
        cosines = ((lost * gained).sum(axis=1) / (sizes + 1e-6)).tolist()
        return [
            difference.features
            | {"cosine": pair.cosine, "lead": pair.lead, "cosine_of_difference": cosine}
            | {"is_corrected": pair.rare_wording.terms != pair.rare.wording.terms}
            | self._of_rarity(pair, difference)
            | self._of_size(pair.rare, pair.common)
            | self._of_context(pair)
            | _of_use(pair.rare, pair.common)
            for pair, difference, cosine in zip(pairs, differences, cosines, strict=True)
        ]

    def context(self, form: Form) -> Context:
        if not (context := self._contexts.get(form)):
            context = self._contexts[form] = _context(form, self._named)
        return context

    def _of_rarity(self, pair: Pair, difference: "_Difference") -> Features:
        """Weigh terms by how few institutions use them, and tell a well-known name from a lapse."""
        institutions = self._lexicon.institutions

        def rarities(terms: Iterable[str]) -> list[float]:
            return sorted([_rarity(institutions.get(term, 0)) for term in terms]) or [0.0]

        shared, lost, gained = map(rarities, (difference.shared, *difference[:2]))
        return {
            "shared_rarity": sum(shared),
            "lost_rarity": lost[-1],
            "gained_rarity": gained[-1],
            "overlap": sum(shared) / (sum(shared) + sum(lost) + sum(gained) or 1),
            "rare_fame": institutions.get(whole(pair.rare_wording.subject), 0),
            "common_fame": institutions.get(whole(pair.common_wording.subject), 0),
        }

    def _of_size(self, rare: Form, common: Form) -> Features:
        weights, official = self._family_weights, common.official
        return {
            "rare_size": rare.usage.weight,
            "common_size": common.usage.weight,
            "size_ratio": rare.usage.weight / (common.usage.weight + 1),
            "rare_family_share": weights[rare.wording.family] / self._weight,
            "common_family_share": weights[common.wording.family] / self._weight,
            "common_of_its_family": common.usage.weight / (weights[common.wording.family] + 1),
            "official": 0 if not official else 1 if official.source == "ror" else 2,
        }

    def _of_context(self, pair: Pair) -> Features:
        rare, common = self.context(pair.rare), self.context(pair.common)
        rare_weight, common_weight = pair.rare.usage.weight, pair.common.usage.weight or 1
        return {
            "together": rare.forms.get(pair.common, 0) / rare_weight,
            "same_above": _overlap(rare.above, common.above),
            "same_beneath": _overlap(rare.beneath, common.beneath),
            "names_beneath_both": len(rare.beneath.keys() & common.beneath.keys()),
            "rare_above": sum(rare.above.values()) / rare_weight,
            "common_above": sum(common.above.values()) / common_weight,
            "rare_beneath": sum(rare.beneath.values()) / rare_weight,
            "common_beneath": sum(common.beneath.values()) / common_weight,
            "rare_beneath_a_peer": _beneath_a_peer_of(rare, pair.common) / rare_weight,
            "common_beneath_a_peer": _beneath_a_peer_of(common, pair.rare) / common_weight,
            "same_short_form": _agreement(rare.short_forms, common.short_forms),
        }


class _Difference(NamedTuple):
    lost: Terms
    """The terms that only the common wording has."""
    gained: Terms
    shared: Terms
    features: Features


@lru_cache(maxsize=1 << 15)
def _difference(rare: Wording, common: Wording) -> _Difference:
    """Compare two names by their words alone."""
    own, theirs = rare.subject | rare.eponym, common.subject | common.eponym
    lost, gained, generic = theirs - own, own - theirs, word_list("generic")
    lost_text, gained_text = " ".join(sorted(lost)), " ".join(sorted(gained))
    features = {
        "rare_rank": RANK_OF[rare.label],
        "common_rank": RANK_OF[common.label],
        "depth_gap": rare.family - common.family,
        "both_faculties": rare.family in FACULTIES and common.family in FACULTIES,
        "same_terms": rare.terms == common.terms,
        "same_subject": rare.subject == common.subject,
        "shared": len(own & theirs),
        "lost": len(lost - generic),
        "gained": len(gained - generic),
        "generic_difference": len((lost | gained) & generic),
        "lost_subject": len(common.subject - own - generic),
        "gained_subject": len(rare.subject - theirs - generic),
        "lost_proper": sum(map(is_proper, lost)),
        "gained_proper": sum(map(is_proper, gained)),
        "spelling": ratio(" ".join(sorted(own)), " ".join(sorted(theirs))),
        "spelling_of_difference": ratio(lost_text, gained_text) if lost and gained else UNKNOWN,
        "prefix_of_difference": Prefix.similarity(lost_text, gained_text),
        "same_eponym": _agreement(rare.eponym, common.eponym),
        "same_number": _agreement(_numbers(rare), _numbers(common)),
        "rare_is_list": bool(rare.opening),
        "common_is_list": bool(common.opening),
        "keeps_opening": common.opening in own or rare.opening in theirs,
        "is_short": len(rare.short_form) + 10 * any(map(str.isdigit, rare.short_form)),
        "initials": _initials(rare, common),
    }
    return _Difference(lost, gained, own & theirs, features)


def _initials(rare: Wording, common: Wording) -> int:
    """Grade how well one name's unknown word abbreviates the other name."""
    words = [rare.short_form] if rare.short_form else filter(is_proper, rare.terms - common.terms)
    return max((_abbreviates(word, common.text) for word in words), default=0)


def _abbreviates(word: str, name: str) -> int:
    return 2 if word in initials_of(name) else int(len(word) < 9 and spells(word, name))


def _of_use(rare: Form, common: Form) -> Features:
    own, theirs = rare.usage, common.usage
    (first, last), (their_first, their_last) = own.years, theirs.years
    has_years = first and last and their_first and their_last
    has_authors = own.authors and theirs.authors
    shared_authors = len(own.authors & theirs.authors)
    return {
        "shared_publications": len(own.publications & theirs.publications) / own.weight,
        "authors": len(own.authors),
        "shared_authors": shared_authors / len(own.authors) if has_authors else UNKNOWN,
        "their_shared_authors": shared_authors / len(theirs.authors) if has_authors else UNKNOWN,
        "years_in_common": min(last, their_last) - max(first, their_first) if has_years else 0,  # type: ignore[type-var, operator]
        "far_apart": not are_near(rare.town, common.town),
    }


def _context(form: Form, named: Named) -> Context:
    context = Context(no_weights(), no_weights(), no_weights(), no_weights(), set())
    for name in form.spellings:
        context.short_forms.update(short_forms_of(name) if name.acronyms or name.codes else ())
    context.short_forms.update(each.short_form for each in form.wordings if each.short_form)
    depth = form.wording.family
    for statement in form.usage.statements:
        is_passed = False
        for other in named[statement]:
            if other is form:
                is_passed = True
                continue
            wording, weight = other.wording, statement.weight
            context.forms[other] += weight
            if wording.short_form and _may_abbreviate(wording, form.wording):
                context.short_forms.add(wording.short_form)
            elif wording.family + is_passed - 0.5 < depth:
                context.above[wording.subject] += weight
                context.families_above[wording.family] += weight
            else:
                context.beneath[wording.subject] += weight
    return context


def _may_abbreviate(short: Wording, name: Wording) -> bool:
    is_code = not short.short_form.isalpha() and name.family > Family.DEPARTMENT
    return is_code or bool(_abbreviates(short.short_form, name.text))


def _beneath_a_peer_of(context: Context, other: Form) -> int:
    """A division that is written beneath departments is not itself a department."""
    family = other.wording.family
    peers = FACULTIES if family in FACULTIES else (family,)
    return sum([context.families_above.get(peer, 0) for peer in peers])


def _overlap(first: Weights[Terms], second: Weights[Terms]) -> float:
    """The share of the first's uses whose subject the second has too."""
    if not (first and second):
        return UNKNOWN
    return sum([weight for key, weight in first.items() if key in second]) / sum(first.values())


def _agreement(first: Terms | set[str], second: Terms | set[str]) -> int:
    """Count what two sets share. It is -2 if they contradict each other, and -1 if one is empty."""
    if first and second:
        return len(first & second) or -2
    return -1 if first or second else 0


def _numbers(wording: Wording) -> set[str]:
    return set(filter(is_number, wording.terms))


@lru_cache(maxsize=1 << 12)
def _rarity(institutions: int) -> float:
    return math.log(10_000 / (institutions + 2))
