"""Rules for the words that no list holds."""

import re

from affilgraph.parse.wordlists import groups

_ABBREVIATED = {ending: kept for kept, endings in groups("endings") for ending in endings.split()}
_LONGEST_ENDING = max(map(len, _ABBREVIATED))
_LAST_LETTERS = {ending[-2:] for ending in _ABBREVIATED}
_SHORTEST_STEM = 4
_INFLECTION = re.compile(
    r"(?<=.{4})(?:e[mnrs]?|[ao]s?|[is]|al(?:e[mnrs]?|i|s)?|a[iu][sx]|ell(?:e[mnrs]?)?"
    r"|(?:aire|ari[aeo]|ar[ey]|ar)s?|ies|i[aeo]s?|y|ii|iya|oi|ogo|ykh|aya|yi|ing)$"
)
_ROMANCE_ABBREVIATION = re.compile(r"(?<=.{5})a[cz]$")  # "Innovac" for "Innovación"
_SOUNDS = {
    "ph": "f", "th": "t", "rh": "r", "ch": "c", "kh": "c", "qu": "c", "k": "c", "z": "c",
    "y": "i", "j": "i", "ae": "e", "oe": "e", "mm": "m", "nm": "m", "ll": "l", "tt": "t",
    "ss": "s", "cc": "c", "pp": "p", "ff": "f", "rr": "r", "ks": "x", "w": "v", "ct": "t",
}  # fmt: skip
_SOUND = re.compile("|".join(sorted(_SOUNDS, key=len, reverse=True)))
_SILENT_START = re.compile(r"^(?:h(?=[eiy][^i])|e(?=s[cpt])|p(?=s))")
_UMLAUT = re.compile(r"(?<=[aou])e(?=.)")


def abbreviate(word: str) -> str:
    """Cut a learned ending as Web of Science does: "mycology" and "mycologie" are "mycol"."""
    if word[-2:] not in _LAST_LETTERS:
        return word
    for length in range(min(_LONGEST_ENDING, len(word) - 2), 1, -1):
        kept = _ABBREVIATED.get(word[-length:])
        if kept is not None and len(stem := word[:-length] + kept.strip("-")) >= _SHORTEST_STEM:
            return stem
    return word


def cognate_key(word: str) -> str:
    """What a Greek or Latin word keeps from language to language: pharmacie, Farmacia, pharmacy."""
    stem = abbreviate(word)
    if stem == word:
        stem = _INFLECTION.sub("", _ROMANCE_ABBREVIATION.sub("at", word))
    return _SOUND.sub(lambda sound: _SOUNDS[sound[0]], _SILENT_START.sub("", stem))


def drop_umlauts(word: str) -> str:
    """Make "goettingen" the word that "Göttingen" folds to."""
    return _UMLAUT.sub("", word) if len(word) > 4 else word
