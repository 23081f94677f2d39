"""The institutions of a country that have no ROR record, and which of their names may be one.

Names are compared by Soft TF-IDF within a place, after Aumüller and Rahm. The softness lies in
the terms, which are corrected for the whole block before any comparison.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from affilgraph.hierarchy.chart import Chart
from affilgraph.hierarchy.consensus.path import Name, decode
from affilgraph.hierarchy.consensus.spelling import corrections
from affilgraph.hierarchy.consensus.statement import Statement
from affilgraph.hierarchy.consensus.unlinked import needs_city
from affilgraph.hierarchy.consensus.weights import Weights, heaviest, no_weights
from affilgraph.hierarchy.consensus.wording import is_proper, read_name, short_forms_of, spells
from affilgraph.hierarchy.consensus.wordlists import word_list
from affilgraph.hierarchy.model import Observed, SameAs, unit_key
from affilgraph.parse.model import Label
from affilgraph.parse.terms import name_terms

UNLINKED = "unlinked:"

_SIMILAR = 0.8
_WORTH_REVIEW = 0.7
_USUAL = 0.02
"""How often, in proportion, a name must be written with a city for that to be a campus."""
_CANDIDATES_PER_TERM = 40
_MOST_CANDIDATES = 3
_COMPASS = {"n": "north", "no": "north", "s": "south", "so": "south", "e": "east", "w": "west"}


@dataclass(eq=False, slots=True)
class Institution:
    """One form of an institution's name."""

    key: str
    terms: frozenset[str]
    """Its keyword's among them, and its city's where the name needs them."""
    sequence: tuple[str, ...] = ()
    """The terms of its name in written order."""
    chart_names: tuple[str, ...] = ()
    weight: int = 0
    spellings: Weights[Name] = field(default_factory=no_weights)
    cities: Weights[str] = field(default_factory=no_weights)
    city_ids: Weights[int] = field(default_factory=no_weights)
    statements: list[Statement] = field(default_factory=list)
    same_as: list[SameAs] = field(default_factory=list)
    usual: "Institution | None" = None
    """The form that it most probably is, with whose units its own are weighed."""
    variants: list["Institution"] = field(default_factory=list)

    @property
    def city(self) -> str:
        return heaviest(self.cities) or ""


def unlinked_block(country: str | None) -> str:
    return UNLINKED + (country or "")


def find_institutions(
    block: str, observed: Sequence[Observed], charts: Sequence[Chart]
) -> list[Institution]:
    """Give each form of a name its candidates among the more used forms."""
    forms = _forms(block, observed, charts)
    frequency = Counter(term for form in forms for term in form.terms)
    idf = {term: math.log(1 + (len(forms) + 100) / count) for term, count in frequency.items()}
    index: dict[str, list[Institution]] = defaultdict(list)
    acronyms = {form: _acronyms(form) for form in forms}
    for form in forms:
        telling = sorted(form.terms, key=lambda term: (frequency[term], term))[:2]
        keys = () if form.chart_names else {*telling, *form.sequence[:1], *acronyms[form]}
        others = set[Institution]().union(*map(index.__getitem__, keys))
        ranked = sorted(_scored(form, others, idf, acronyms), key=lambda each: each[:3])
        for score, _, _, other in ranked[:_MOST_CANDIDATES]:
            form.same_as.append(SameAs(other.key, -score, "similar name in the same place"))
        if form.same_as and form.same_as[0].score >= _SIMILAR:
            form.usual = ranked[0][3]
            form.usual.variants.append(form)
            continue
        for key in form.terms | acronyms[form]:
            if len(index[key]) < _CANDIDATES_PER_TERM:
                index[key].append(form)
    return forms


def _scored(
    form: Institution,
    others: set[Institution],
    idf: Mapping[str, float],
    acronyms: Mapping[Institution, set[str]],
) -> Iterator[tuple[float, int, str, Institution]]:
    """Give the forms that are worth an edge, in a shape that sorts the best first."""
    for other in others:
        # Most share just one term, which is enough only for a name of one term.
        if len(form.terms & other.terms) > 1 or len(form.terms) == 1 or len(other.terms) == 1:
            score = _similarity(form, other, idf) or _abbreviates(form, other, acronyms)
            if score < _SIMILAR and _share_a_city(form, other):
                cosine = _cosine(form.terms, other.terms, idf)
                score = 0.4 * cosine if cosine >= _WORTH_REVIEW else 0
            elif score < _SIMILAR:
                continue
            if score:
                yield -min(round(score, 2), 0.99), -other.weight, other.key, other


def _forms(block: str, observed: Sequence[Observed], charts: Sequence[Chart]) -> list[Institution]:
    """An institution for each set of terms, once names are completed by their city."""
    named = []
    for each in observed:
        if (path := decode(each.path)).institution:
            statement = Statement(each, path.names, path.domains, path.city_id)
            named.append((statement, path.city, path.institution))
    sequences = {name: _sequence(name) for name in {name for _, _, name in named}}
    uses: Counter[str] = Counter()
    for statement, _, name in named:
        for term in sequences[name]:
            uses[term] += statement.weight
    # Across a country many real names are one letter apart, so only rare terms are corrected.
    fixes = {term: fix for term, fix in corrections(uses).items() if uses[term] * 5 <= uses[fix]}
    sequences = {name: tuple(fixes.get(t, t) for t in each) for name, each in sequences.items()}
    written: Counter[frozenset[str]] = Counter()
    for statement, _, name in named:
        written[frozenset(sequences[name])] += statement.weight
    charted = _charted(charts)
    forms = {each.key: each for each in charted.values()}
    for statement, city, name in named:
        terms, city_terms = frozenset(sequences[name]), _city_terms(city)
        # "Univ Calif, Berkeley" is completed too, since others write "Univ Calif Berkeley".
        if needs_city(name) or written[terms | city_terms] >= _USUAL * written[terms]:
            terms |= city_terms
        # "Miami Univ" is not "Univ Miami".
        is_inverted = name.label is Label.UNIVERSITY and len(terms) == 2 and name.leading == 1
        key = unit_key(block, " ".join(sorted(terms, reverse=is_inverted)))
        form = charted.get(frozenset(name_terms(name.text))) if charted else None
        form = form or forms.get(key) or forms.setdefault(key, Institution(key, terms))
        form.sequence = min(form.sequence or sequences[name], sequences[name])
        form.weight += statement.weight
        form.spellings[name] += statement.weight
        form.statements.append(statement)
        if city:
            form.cities[city] += statement.weight
        if statement.city_id:
            form.city_ids[statement.city_id] += statement.weight
    return sorted(forms.values(), key=_precedence)


def _charted(charts: Sequence[Chart]) -> dict[frozenset[str], Institution]:
    """Make an institution of each chart's root, by the terms of each of its names."""
    forms: dict[str, Institution] = {}
    by_terms = {}
    for root in sorted((chart.root for chart in charts), key=lambda root: root.key):
        names, sequence = (root.name, *root.other_names), _sequence(read_name(root.name))
        form = forms.setdefault(
            root.key, Institution(root.key, frozenset(sequence), sequence, names)
        )
        by_terms[frozenset([root.key])] = form  # Even a chart's namesake has its units.
        for name in names:
            by_terms.setdefault(frozenset(name_terms(name)), form)
    return by_terms


def _precedence(form: Institution) -> tuple[bool, int, int, list[str], str]:
    return not form.chart_names, -form.weight, len(form.terms), sorted(form.terms), form.key


@lru_cache(maxsize=1 << 14)
def _city_terms(city: str) -> frozenset[str]:
    return frozenset(name_terms(city))


def _sequence(name: Name) -> tuple[str, ...]:
    """The terms of a name without its legal form and its own acronym."""
    text = name.text
    if name.label is Label.UNIVERSITY:
        text = " ".join(_COMPASS.get(word.lower(), word) for word in text.split())
    own = {
        short_form for short_form in short_forms_of(name) if spells(short_form, text)
    } | word_list("legal_form")
    return tuple(term for term in name_terms(text) if term not in own) or (text.lower(),)


def _acronyms(institution: Institution) -> set[str]:
    given = {
        short_form
        for name in institution.spellings
        if name.terms
        for short_form in short_forms_of(name)
    }
    if len(institution.sequence) >= 3:
        given.add("".join(term[0] for term in institution.sequence))
    return given


def _share_a_city(rare: Institution, common: Institution) -> bool:
    """Only a seat counts: a large institution is written with many a stray city."""
    return common.cities.get(rare.city, 0) * 5 >= sum(common.cities.values()) > 0


def _abbreviates(
    first: Institution, second: Institution, acronyms: Mapping[Institution, set[str]]
) -> float:
    """One is the other's acronym, in the same city."""
    is_short = (len(first.terms) == 1 and first.terms <= acronyms[second]) or (
        len(second.terms) == 1 and second.terms <= acronyms[first]
    )
    return _SIMILAR if is_short and _share_a_city(first, second) else 0


def _similarity(rare: Institution, common: Institution, idf: Mapping[str, float]) -> float:
    """The cosine of the terms' weights, or zero for names that place or subject tell apart."""
    first, second = rare.terms, common.terms
    if len(first & second) < min(2, len(first), len(second)):
        return 0
    same_city = _share_a_city(rare, common)
    if rare.cities and common.cities and not same_city:
        return 0
    if first == second:
        return 1
    if same_city and _continues(rare.sequence, common.sequence):
        return _SIMILAR
    city = _city_terms(rare.city or common.city)
    first, second = (terms - city if city <= terms else terms for terms in (first, second))
    # A keyword and a city are all that "Univ Denver" shares with "Univ Colorado Denver".
    if len(first & second) < 3 and not any(map(is_proper, first & second)):
        return 0
    first, second = first - word_list("ornament"), second - word_list("ornament")
    # "Osaka Med Univ" is not "Univ Osaka", however little "Med" weighs.
    if not all(map(is_proper, first ^ second)) and len(first & second) < 4:
        return 0
    if any(map(is_proper, first - second)) and any(map(is_proper, second - first)):
        return 0
    return _cosine(first, second, idf)


def _cosine(first: frozenset[str], second: frozenset[str], idf: Mapping[str, float]) -> float:
    def norm(terms: frozenset[str]) -> float:
        return math.fsum(idf[term] ** 2 for term in terms)

    return norm(first & second) / math.sqrt(norm(first) * norm(second) or 1)


def _continues(first: tuple[str, ...], second: tuple[str, ...]) -> bool:
    """A university's name and its formal continuation, "... of Science and Technology"."""
    short, long = sorted((first, second), key=len)
    return (
        len(short) >= 3
        and short[-1] == "univ"
        and long[: len(short)] == short
        and word_list("independent").isdisjoint(long[len(short) :])
        and any(map(is_proper, short))
    )
