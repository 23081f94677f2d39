"""3SA, "3 Steps Affiliation" (Muñoz-Jordán et al., 2025).

Each part is compared with ever wider circles of candidates, until one is close enough.
"""

from collections.abc import Iterator, Sequence

from rapidfuzz.distance import Indel

from affilgraph.link.baselines.catalogue import Baseline, Hit
from affilgraph.parse.model import Location, Parsed, Part
from affilgraph.parse.terms import name_terms

THRESHOLD = 0.18


class ThreeStepsLinker(Baseline):
    method = "3sa"

    def find(self, parsed: Parsed) -> Iterator[Hit]:
        for address in parsed.addresses:
            for part in (*address.parts, *address.doubtful):
                yield from self._by_acronym(part, address.location)
                yield from self._by_name(part, address.location)

    def _by_acronym(self, part: Part, location: Location) -> Iterator[Hit]:
        """An acronym is taken as right if the place leaves one owner."""
        for acronym in part.acronyms:
            owners = self.shelf(location.country).with_acronym(acronym)
            least = min((entry.nearness(location) for entry in owners), default=None)
            nearest = {entry.id: entry for entry in owners if entry.nearness(location) == least}
            if len(nearest) == 1:
                [entry] = nearest.values()
                yield Hit(entry, part, location, 1.0)

    def _by_name(self, part: Part, location: Location) -> Iterator[Hit]:
        """Candidates of the part's class come first, from the city outward; then the others."""
        terms = name_terms(part.text.partition(" (")[0])
        own = set(terms)
        close = [
            (entry.label != part.label, entry.nearness(location), distance, entry)
            for entry in self.shelf(location.country).resembling(terms)
            if 2 * len(own.intersection(entry.terms)) >= len(own)
            and (distance := 1 - setratio(terms, entry.terms, at_least=1 - THRESHOLD)) < THRESHOLD
        ]
        if close:
            *_, distance, entry = min(close, key=lambda found: (*found[:3], found[3].id))
            yield Hit(entry, part, location, 1 - distance)


def setratio(first: Sequence[str], second: Sequence[str], at_least: float = 0.0) -> float:
    """How alike two bags of words are, from 0 to 1, when words pair off with their nearest.

    Gives 0 at once if the numbers of words rule out `at_least`.
    """
    total = len(first) + len(second)
    cost: float = abs(len(first) - len(second))
    if not total or 1 - cost / total < at_least:
        return 0.0
    left, right = set(range(len(first))), set(range(len(second)))
    pairs = [(Indel.normalized_distance(first[a], second[b]), a, b) for a in left for b in right]
    for distance, a, b in sorted(pairs):
        if a in left and b in right:
            cost += 2 * distance
            left.remove(a)
            right.remove(b)
    return 1 - cost / total
