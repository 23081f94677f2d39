"""Institutions without a ROR record: which part of an address names one, and which are the same.

Names are clustered by Soft TF-IDF within a place, after Aumüller and Rahm. The softness lies in
the terms, which are corrected for the whole block before any comparison.
"""

import math
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from affilgraph.hierarchy.default.concept import Statement
from affilgraph.hierarchy.default.families import FAMILY_OF, LINE
from affilgraph.hierarchy.default.marks import spells
from affilgraph.hierarchy.default.path import Name, Path
from affilgraph.hierarchy.default.spelling import corrections
from affilgraph.hierarchy.default.wording import is_number
from affilgraph.hierarchy.default.wordlists import word_list
from affilgraph.parse.model import Address, Label, Part
from affilgraph.parse.terms import is_vocabulary, name_terms

UNLINKED = "unlinked:"

_STANDING = {
    Label.UNIVERSITY: 9,
    Label.ACADEMY: 8,
    Label.COMPANY: 8,
    Label.HOSPITAL: 7,
    Label.AGENCY: 6,
    Label.ASSOCIATION: 6,
    Label.COLLEGE: 5,
    Label.COLLECTION: 5,
    Label.INSTITUTE: 5,
    Label.SCHOOL: 4,
    Label.CENTRE: 3,
    Label.UNKNOWN: 3,
    Label.CLINIC: 2,
    Label.LAB: 2,
}
"""How likely a keyword is to head an address."""
_SIMILAR = 0.75
_CANDIDATES_PER_TERM = 40


def unlinked_block(country: str | None) -> str:
    return UNLINKED + (country or "")


def find_institution(address: Address) -> tuple[Part, Path, str | None] | None:
    """The part that names the institution, with its place. None if no part is specific enough."""
    parts = address.parts or address.doubtful[:1]
    place = address.location
    candidates = [part for part in parts if _can_stand_alone(part, bool(place.city))]
    if not candidates:
        return None
    # Addresses run from the general to the specific or the other way, so it stands at an end.
    starts_specific = FAMILY_OF[parts[0].label] in LINE
    head = parts[-1] if starts_specific else parts[0]
    best = max(candidates, key=lambda part: _standing(part) + 2.5 * (part is head))
    path = Path(institution=Name.of(best), city=place.city or "", city_id=place.city_id)
    return best, path, place.country


def _standing(part: Part) -> float:
    if part.label is Label.UNKNOWN and not part.codes and (part.acronyms or _proper(part.terms)):
        return 5
    return _STANDING.get(part.label, 0) + bool(_proper(part.terms))


def _can_stand_alone(part: Part, has_city: bool) -> bool:
    """ "Dept Chem" never can, and "Tech Univ" only with its city."""
    if _proper(part.terms) or part.acronyms or part.codes:
        return part.label in _STANDING or "natl" in part.terms
    if _STANDING.get(part.label, 0) >= 5:
        return has_city or _is_national(part.label, part.terms)
    return (
        part.label in _STANDING
        and part.label is not Label.UNKNOWN
        and (len(part.terms) >= 3 or "natl" in part.terms)
    )


def _proper(terms: Sequence[str] | frozenset[str]) -> set[str]:
    return {term for term in terms if not (is_vocabulary(term) or is_number(term))}


def _is_national(label: Label, terms: Sequence[str] | frozenset[str]) -> bool:
    """Whether a name of ordinary words is borne by only one institution of a country."""
    if label in {Label.ACADEMY, Label.AGENCY, Label.COMPANY, Label.ASSOCIATION}:
        return bool(terms)
    return len(terms) >= 4 or (len(terms) >= 2 and not word_list("national").isdisjoint(terms))


@dataclass(eq=False, slots=True)
class Institution:
    terms: frozenset[str]
    """Its keyword's among them, and its city's where the name needs them."""
    weight: int = 0
    spellings: Counter[Name] = field(default_factory=Counter)
    cities: Counter[str] = field(default_factory=Counter)
    city_ids: Counter[int] = field(default_factory=Counter)
    statements: list[Statement] = field(default_factory=list)

    def absorb(self, other: "Institution") -> None:
        self.weight += other.weight
        self.spellings.update(other.spellings)
        self.cities.update(other.cities)
        self.city_ids.update(other.city_ids)
        self.statements += other.statements

    @property
    def identity(self) -> str:
        return " ".join(sorted(self.terms))


def cluster_institutions(paths: Mapping[Statement, Path]) -> list[Institution]:
    forms = _forms(paths)
    frequency = Counter(term for form in forms for term in form.terms)
    idf = {term: math.log(1 + (len(forms) + 100) / count) for term, count in frequency.items()}
    index: dict[str, list[Institution]] = defaultdict(list)
    found = []
    for form in sorted(forms, key=lambda each: (len(each.terms) == 1, -each.weight, each.identity)):
        telling = sorted(form.terms, key=lambda term: (frequency[term], term))[:2]
        candidates = {other for term in telling for other in index[term][:_CANDIDATES_PER_TERM]}
        scores = {other: _similarity(form, other, idf) for other in candidates}
        best = min(scores, key=lambda o: (-scores[o], -o.weight, o.identity), default=None)
        if best and scores[best] >= _SIMILAR:
            best.absorb(form)
            continue
        found.append(form)
        for key in form.terms | _acronyms(form):
            index[key].append(form)
    return found


def _forms(paths: Mapping[Statement, Path]) -> list[Institution]:
    """An institution for each set of terms, once names are completed by their city."""
    named = [(each, path, path.institution) for each, path in paths.items() if path.institution]
    full = {name: _full_terms(name) for name in {name for _, _, name in named}}
    uses: Counter[str] = Counter()
    for statement, _, name in named:
        for term in full[name]:
            uses[term] += statement.weight
    corrected = _corrections(uses)
    full = {name: frozenset(corrected.get(t, t) for t in terms) for name, terms in full.items()}
    written = set(full.values())
    forms: dict[frozenset[str], Institution] = {}
    for statement, path, name in named:
        terms, city = full[name], frozenset(name_terms(path.city))
        # "Univ Calif, Berkeley" is completed too, since others write "Univ Calif Berkeley".
        if _is_local(name) or terms | city in written:
            terms |= city
        form = forms.setdefault(terms, Institution(terms))
        form.weight += statement.weight
        form.spellings[name] += statement.weight
        form.statements.append(statement)
        if path.city:
            form.cities[path.city] += statement.weight
        if path.city_id:
            form.city_ids[path.city_id] += statement.weight
    return list(forms.values())


def _corrections(uses: Counter[str]) -> dict[str, str]:
    """Only of rare terms: across a country, many real names are one letter apart."""
    return {term: fix for term, fix in corrections(uses).items() if uses[term] * 5 <= uses[fix]}


def _full_terms(name: Name) -> frozenset[str]:
    terms = frozenset(name_terms(name.text)) - word_list("legal_form")
    spelt_out = terms - {
        acronym.lower() for acronym in name.acronyms if spells(acronym.lower(), name.text)
    }
    return spelt_out or terms or frozenset({name.text.lower()})


def _is_local(name: Name) -> bool:
    if name.label is Label.HOSPITAL:
        return True
    return not (_proper(name.terms) or name.acronyms or _is_national(name.label, name.terms))


def _acronyms(institution: Institution) -> set[str]:
    name = max(institution.spellings, key=lambda each: (institution.spellings[each], each))
    initials = "".join(term[0] for term in name_terms(name.text))
    given = {acronym.lower() for each in institution.spellings for acronym in each.acronyms}
    return given | ({initials} if len(initials) >= 3 else set())


def _similarity(rare: Institution, common: Institution, idf: Mapping[str, float]) -> float:
    """The cosine of the terms' weights, or zero for names that place or subject tell apart."""
    same_city = not rare.cities.keys().isdisjoint(common.cities)
    if len(rare.terms) == 1 and not rare.terms <= common.terms:
        return _SIMILAR if same_city and rare.terms <= _acronyms(common) else 0
    if rare.cities and common.cities and not same_city:
        return 0
    first, second = rare.terms, common.terms
    city = {term for name in rare.cities for term in name_terms(name)} if same_city else set()
    if _proper(first & second - city) or len(first & second - city) >= 3:
        first, second = first - city, second - city
    # "Tokyo Med Univ" is not "Univ Tokyo", however little "Med" weighs.
    difference = (first ^ second) - word_list("ornament")
    if difference - _proper(difference) and len(first & second) < 4:
        return 0
    if _proper(first - second) and _proper(second - first):
        return 0

    def norm(terms: frozenset[str]) -> float:
        return sum(idf[term] ** 2 for term in terms - word_list("ornament"))

    return norm(first & second) / math.sqrt(norm(first) * norm(second) or 1)
