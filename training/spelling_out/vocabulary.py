"""How Web of Science abbreviates each word, as its own strings show."""

import re
import tomllib
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from itertools import pairwise
from pathlib import Path

from affilgraph.parse.stems import abbreviate
from affilgraph.parse.words import fold_word
from training.spelling_out.full_names import FullName

_LISTED = tomllib.loads(Path(__file__).with_name("contractions.toml").read_text("utf-8"))
CONTRACTIONS = {word: short for short, words in _LISTED.items() for word in words.split()}
_ENDS_IN_CONTRACTION = re.compile(f"(.{{3,}}?)({'|'.join(w for w in CONTRACTIONS if len(w) > 4)})")

RARER = 0.3
"""How often a word is cut like its kin, for each time that it is written its own way."""
_INFLECTION = 3
_SHORTEST_STEM = 6
_SHORTEST = 3
_KEPT = 0.2
"""A word is not cut if Web of Science has it in this many names for each name elsewhere."""
_NO_WORD = 3
"""A token is no word if Web of Science has it in this many names for each name elsewhere."""
_ATTESTED = 0.35
"""The longest beginning wins that has this share of the neighbours of the best attested one."""


class Usage:
    """In how many names each folded word stands, and beside which."""

    def __init__(self, names: Iterable[tuple[Sequence[str], float]]) -> None:
        self.uses: Counter[str] = Counter()
        self.neighbours: dict[str, set[str]] = defaultdict(set)
        """By side and first letters, which abbreviation leaves as they are."""
        for words, weight in names:
            folded = [fold_word(word) for word in words if word[1:].islower()]
            for word in folded:
                self.uses[word] += weight
            for first, second in pairwise(folded):
                self.neighbours[first].add(">" + CONTRACTIONS.get(second, second)[:_SHORTEST])
                self.neighbours[second].add("<" + CONTRACTIONS.get(first, first)[:_SHORTEST])


class Vocabulary:
    """The folded words of all languages, and what Web of Science makes of them."""

    def __init__(self, names: Iterable[FullName], abbreviated: Iterable[str]) -> None:
        self._full = Usage((name.words, min(name.weight, 1)) for name in names)
        self._short = Usage((name.split(), 1) for name in abbreviated)
        self.in_full, self.written = self._full.uses, self._short.uses
        self.always_cut = {
            word: short
            for word in self.in_full
            if not self._is_kept(word) and (short := self._cut(word))
        }
        self.abbreviations = self.always_cut | self._cut_at_times()
        self.never_words = self._never_words()
        """The abbreviations that are not words as well."""
        self.cut_like_kin = self._cut_like_kin()
        self.whole = {word for word in self.in_full if self.written[word]} - self.never_words

    def is_in_full(self, name: FullName) -> bool:
        return self.never_words.isdisjoint(map(fold_word, name.words))

    def shortened(self, name: FullName) -> list[tuple[list[str], float]]:
        """The ways in which Web of Science would write a name's words, each with its weight."""
        usual, rarer = [], []
        for word in name.words:
            folded, is_word = fold_word(word), word[1:].islower()
            usual.append(self.abbreviations.get(folded, folded).capitalize() if is_word else word)
            rarer.append(self.cut_like_kin.get(folded, usual[-1]).capitalize() if is_word else word)
        return [(usual, name.weight), (rarer, name.weight * RARER)][: 1 + (rarer != usual)]

    def _is_kept(self, word: str) -> bool:
        is_learned = abbreviate(word) != word  # such as "ecologia", which is nearly always cut
        least = _KEPT * self.in_full[word] * (5 if is_learned else 1)
        return word not in CONTRACTIONS and self.written[word] >= least

    def _cut(self, word: str) -> str | None:
        if word in CONTRACTIONS:
            return CONTRACTIONS[word]
        forms = [word[:length] for length in range(len(word) - 1, _SHORTEST - 1, -1)]
        if compound := _ENDS_IN_CONTRACTION.fullmatch(word):
            forms.insert(0, compound[1] + CONTRACTIONS[compound[2]])
        beginnings = [
            short
            for short in forms
            if self.written[short] > max(self.written[word], _NO_WORD * self.in_full[short])
        ]
        shared = {short: self._shared_neighbours(word, short) for short in beginnings}
        least = _ATTESTED * max(shared.values(), default=0)
        return next(
            (s for s in beginnings if shared[s] >= least and (shared[s] or len(s) > 5)), None
        )

    def _cut_at_times(self) -> dict[str, str]:
        """Words that are also written in full, where nothing else explains their beginning."""
        explained: Counter[str] = Counter()
        for word, short in self.always_cut.items():
            explained[short] += self.in_full[word]
        return {
            word: short
            for word, uses in self.in_full.items()
            if word not in self.always_cut and uses >= 1.5 and (short := self._cut(word))
            if explained[short] + _NO_WORD * self.in_full[short] < uses
            and self._shared_neighbours(word, short) > self._shared_neighbours(word, word)
        }

    def _cut_like_kin(self) -> dict[str, str]:
        """Another cut for the words whose kin have it: "evolutionary" as "evolution" is cut."""
        stems: dict[str, Counter[str]] = defaultdict(Counter)
        for word, short in self.abbreviations.items():
            if short in self.never_words and word.startswith(short):
                for length in range(len(short) + 1, len(word) + 1):
                    stems[word[:length]][short] += self.in_full[word]
        found = {}
        for word, uses in self.in_full.items():
            stem = word[: max(len(word) - _INFLECTION, _SHORTEST_STEM)]
            if stem == word or word in CONTRACTIONS:
                continue
            for short, kin_uses in stems[stem].most_common(2):
                if short != self.abbreviations.get(word) and kin_uses >= max(2, uses / 4):
                    found.setdefault(word, short)
        return found

    def _never_words(self) -> set[str]:
        cut: Counter[str] = Counter()
        for word, short in self.abbreviations.items():
            cut[short] += self.in_full[word]
        found = {short for short, uses in cut.items() if uses > _NO_WORD * self.in_full[short]}
        return found - {"tech"}  # which ends names in full, too

    def _shared_neighbours(self, word: str, token: str) -> int:
        return len(self._full.neighbours[word] & self._short.neighbours[token])
