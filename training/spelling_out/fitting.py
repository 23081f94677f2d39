"""Abbreviates full names as Web of Science would, and learns to restore them."""

import math
from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

from affilgraph.hierarchy.spelling_out.cues import (
    BRITISH_SPELLING,
    EDGE,
    Reading,
    Shortened,
    joint_cues,
    summed_up,
    word_cues,
)
from affilgraph.hierarchy.spelling_out.language import TAIL, Language
from affilgraph.hierarchy.spelling_out.model import ENGLISH, OVERVIEW
from affilgraph.hierarchy.spelling_out.packing import Weights, pack_readings, pack_weights
from affilgraph.parse.words import fold_word
from training.spelling_out.choices import Choices
from training.spelling_out.full_names import CONJUNCTIONS, LANGUAGES, LINKS, FullName
from training.spelling_out.language_odds import fit_phrasing, language_shares, proper_names
from training.spelling_out.lexicon import find_readings, find_tails
from training.spelling_out.vocabulary import Vocabulary

_PENALTY = 0.5
_ENDING_PENALTY = 0.15
"""Lower, since agreement holds for words that were never seen together."""
_LEAST_WEIGHT = 0.3
_LEAST_ENGLISH_WEIGHT = 0.6
"""English has names to spare, and would otherwise be slow to load."""
_RAREST_JOINT = 0.002


def fit(
    names: Mapping[str, Sequence[FullName]],
    vocabulary: Vocabulary,
    abbreviated: Mapping[str, Collection[Sequence[str]]],
) -> Iterator[tuple[str, Any]]:
    """The members of the model's file. `abbreviated` has Web of Science's names by country."""
    names = {code: [*filter(vocabulary.is_in_full, names[code])] for code in sorted(names)}
    phrasings = {code: fit_phrasing(code, some, vocabulary) for code, some in names.items()}
    shares = language_shares(phrasings, abbreviated)
    yield OVERVIEW, {"shares": shares, **_word_lists(names[ENGLISH], vocabulary)}
    for code, in_language in names.items():
        yield f"{code}.phrasing", phrasings[code]._asdict()
        yield code, fit_language(code, in_language, vocabulary)


def fit_language(code: str, names: Sequence[FullName], vocabulary: Vocabulary) -> dict[str, Any]:
    readings = find_readings(code, names, vocabulary)
    readings |= find_tails(readings, vocabulary.never_words, vocabulary.whole)
    fitted: dict[str, Any] = {
        "readings": {
            token: pack_readings(listed)
            for token, listed in readings.items()
            if not _goes_without_saying(token, listed, vocabulary)
        },
        "joint_priors": _joint_priors(code, names),
        "euphony": LANGUAGES[code].get("euphony", []),
        **{kind: pack_weights({}) for kind in ("words", "endings", "joints")},
    }
    unweighted = Language(fitted)
    words, joints = Choices(kinds=2), Choices(kinds=1)
    for name, written in _examples(names, vocabulary):
        tokens = [*map(unweighted.token, written)]
        ampersands = [ampersand(code, joint) for joint in name.joints]
        keys = [token.key for token in tokens]
        shortened = Shortened(
            [*keys, "", ""], [*ampersands, "", ""], name.country in BRITISH_SPELLING
        )
        chosen = [*(token.readings[0] for token in tokens), EDGE, EDGE]
        for at, token in enumerate(tokens):
            if len(token.readings) > 1:
                _add_word(words, name, shortened, at, token.readings, chosen)
        _add_joints(joints, name, shortened, chosen, fitted["joint_priors"])
    least = _LEAST_ENGLISH_WEIGHT if code == ENGLISH else _LEAST_WEIGHT
    fitted["words"], fitted["endings"] = map(
        pack_weights, words.fit([_PENALTY, _ENDING_PENALTY], least)
    )
    [fitted["joints"]] = map(pack_weights, joints.fit([_PENALTY], least))
    return fitted


def ampersand(code: str, joint: str) -> str:
    return "&" if joint.startswith(f" {CONJUNCTIONS[code][0]} ") else ""


def _examples(
    names: Sequence[FullName], vocabulary: Vocabulary
) -> Iterator[tuple[FullName, list[str]]]:
    for name in filter(_is_telling, names):
        for written, weight in vocabulary.shortened(name):
            yield name._replace(weight=weight), written


def _is_telling(name: FullName) -> bool:
    """A name of the registry without a keyword is most often a firm's, and unlike a unit's."""
    return name.weight >= 0.5


def _goes_without_saying(token: str, readings: Sequence[Reading], vocabulary: Vocabulary) -> bool:
    """A rare word that is written as it stands, unless that keeps it from being taken for a cut."""
    [first, *others] = readings
    if others or first.role != "?":
        return False
    if token.startswith(TAIL) or len(first.word) > len(token):
        return False
    if token in vocabulary.abbreviations and first.word.isascii():
        return True
    return not vocabulary.written[token] and vocabulary.in_full[token] < 1.5


def _add_word(
    choices: Choices,
    name: FullName,
    shortened: Shortened,
    at: int,
    readings: Sequence[Reading],
    chosen: list[Reading],
) -> None:
    words, endings, _, chances = zip(*readings, strict=True)
    folded = [*map(fold_word, words)]
    if (true := fold_word(name.words[at])) in folded:
        cues = word_cues(shortened, at, chosen)
        choices.add(cues, (words, endings), chances, folded.index(true), name.weight)
        chosen[at] = readings[folded.index(true)]


def _add_joints(
    choices: Choices, name: FullName, shortened: Shortened, words: list[Reading], priors: Weights
) -> None:
    earlier = ""
    for at, joint in enumerate(name.joints[1:], start=1):
        mark = shortened.ampersands[at]
        options = list(priors[mark])
        if joint in options and len(options) > 1:
            cues = joint_cues(shortened, at, words, earlier)
            chances = list(priors[mark].values())
            choices.add([cues], [options], chances, options.index(joint), name.weight)
        earlier = summed_up(earlier, joint)


def _joint_priors(code: str, names: Sequence[FullName]) -> Weights:
    """The log chance of each joint, where Web of Science writes "&" and where it writes none."""
    uses = {"": Counter({" ": 1.0}), "&": Counter({f" {CONJUNCTIONS[code][0]} ": 1.0})}
    for name in filter(_is_telling, names):
        for joint in name.joints[1:]:
            uses[ampersand(code, joint)][joint] += name.weight
    return {
        mark: {
            joint: round(math.log(count / total), 1)
            for joint, count in counted.most_common()
            if count >= (_RAREST_JOINT * (10 if mark else 1)) * total
        }
        for mark, counted in uses.items()
        for total in [counted.total()]
    }


def _word_lists(english: Sequence[FullName], vocabulary: Vocabulary) -> dict[str, str]:
    uses = Counter(
        fold_word(word) for name in english if " of " in name.joints for word in name.words
    )
    lists = {
        "abbreviations": vocabulary.never_words,
        "always_cut": [
            w for w in vocabulary.always_cut if uses[w] > 1 + vocabulary.in_full[w] / 20
        ],
        "links": {link for links in LINKS.values() for link in links},
        "proper_names": proper_names(vocabulary, english),
    }
    return {name: " ".join(sorted(words)) for name, words in lists.items()}
