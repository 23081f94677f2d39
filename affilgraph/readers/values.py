"""Years, counts and ids, however a person or a spreadsheet wrote them."""

import re
from datetime import date
from typing import Any
from urllib.parse import unquote

NOTHING = frozenset({"", "-", "na", "n/a", "#n/a", "nan", "<na>", "null", "none", "n.d.", "\\n"})
YEARS = range(1500, 2200)

YEAR = re.compile(r"(?<!\d)(1[5-9]\d\d|2[01]\d\d)(?:[01]\d[0-3]\d)?(?!\d)")
WHOLE_NUMBER = re.compile(r"\+?(\d{1,3}(?:[,.'’\s]\d{3})+|\d+)(?:[.,]0+)?")
EXPONENT = re.compile(r"\d([.,]\d+)?E\+?0?\d", re.IGNORECASE)
DOI = re.compile(
    r"(?:doi:?\s*|(?:https?://)?(?:[\w.-]+\.)?doi[.-]org[\w.:-]*/)*(10\.\d{4,9}/\S+)", re.IGNORECASE
)
SOURCE_ID = re.compile(
    r"(?:WOS|ISI):(?P<wos>\w+)"
    r"|(?:PMID|MEDLINE):\s*(?P<pubmed>\d+)"
    r"|https?://pubmed\.ncbi\.nlm\.nih\.gov/(?P<pubmed_url>\d+)/?"
    r"|https?://openalex\.org/W(?P<openalex>\d+)",
    re.IGNORECASE,
)
PREFIXES = {"wos": "WOS:", "pubmed": "PMID:", "pubmed_url": "PMID:", "openalex": "W"}


def text(value: Any) -> str | None:
    """A cell as trimmed text, or None if it says that it is empty."""
    if value is None:
        return None
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    written = " ".join(str(value).split())
    return None if written.lower() in NOTHING else written


def is_nothing(written: str) -> bool:
    """Whether a text is empty, or says that it is."""
    return (len(written) < 30 and written.strip().lower() in NOTHING) or written.isspace()


def year(value: Any) -> int | None:
    """Raises ValueError if there is a value but no year in it."""
    if type(value) is int and value in YEARS:
        return value
    if isinstance(value, date):
        return value.year
    written = text(value)
    if written is None:
        return None
    if WHOLE_NUMBER.fullmatch(written) or EXPONENT.fullmatch(written):
        written = str(count(written))
    if found := YEAR.search(written):
        return int(found[1])
    raise ValueError(written)


def count(value: Any) -> int | None:
    """Raises ValueError if there is a value but it is not a count."""
    if type(value) is int and 0 <= value < 10**9:
        return value
    written = text(value)
    if written is None:
        return None
    if EXPONENT.fullmatch(written):
        written = str(round(float(written.replace(",", "."))))
    if found := WHOLE_NUMBER.fullmatch(written):
        number = int(re.sub(r"\D", "", found[1]))
        if number < 10**9:
            return number
    raise ValueError(written)


def doi(value: Any) -> str | None:
    """In lower case and without a prefix, or None if `value` is not a DOI."""
    if not isinstance(value, str):
        return None
    found = DOI.fullmatch((unquote(value) if "%" in value else value).strip())
    return found[1].lower() if found else None


def source_id(value: Any) -> str | None:
    """The one spelling of ids that have several, such as ISI:… for WOS:…; others as they are."""
    written = text(value)
    found = SOURCE_ID.fullmatch(written or "")
    if found and found.lastgroup:
        return PREFIXES[found.lastgroup] + found[found.lastgroup].upper()
    return written


def is_placeholder(id: str) -> bool:
    """Whether an id is one such as `CNKI:0` or `unknown`, which stands where there is none."""
    return not re.search("[1-9]", id)


def pubmed_id(value: Any) -> str | None:
    written = text(value)
    if written and WHOLE_NUMBER.fullmatch(written):
        return f"PMID:{written.removesuffix('.0')}"
    return source_id(written)


def pmid(value: Any) -> str | None:
    """Gives the digits of a PMID, or None if `value` is not one."""
    found = re.fullmatch(r"PMID:([1-9]\d{0,8})", pubmed_id(value) or "")
    return found[1] if found else None
