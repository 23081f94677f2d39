"""AffRo (Kallipoliti et al., 2025).

Parts with a keyword are shortened, and matched by cosine similarity within the country.
"""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from rapidfuzz.distance import Levenshtein

from affilgraph.link.baselines.catalogue import Baseline, Entry, Hit
from affilgraph.parse.model import SUB_UNITS, Label, Location, Parsed, Part
from affilgraph.parse.terms import name_terms
from affilgraph.ror.arrays import Arrays
from affilgraph.ror.registry import Registry


@dataclass(frozen=True, kw_only=True)
class Parameters:
    window: int = 3
    """How many words on each side of "university" are kept."""
    sim_u: float = 0.7
    """The least similarity for a university."""
    sim_o: float = 0.9
    """The least similarity for any other organisation."""
    specific: bool = True
    """Whether acronyms and names without a keyword, such as those of firms, are looked up."""


class AffroLinker(Baseline):
    method = "affro"

    def __init__(
        self,
        registry: Registry,
        catalogue: Arrays | None = None,
        parameters: Parameters | None = None,
    ) -> None:
        super().__init__(registry, catalogue)
        self.parameters = parameters or Parameters()

    def find(self, parsed: Parsed) -> Iterator[Hit]:
        whole = name_terms(parsed.text)
        if hits := self._whole_string(parsed, whole):
            yield from hits
            return
        for address in parsed.addresses:
            for part in address.parts:
                if scored := self._candidates(part, address.location):
                    score, entry = max(scored, key=lambda pair: _fit(pair, whole))
                    namesakes = [other for _, other in scored if other.terms == entry.terms]
                    yield from self._disambiguate(namesakes, part, address.location, score)

    def _whole_string(self, parsed: Parsed, whole: tuple[str, ...]) -> list[Hit]:
        """The shortcut for a string that is a name and nothing else."""
        if not parsed.addresses:
            return []
        location = parsed.addresses[0].location
        part = Part(parsed.text, 0, Label.UNKNOWN, whole)
        return list(self._disambiguate(self._named(whole, location), part, location, 1.0))

    def _candidates(self, part: Part, location: Location) -> list[tuple[float, Entry]]:
        if part.label in SUB_UNITS or (
            part.label is Label.UNKNOWN and not self.parameters.specific
        ):
            return []
        terms = name_terms(part.text.partition(" (")[0])
        if not part.terms or terms == ("univ", "hosp"):  # too general without its city
            terms = terms + name_terms(location.city) if location.city and terms else ()
        if exact := self._named(terms, location):
            return [(1.0, entry) for entry in exact]
        shelf = self.shelf(location.country)
        if part.label is Label.UNKNOWN:
            return [
                (1.0, entry) for word in part.acronyms[:1] for entry in shelf.with_acronym(word)
            ]
        least = self.parameters.sim_o
        if "univ" in terms:
            middle, window = terms.index("univ"), self.parameters.window
            terms, least = (
                terms[max(middle - window, 0) : middle + window + 1],
                self.parameters.sim_u,
            )
        scored = ((cosine(terms, entry.terms), entry) for entry in shelf.resembling(terms))
        return [pair for pair in scored if pair[0] >= least]

    def _named(self, terms: tuple[str, ...], location: Location) -> list[Entry]:
        wanted = list(terms)
        return [e for e in self.shelf(location.country).resembling(terms) if e.terms == wanted]

    def _disambiguate(
        self, namesakes: list[Entry], part: Part, location: Location, score: float
    ) -> Iterator[Hit]:
        """Of records with one name: the one in the city, their parent, or the only active one."""
        entries = {entry.id: entry for entry in namesakes}
        parents = {parent for id in entries for parent in self.registry.parents(id)}
        choices = (
            list(entries),
            [id for id, entry in entries.items() if entry.nearness(location) == 0],
            [
                id
                for id in entries
                if id in parents and not parents.intersection(self.registry.parents(id), entries)
            ],
            [id for id in entries if self.registry[id].status == "active"],
        )
        for [id] in [ids for ids in choices if len(ids) == 1][:1]:
            record = self.registry[id]
            heirs = [heir for heir in record.successors if heir in self.registry]
            for current in heirs if record.status != "active" and heirs else [id]:
                yield Hit(entries[id]._replace(id=current), part, location, score)


def cosine(first: Sequence[str], second: Sequence[str]) -> float:
    """Between the word counts of two names."""
    left, right = Counter(first), Counter(second)
    shared = sum(count * right[word] for word, count in left.items())
    return shared and shared / (math.hypot(*left.values()) * math.hypot(*right.values()))


def _fit(candidate: tuple[float, Entry], whole: tuple[str, ...]) -> tuple[float, float]:
    """Among several matches, the rest of the string decides, and then the spelling."""
    _, entry = candidate
    return cosine(entry.terms, whole), Levenshtein.normalized_similarity(entry.terms, whole)
