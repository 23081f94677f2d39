"""Undoing what publishers and databases did to a string."""

import re
import unicodedata
from typing import NamedTuple

from affilgraph.parse.decoding import decode
from affilgraph.parse.footnotes import without_footnote_marks
from affilgraph.parse.lexicon import STOP_WORDS, senses
from affilgraph.parse.line_breaks import may_be_glued, part_glued_words
from affilgraph.parse.places import readings
from affilgraph.parse.words import fold

_IS_CLEAN = re.compile(
    r"(?=[A-Z])(?:(?:[A-Z][a-z]++|[A-Z\d]++|[a-z]++|&)\.?+(?:,? |,|-(?=[A-Z\d])|$))++(?<![ ,])"
).fullmatch
"""Plain words between commas and single spaces, as most strings are."""
_HAS_LABEL = re.compile(
    "uthor|UTHOR|mail|MAIL|Mail|ddress|DDRESS|ffiliation|Tel\\b|Fax|hone|ic of"
).search
_SUPERSCRIPTS = "¹²³⁰⁴⁵⁶⁷⁸⁹ᵃᵇᶜᵈᵉ"
_PLAIN = str.maketrans(
    dict.fromkeys("‐‑‒−", "-")
    | dict.fromkeys("’‘ʼ´`׳′", "'")
    | dict.fromkeys("“”„«»", '"')
    | dict.fromkeys("،、", ",")
    | dict.fromkeys("\xad\u200b\u200e\u200f\ufeff\ufffd{}™®©", None)
    | dict.fromkeys(f"*†‡§¶‖∥⊥∗⁎★☆#№{_SUPERSCRIPTS}\\", " ")
    | dict.fromkeys([*map(chr, range(9)), *map(chr, range(14, 32)), "\x7f"], " ")
    | {"؛": ";", "。": ","}
)
_POWER_IN_NAME = re.compile(r"^[A-Za-z()]+[²³]")
"""As in "EMC²". A footnote's mark comes before the first word, or after the last."""
_NUMBER_SIGN = re.compile(r"(?<= )[№#] ?(?=\d)")
_SURROGATE = re.compile("[\ud800-\udfff]")
_EMAIL = re.compile(
    r"(?:\{[^{}@]{1,200}\}|(?<![\w.+-])[\w.+-]{1,64}) ?@ ?((?:[\w-]{1,63}\.){1,6}[a-zA-Z]{2,12})\b"
)
_LABEL = re.compile(
    r"""\b(?:
      e-?mails?(?:\ address(?:es)?)?\b\ ?:?
    | (?:electronic|present|current|permanent|mailing|postal)
      \ (?:address(?:es)?|mail|affiliation)(?-i:(?![a-z]))\ ?:?
    | (?:corresponding|reprint)\ authors?\b(?:\ at)?\ ?:?
    | (?<=,\ )(?:united\ |islamic\ )?republic\ of(?=[,.;]|$)
    | (?:organization|addressline|city|postcode|state|country)=
    | authors?'?s?'?\ affiliations?\ ?:
    | (?:view|see|search\ for|find)\ (?:[a-z]+\ ){0,4}authors?\b
      (?:\ (?:information|profile|publications))?
    | (?:tel|fax|phone|telephone)\b[.:\ ]{0,3}[+(\d][\d\ ()./-]{5,25}
    )""",
    re.VERBOSE | re.IGNORECASE,
)
_WOS_AUTHORS = re.compile(
    r"(?:^|(?<=; ))\[[^\[\]]{3,}\] (?=\w)|^[^()]{3,300}\((?:corresponding|reprint) author\),"
)
_BROKEN_WORD = re.compile(r"\b([^\W\d_]{2,30})-(\s*)([a-zà-ÿ]{2,30})\b")
_GLUED = re.compile(
    r"[a-z]{3}(?:Universi|Depart|Institut|Facult|School|Hospital|Laborator|College|\d{5}|USA|UK)"
    r"|(?:University|Hospital|Institute|College|Cent(?:er|re)|Sciences?|Medicine|ology|ering)[A-Z]"
)
"""A sign that the publisher ran the fields of the address together."""
_OPENS_NAME = re.compile(r"(?:^|[,;] )(\S*)$").search
_LONGEST_WORD = 60
_SEAM = re.compile(
    r"(?<=[a-z]{3})(?<!Bio|Geo|Mac|Max)(?<!Agro|Nano)(?<!Astra|Neuro)(?=[A-Z]|\d{4})"
    r"|(?<=[A-Z]{3}|\d{3})(?=[A-Z][a-z]{3})|(?<=\d{4})(?=USA)"
)
_INITIALS = r"(?:[A-Z][a-z]?\.-?[a-z]?\.?){2,4}"
_AUTHORS_IN_BRACKETS = re.compile(
    rf"\((?:{_INITIALS}(?:,? (?:and )?{_INITIALS}){{1,40}}|(?:Drs?|M[rs]|Prof)\.? [^()]{{1,200}})\)"
)
_WIDE_GAP = re.compile(r"(?<!\S)(\S*[^\s,;:(&-])(?:\s{2,}+|[\t\n\r])(?=([^\s,;:)&-]))")
_CHINESE_TOWN_FIRST = re.compile(r"^(\d{6})[, ]*([一-鿿]{2,9}) (?=[一-鿿])")
_EMPTY = re.compile(r"\( ?\)|\[ ?\]|< ?>")
_DOUBLED_COMMA = re.compile(r" ?,(?: ?,)*")


class Repaired(NamedTuple):
    text: str
    email_domains: tuple[str, ...] = ()


def repair(text: str) -> Repaired:
    """The text as its author meant it, without e-mail addresses and footnote marks."""
    if may_be_glued(text):
        text = part_glued_words(text)
    if _IS_CLEAN(text) and not _HAS_LABEL(text):
        return Repaired(text)
    text = decode(text)
    domains: tuple[str, ...] = ()
    if "@" in text:
        domains = tuple(dict.fromkeys(domain.lower() for domain in _EMAIL.findall(text)))
        text = _EMAIL.sub(",", text)
    text = _POWER_IN_NAME.sub(lambda name: unicodedata.normalize("NFKC", name[0]), text)
    text = _NUMBER_SIGN.sub("", text).translate(_PLAIN)
    if not text.isascii():
        text = unicodedata.normalize("NFKC", _SURROGATE.sub("", text)).replace("raβe", "raße")
    text = _LABEL.sub(",", _WOS_AUTHORS.sub("", text.strip()))
    text = _AUTHORS_IN_BRACKETS.sub("", text)
    if _has_glued_fields(text):
        text = _SEAM.sub(", ", text)
    text = _CHINESE_TOWN_FIRST.sub(r"\1, \2, ", text)
    if "-" in text:
        text = _BROKEN_WORD.sub(_rejoin, text)
    text = without_footnote_marks(text.lstrip(" ,"))
    text = " ".join(_WIDE_GAP.sub(_close_gap, text).split())
    return Repaired(_DOUBLED_COMMA.sub(",", _EMPTY.sub("", text)).strip(" ,;:"), domains)


def _has_glued_fields(text: str) -> bool:
    """True of "School of BotanyLeeds University", but not of a coined name: "FernUniversität"."""
    for sign in _GLUED.finditer(text):
        opening = _OPENS_NAME(text, max(0, sign.start() - _LONGEST_WORD), sign.start() + 3)
        if not opening or any(place.form == "main" for place in readings(fold(opening[1]))):
            return True
    return False


def _rejoin(match: re.Match[str]) -> str:
    """Mend "Univer- sity", but not "Kinder- und Jugendmedizin"."""
    first, gap, second = match.groups()
    if not gap:
        is_broken = fold(first + second) in senses() and fold(second) not in senses()
        return first + second if is_broken else match[0]
    if fold(second) in STOP_WORDS or second in ("oder", "or", "bzw"):
        return match[0]
    return first + second if fold(first + second) in senses() else f"{first}-{second}"


def _close_gap(match: re.Match[str]) -> str:
    """A wide gap or a line break stands for a comma, unless it falls within a phrase."""
    before, after = match.groups()
    within = fold(before) in STOP_WORDS or after[0].islower() or "," in match.string[:300]
    return f"{before} " if within else f"{before}, "
