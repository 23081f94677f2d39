"""The numbers and letters that tied an address to its authors, and are left in its text."""

import re

from affilgraph.parse.model import Label
from affilgraph.parse.terms import sense
from affilgraph.parse.words import words

_GLUED_MARK = re.compile(
    r"(?:^|(?<=[;,.] )|(?<=;)|(?<=and ))"
    r"(?:\d{1,6}(?=[A-Z][a-z]{3})|^[a-dfgh](?=[A-Z][a-z]{5})|[a-z]{1,2}"
    r"(?=(?:Dep|Uni|Inst|Fac|Sch|Cent|Div|Lab|Nat)[a-z]))"
)
_INNER_MARK = re.compile(
    r"(?<=[a-z]{3})\d\d?(?=(?:Dep|Div|Fac|Sch|Inst|Univ|Cent|Lab)[a-z]|[A-Z][a-z]{3,}+ [\w.]+ \w)"
)
_SPACED_MARK = re.compile(
    r"""(?:^|(?<=;\ ))
    (?: (?:n\ +)*[a-z]\)? | \d\] | \(\d\) | \[\d\] | \d(?=\ +[A-Z][a-z])
      | \d\d(?=\ +(?:Dep|Div|Fac|Sch|Inst|Lab|Cent|Universit\w+\ (?!Ave|Dr|R|St|Pl|Bl|Way)))
    )\ +(?=[A-Z])
    | (?<=,\ )\d\d?\ (?=Department|Division)
    | (?<=sity|tute|ital|nter|tory|lege)\ \d\d?(?=\ ,)""",
    re.VERBOSE,
)
_MAY_OPEN_NAME = re.compile(r"\d+ ?|[a-z]|[e-m] ").fullmatch
_OF_COINED_NAMES = (None, Label.COMPANY, Label.ASSOCIATION, Label.GROUP, Label.COLLECTION)
_LONGEST_NAME = 120
_SHORTEST_SUBJECT = 8


def without_footnote_marks(text: str) -> str:
    """Drop each mark. One that is glued between two addresses becomes a semicolon."""
    text = _INNER_MARK.sub("; ", text)
    return _SPACED_MARK.sub(_dropped, _GLUED_MARK.sub(_dropped, text))


def _dropped(mark: re.Match[str]) -> str:
    """A mark stands before a unit or an institution, but "3Shape" is a firm's own name."""
    if mark.start() or not _MAY_OPEN_NAME(mark[0]):
        return ""
    name = mark.string[mark.end() : mark.end() + _LONGEST_NAME].partition(",")[0]
    meanings = list(map(sense, words(name)))
    is_subject = len(name) >= _SHORTEST_SUBJECT and all(each.known for each in meanings)
    is_unit = any(each.label not in _OF_COINED_NAMES for each in meanings)
    return "" if is_subject or is_unit else mark[0]
