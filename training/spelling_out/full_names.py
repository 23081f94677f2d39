"""Names that are written in full, each cut into words and joints, with its language."""

import math
import re
import tomllib
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping
from functools import cache
from itertools import cycle
from pathlib import Path
from typing import NamedTuple

from affilgraph.hierarchy.spelling_out.model import ENGLISH
from affilgraph.parse.words import fold_word

LANGUAGES = tomllib.loads(Path(__file__).with_name("languages.toml").read_text("utf-8"))
CONJUNCTIONS = {code: about["and"].split() for code, about in LANGUAGES.items()}
LINKS = {code: {*about["links"].split(), *CONJUNCTIONS[code]} for code, about in LANGUAGES.items()}

_LETTER = "0-9A-Za-z\u00c0-\u024f"
_USABLE = re.compile(rf"[{_LETTER}'&,/ -]+").fullmatch
_PIECE = re.compile(rf"(?i:[dl]|[dn]ell|sull)'|[{_LETTER}]+(?:'[{_LETTER}]*)?|[&,/-]").findall
_ROUNDS = 2
_FOREIGN = 10
"""A word belongs to another language if it is so many times more frequent there."""
_SUBJECTS = tomllib.loads(Path(__file__).with_name("subjects.toml").read_text("utf-8"))


class Seen(NamedTuple):
    text: str
    country: str
    language: str | None = None
    """As the registry tags it."""


class FullName(NamedTuple):
    words: tuple[str, ...]
    joints: tuple[str, ...]
    """What stands before each word, such as " of the " or ", "."""
    country: str
    weight: float


@cache
def languages_of(country: str) -> list[str]:
    spoken = (code for code, about in LANGUAGES.items() if country in about.get("countries", ""))
    return [ENGLISH, *spoken] if country else [ENGLISH]


def by_language(weights: Mapping[Seen, float]) -> dict[str, list[FullName]]:
    pieces = {seen: found for seen in weights if (found := _pieces(seen.text))}
    names = defaultdict(list)
    for seen, code in _find_languages(pieces).items():
        words, joints = zip(*_joined(pieces[seen], code), ("", ""), strict=True)
        if len(words) > 1:
            names[code].append(FullName(words[:-1], joints[:-1], seen.country, weights[seen]))
    return _unmixed(names)


def subject_names() -> Iterator[Seen]:
    for code, listed in _SUBJECTS.items():
        openings = listed["openings"].split("; ")
        for subject, other in zip(listed["subjects"].split(";"), cycle(openings[1:])):
            for opening in openings[0], other:
                yield Seen(f"{opening} {subject.strip()}", LANGUAGES[code]["countries"][:2], code)


def _unmixed(names: Mapping[str, list[FullName]]) -> dict[str, list[FullName]]:
    """Without the names that have a word of a larger language: "Ribeirão Preto Medical School"."""
    uses = {code: Counter(w for name in some for w in name.words) for code, some in names.items()}
    totals = {code: counted.total() for code, counted in uses.items()}
    unmixed = {}
    for code, some in names.items():
        foreign = {
            word
            for word, count in uses[code].items()
            for larger in (ENGLISH, "es")
            if uses[larger][word] / totals[larger] > _FOREIGN * count / totals[code]
        }
        unmixed[code] = [name for name in some if code == ENGLISH or foreign.isdisjoint(name.words)]
    return unmixed


def _pieces(text: str) -> list[str]:
    text = text.partition(" (")[0].partition(" - ")[0].replace("’", "'").replace("- ", " ")
    return _PIECE(text) if _USABLE(text) and not text.isupper() else []


def _joined(pieces: list[str], code: str) -> Iterator[tuple[str, str]]:
    """Each word with its joint. A conjunction takes its plain form, and swallows a comma."""
    joint = " "
    for piece in pieces:
        small = piece.lower()
        if small == "&" or small in CONJUNCTIONS[code]:
            joint = f" {CONJUNCTIONS[code][0]} "
        elif small in LINKS[code]:
            small = {"fur": "für", "fuer": "für"}.get(small, small)
            joint += small if small.endswith("'") else f"{small} "
        elif piece in ",/-":
            joint = ", " if piece == "," else "-"
        else:
            yield (
                piece[0].upper() + piece[1:],
                joint.replace(" d'", " de ") if code != "it" else joint,
            )
            joint = " "


def _find_languages(pieces: Mapping[Seen, list[str]]) -> dict[Seen, str]:
    """By naive Bayes, which starts from the registry's tags and from the link words."""
    signs = {seen: _signs(found) for seen, found in pieces.items()}
    sure = {seen: code for seen in pieces if (code := _evident_language(seen, pieces[seen]))}
    found = sure
    for _ in range(_ROUNDS):
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for seen, code in found.items():
            counts[code].update(signs[seen])
        totals = {code: counted.total() + 20_000 for code, counted in counts.items()}
        found = dict(sure)
        for seen in pieces.keys() - sure.keys():
            found[seen] = max(
                languages_of(seen.country),
                key=lambda code: sum(
                    math.log((counts[code][sign] + 0.05) / totals[code]) for sign in signs[seen]
                ),
            )
    return {seen: found[seen] for seen in pieces if found[seen] in LANGUAGES}


def _signs(pieces: list[str]) -> list[str]:
    words = [fold_word(piece) for piece in pieces if not piece.isupper()]
    return words + [f"-{word[-3:]}" for word in words]


def _evident_language(seen: Seen, pieces: list[str]) -> str | None:
    small = [piece for piece in pieces if len(piece) > 1 and piece.islower()]
    linked = [code for code in LANGUAGES if not LINKS[code].isdisjoint(small)]
    spoken = [code for code in linked if code in languages_of(seen.country)]
    if len(spoken) == 1:
        return spoken[0]
    if linked and not spoken:
        return "other"
    return seen.language
