"""What around a word or a joint bears on it. Training and spelling out read the same cues."""

from collections.abc import Sequence
from typing import NamedTuple

BRITISH_SPELLING = frozenset(
    [
        "AU",
        "BD",
        "CA",
        "GB",
        "GH",
        "HK",
        "IE",
        "IN",
        "KE",
        "LK",
        "MT",
        "MY",
        "NG",
        "NZ",
        "PK",
        "SG",
        "TZ",
        "UG",
        "ZA",
        "ZW",
    ]
)


class Reading(NamedTuple):
    """A word in full that a written token may stand for."""

    word: str
    ending: str
    """Its last letters, which show its gender, number and part of speech."""
    role: str = "?"
    """Where in names it tends to stand. "?" for a rare word, and `KEYWORD` for "Faculty"."""
    log_chance: float = 0.0


KEYWORD = "K"
EDGE = Reading("", "", "^")
"""Stands for the words beyond a name's ends."""


class Shortened(NamedTuple):
    """A name as Web of Science writes it."""

    tokens: Sequence[str]
    """Folded, and followed by two empty ones, which also serve as those before the first."""
    ampersands: Sequence[str]
    """For each token, "&" if one stands before it, and otherwise ""."""
    is_british: bool
    """Its country writes "Centre" and "Behaviour"."""


def word_cues(name: Shortened, at: int, chosen: Sequence[Reading]) -> tuple[list[str], list[str]]:
    """The cues to the word that a token stands for, and those to its ending alone.

    `chosen` runs parallel to the tokens, and has the likeliest readings from `at` on.
    """
    tokens, ampersands, is_british = name
    token, last = tokens[at], tokens[-3]
    left, right = ampersands[at], ampersands[at + 1]
    before, after = left + tokens[at - 1], right + tokens[at + 1]
    previous, following = chosen[at - 1], chosen[at + 1]
    place = f"{left}{previous.role in (KEYWORD, '^'):d}{right or (after and '+')}"
    to_word = [
        f"{token}@{place}",
        f"{token}<{left}{previous.word}",
        f"{token}>{after}",
        f"{token}<{before}>{after}",
        f"{token}>{after}>{ampersands[at + 2]}{tokens[at + 2]}",
        f"{token}:{is_british:d}",
    ]
    to_ending = [
        f"@{place}{following.role}",
        f"<{left}{previous.ending}{previous.role == KEYWORD:d}",
        f"<{left}-{previous.ending[-1:]}",
        f"<{left}{previous.word}",
        f">{after}",
        f">{right}{following.ending}{following.role}",
    ]
    if right and tokens[at + 2]:  # "Chem & Biol Engn" holds "Chem Engn".
        to_word.append(f"{token}>{tokens[at + 2]}")
        to_ending.append(f">&{following.ending} {tokens[at + 2]}")
    elif after and "&" in ampersands[at + 2 :]:
        to_ending.append(f",{following.role} {last}")
    if at > 1:  # "Ciencias Econ & Adm" holds "Ciencias Adm".
        to_word.append(f"{token}<{'' if left else '<'}{chosen[at - 2].word}")
        to_ending.append(f"<<{left}{chosen[at - 2].ending}{previous.ending}")
    return to_word, to_ending


def joint_cues(name: Shortened, at: int, words: Sequence[Reading], joints: str) -> list[str]:
    """The cues to what stands before a word. `joints` sums up the earlier ones: see `summed_up`."""
    left, right, further = words[at - 1], words[at], words[at + 1]
    ahead = name.ampersands[at:]
    to_ampersand = min(ahead.index("&"), 3) if "&" in ahead else "-"
    keyword_follows = words[-3].role == KEYWORD
    state = f"{joints}{to_ampersand}{keyword_follows:d}"
    cues = [
        f"{left.word}|{state}",
        f"{left.word}|{right.role}",
        f"|{right.word}",
        f"{left.role}|{right.word}",
        f"{left.word}|{right.word}",
        f"{left.word}|{right.word} {further.word}",
        f"|{right.word} {further.word}",
        f"{left.role}|{right.role}{further.role}{state}",
        f"-{left.ending}|-{right.ending}",
        f"{left.role}|-{right.word[-4:]}",
        f"-{left.word[-3:]}|{to_ampersand}",
        f"|{right.word[0]}-",
    ]
    return [f"&{cue}" for cue in cues] if ahead[0] else cues


def summed_up(earlier: str, joint: str) -> str:
    """What the joints so far hold: "" for no link word, "l" for one, and "," for an open list."""
    if joint.startswith(","):
        return ","
    return "l" if joint.strip(" -") else earlier
