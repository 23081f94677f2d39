"""The ways in which authors vary a unit's name."""

from collections.abc import Callable
from functools import cache
from random import Random

import numpy as np

from affilgraph.hierarchy.consensus.families import FACULTIES
from affilgraph.hierarchy.consensus.vectors import Lexicon, unit_length
from affilgraph.hierarchy.consensus.wording import initials_of, is_proper, read_name, wording_of
from affilgraph.parse.lexicon import GRAMMAR
from affilgraph.parse.model import Label
from affilgraph.parse.terms import is_vocabulary, sense
from affilgraph.parse.words import fold_word

_SLIPS = {
    Label.FACULTY: "School " * 6 + "College College Department Institute Division",
    Label.COLLEGE: "School " * 3 + "Faculty " * 3 + "Department",
    Label.SCHOOL: "Faculty Faculty College College Department Department Institute",
    Label.DEPARTMENT: "School School Institute Institute Division Division Unit Section "
    "Laboratory Faculty Clinic Chair Center Service",
    Label.INSTITUTE: "Center Center Department Department School Laboratory Unit Faculty",
    Label.CENTRE: "Institute Institute Unit Unit Group Laboratory Department",
    Label.DIVISION: "Department Department Section Section Unit Unit Service Clinic Laboratory",
    Label.PROGRAMME: "Department Unit School",
}
_TEAMS = "Laboratory Laboratory Group Group Unit Unit Center Section Department Division"
_FILLERS = ("Sciences", "Sciences", "Sciences", "Studies", "Research", "Research", "Graduate")
_WIDENERS = ("Applied", "Basic", "General", "Global", "Advanced", "National", "Clinical")
_DONORS = (
    *("Harlow", "Quimby", "Okafor", "Weir", "Ada Lindqvist", "John R Tennant"),
    *("Edmund T Marchetti Jr", "Ruth and Milton Vance"),
)
_AND = GRAMMAR["and"] | {"&"}
_NEIGHBOURS = 12


class Variants:
    """Each way takes a name's words, and gives a variant's, or none if it does not apply."""

    def __init__(self, lexicon: Lexicon, random: Random) -> None:
        self._random = random
        self._lexicon = lexicon
        self._terms = list(lexicon.meanings.rows)
        self._directions = unit_length(lexicon.meanings.values[:-1])
        self._neighbours = cache(self._find_neighbours)
        self._ways: dict[Callable[[list[str]], list[str]], float] = {
            self._with_other_keyword: 5,
            self._without_keyword: 2,
            self._with_filler: 1.5,
            self._without_filler: 6,
            self._widened: 0.3,
            self._with_donor: 0.15,
            self._without_donor: 12,
            self._only_donor: 5,
            self._without_item: 3,
            self._with_item: 0.4,
            self._without_word: 1.5,
            self._translated: 3,
            self._with_synonym: 0.25,
            self._as_initials: 1.5,
            self._with_initials: 1.5,
        }

    def vary(self, name: str) -> str:
        ways = self._ways
        if wording_of(read_name(name)).family in FACULTIES:  # Authors translate these freely.
            ways = ways | {self._with_synonym: 3, self._with_item: 1.5}
        for _ in range(20):
            [way] = self._random.choices(list(ways), list(ways.values()))
            if words := way(name.split()):
                return (
                    self.vary(" ".join(words)) if self._random.random() < 0.1 else " ".join(words)
                )
        return name

    def rename(self, name: str) -> str:
        way = self._random.choice(
            [self._with_item, self._with_item, self._widened, self._with_donor]
        )
        return " ".join(way(name.split())) or name

    def endow(self, name: str) -> str:
        return " ".join(self._with_donor(name.split())) or name

    def misspell(self, name: str) -> str:
        words, random = name.split(), self._random
        long = [index for index in _subject_words(words) if len(words[index]) > 4]
        if long:
            word = words[index := random.choice(long)]
            at, letter = random.randrange(1, len(word) - 1), random.choice("aeilnorst")
            here, after = word[at : at + 2]
            slips = [after, letter + after, here + letter + after, here * 2 + after, after + here]
            words[index] = word[:at] + random.choice(slips) + word[at + 2 :]
        return " ".join(words)

    def acronym(self, name: str) -> str:
        initials = sorted(initials_of(name)) or [""]
        letters = self._random.choice(initials)
        if len(letters) > 2 and self._random.random() < 0.25:
            words = [fold_word(word) for word in name.split() if sense(fold_word(word)).terms]
            letters = "".join(word[: self._random.choice([1, 1, 2, 3])] for word in words)
        return letters.upper()[:8]

    def _with_other_keyword(self, words: list[str]) -> list[str]:
        label = read_name(" ".join(words)).label
        return with_keyword(words, self._random.choice(_SLIPS.get(label, _TEAMS).split()))

    def _without_keyword(self, words: list[str]) -> list[str]:
        return with_keyword(words, "")

    def _with_filler(self, words: list[str]) -> list[str]:
        return [*words, self._random.choice(_FILLERS)]

    def _without_filler(self, words: list[str]) -> list[str]:
        fillers = {term for word in _FILLERS + _WIDENERS[:1] for term in _terms(word)}
        kept = [word for word in words if fillers.isdisjoint(_terms(word))]
        return kept if len(kept) < len(words) and _subject_words(kept) else []

    def _widened(self, words: list[str]) -> list[str]:
        at = _subject_words(words)[:1]
        return [*words[: at[0]], self._random.choice(_WIDENERS), *words[at[0] :]] if at else []

    def _with_donor(self, words: list[str]) -> list[str]:
        return [] if _donor(words) else [self._random.choice(_DONORS), *words]

    def _without_donor(self, words: list[str]) -> list[str]:
        donor = _donor(words)
        kept = [w for i, w in enumerate(words) if i not in donor[: self._random.choice([-1, 9])]]
        return kept if len(kept) < len(words) and _subject_words(kept) else []

    def _only_donor(self, words: list[str]) -> list[str]:
        if donor := _donor(words):
            return [words[donor[-1]], *(w for w in words if sense(fold_word(w)).label)]
        return []

    def _without_item(self, words: list[str]) -> list[str]:
        """Drop one side of an "and", as in "Department of Civil Engineering"."""
        joints = [index for index, word in enumerate(words[:-1]) if word.lower() in _AND]
        if not joints or not (subject := _subject_words(words[: joints[-1]])):
            return []
        at = joints[-1]
        if self._random.random() < 0.25:
            return [*words[: subject[0]], *words[at + 1 :]]
        return [*words[:at], *words[max(at + 2, len(words) - 1) :]]

    def _with_item(self, words: list[str]) -> list[str]:
        """Add a related subject, or replace the last of a list."""
        subject = _subject_words(words)
        related = self._neighbours(_terms(words[subject[0]])[0], True) if subject else []
        if not related:
            return []
        shorter = self._without_item(words) or words
        at = subject[0] + 1 if len(_subject_words(shorter)) == 2 else len(shorter)
        return [*shorter[:at], "and", self._random.choice(related)[0].title(), *shorter[at:]]

    def _without_word(self, words: list[str]) -> list[str]:
        subject = _subject_words(words)
        if len(subject) < self._random.choice([3, 3, 4]):
            return []
        lost = self._random.choice([subject[0], subject[-1], self._random.choice(subject)])
        return [word for index, word in enumerate(words) if index != lost]

    def _translated(self, words: list[str]) -> list[str]:
        """Give some words in a language that the parser's lists lack."""
        return self._replaced(words, is_listed=False, least=0.75)

    def _with_synonym(self, words: list[str]) -> list[str]:
        return self._replaced(words, is_listed=True, least=0.75 if len(words) < 4 else 0.62)

    def _replaced(self, words: list[str], *, is_listed: bool, least: float) -> list[str]:
        result, subject = list(words), _subject_words(words)
        for index in self._random.sample(
            subject, min(len(subject), self._random.choice([1, 1, 2]))
        ):
            term = _terms(words[index])[0]
            if near := [t for t, cosine in self._neighbours(term, is_listed) if cosine >= least]:
                result[index] = self._random.choice(near).title()
        return result if result != words else []

    def _as_initials(self, words: list[str]) -> list[str]:
        name = " ".join(words)
        if self._random.random() < 0.6:
            return [acronym] if len(acronym := self.acronym(name)) > 1 else []
        initials = "".join(term[0] for term in read_name(name).terms).upper()
        keywords = [word for word in words if sense(fold_word(word)).label]
        return [initials, *keywords[:1]] if len(initials) > 1 else []

    def _with_initials(self, words: list[str]) -> list[str]:
        acronym = self.acronym(" ".join(words))
        shape = self._random.choice(["({})", "({})", "{}", ", {}"])
        return [*words, shape.format(acronym)] if len(acronym) > 2 else []

    def _find_neighbours(self, term: str, is_listed: bool) -> list[tuple[str, float]]:
        if (row := self._lexicon.meanings.rows.get(term)) is None:
            return []
        cosines = self._directions @ self._directions[row]
        nearest = [(self._terms[i], float(cosines[i])) for i in np.argsort(-cosines)[1:80]]
        return [each for each in nearest if is_vocabulary(each[0]) == is_listed][:_NEIGHBOURS]


def with_keyword(words: list[str], keyword: str) -> list[str]:
    label = read_name(" ".join(words)).label
    at = next((i for i, word in enumerate(words) if sense(fold_word(word)).label is label), None)
    if at is None:
        return [keyword, "of", *words] if label is Label.UNKNOWN and keyword else []
    return [word for word in (*words[:at], keyword, *words[at + 1 :]) if word]


def _terms(word: str) -> tuple[str, ...]:
    return sense(fold_word(word.strip(",()"))).terms


def _subject_words(words: list[str]) -> list[int]:
    is_keyword = (sense(fold_word(word)).label for word in words)
    return [i for i, keyword in enumerate(is_keyword) if _terms(words[i]) and not keyword]


def _donor(words: list[str]) -> list[int]:
    eponym = wording_of(read_name(" ".join(words))).eponym
    donor = [i for i in _subject_words(words) if eponym.issuperset(_terms(words[i]))]
    return donor if any(is_proper(_terms(words[i])[0]) for i in donor) else []
