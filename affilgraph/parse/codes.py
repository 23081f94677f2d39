"""Laboratory codes and acronyms."""

import re
from typing import NamedTuple

from affilgraph.parse.lexicon import ROLES

_CODE = re.compile(
    r"""(?<![^\W_])(?:
      (?P<series>
          UMR[ _-]?S(?![A-Z]) | U\.?M\.?R\.? | UPRES[ -]?E?A | LISTED_SERIES
        | (?i:umr[ _-]?s? | unit[eé]\ (?:mixte|propre)\ (?:de\ )?rech\w*)
      )
      (?P<between>(?:[ /_-]{1,3}(?:[A-Z][A-Za-z\d]{0,11} | n[o°]\.?)){0,4}?)   # UMR CNRS 5516
      (?(between)(?:[ /_-]{1,3}|(?<![\d])))(?P<number>\d{2,4})
    | (?P<short>EA | UR | JE | FR(?=\ ?\d{4}\b|\ CNRS) | U(?=[ -]?\d{3}))
      (?:[ -](?:CNRS|INRAE?))?[ -]?(?P<digits>\d{3,4})
    | (?<=(?i:inserm)[ -])(?i:unit[eé]?\ )?(?P<inserm>\d{3,4})
    | (?<=CNRS[ -])(?P<cnrs>[5-9]\d{3})
    )(?![^\W_]|-\d{3})""".replace("LISTED_SERIES", "|".join(sorted(ROLES["code series"]))),
    re.VERBOSE,
)
_FIRST_CNRS_NUMBER = 2000
_ACRONYM = re.compile(r"(?=(?:.*?[A-Z]){2}|[A-Z]\d[A-Z\d])[A-Za-z\d][A-Za-z\d&.+-]{1,13}")
_TWO_WORDS = re.compile(r"(?:[A-Z][a-z]{2,}[.-]?){2,}|Ma?c[A-Z][a-z]+|[IVX]+")


class Code(NamedTuple):
    spelling: str
    end: int


def find_codes(text: str) -> list[Code]:
    """Every code. "UMR CNRS 5516", "UMR-5516" and "CNRS 5516" are all "UMR5516"."""
    return [Code(_spell(match, text), match.end()) for match in _CODE.finditer(text)]


def without_codes(text: str) -> str:
    """What is left of a name, such as the "DIADE" of "UMR DIADE 232"."""
    return _CODE.sub(lambda match: f" {match['between'] or ''} ", text)


def looks_like_acronym(word: str) -> bool:
    """True of "CNRS", "IM2NP" and "LaBRI", but not of "McGill" or "Paris-Sud"."""
    return (
        not word[1:].islower() and bool(_ACRONYM.fullmatch(word)) and not _TWO_WORDS.fullmatch(word)
    )


def abbreviates(acronym: str, folded_words: list[str]) -> bool:
    """Whether most capitals of the acronym are initials of the words, in order."""
    capitals = [letter.lower() for letter in acronym if letter.isupper()]
    initials = "".join(word[:1] for word in folded_words)
    position = found = 0
    for capital in capitals:
        if (index := initials.find(capital, position)) >= 0:
            position, found = index + 1, found + 1
    return found >= 2 and found >= 0.6 * len(capitals)


def _spell(match: re.Match[str], text: str) -> str:
    if match["inserm"]:
        return f"U{int(match['inserm'])}"
    if match["cnrs"]:
        return f"UMR{match['cnrs']}"
    number = int(match["number"] or match["digits"])
    series = re.sub(r"[\W_]", "", match["series"] or match["short"]).upper()
    if series.startswith("UNIT"):
        series = "UPR" if "PROPRE" in series else "UMR"
    # Inserm writes one unit as U1068, UMR_S 1068 and UMR 1068.
    of_inserm = series == "UMR" and number < _FIRST_CNRS_NUMBER and "inserm" in text.lower()
    return (
        f"U{number}"
        if series == "UMRS" or of_inserm
        else f"{series.replace('UPRESEA', 'EA')}{number}"
    )
