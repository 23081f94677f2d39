"""Which encoding a file has: by its own marks, else by the words that it then spells."""

import codecs
import re
from collections.abc import Iterable
from functools import cache
from importlib.resources import files

MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
WESTERN = "cp1252"
CODE_PAGES = (
    *(WESTERN, "cp1250", "cp1254", "cp1257", "iso8859_2", "mac_roman", "cp850"),
    *("cp1251", "koi8_r", "cp1253", "cp1255", "cp1256", "cp874"),
    *("gb18030", "cp950", "cp932", "cp949"),
)
"""In order of preference, where the evidence is equal."""
XML_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*encoding=["']([\w.-]+)""")
OTHER_SCRIPT = re.compile(rb"[\x80-\xff]{4}")


def marked(head: bytes) -> str | None:
    """The encoding that a file's first bytes give away, unless that is UTF-8."""
    for mark, encoding in MARKS:
        if head.startswith(mark):
            return encoding
    even, odd = head[0:200:2], head[1:200:2]
    if odd.count(0) > len(odd) / 2 and even.count(0) < 3:
        return "utf-16-le"
    if even.count(0) > len(even) / 2 and odd.count(0) < 3:
        return "utf-16-be"
    declared = XML_DECLARATION.match(head)
    if declared and is_known(name := declared[1].decode()):
        return None if codecs.lookup(name).name.startswith(("utf", "ascii")) else name
    return None


def is_known(encoding: str) -> bool:
    try:
        "a".encode(encoding)
    except (LookupError, UnicodeError):
        return False
    return True


def code_page(lines: Iterable[bytes]) -> str:
    """The likeliest encoding of lines that are not UTF-8.

    Statistics confuse the Latin code pages on short texts, so words common in addresses come first.
    """
    sample = b"".join(lines)
    telltales = {
        page: len(_telltales().findall(sample.decode(page, errors="replace").lower()))
        for page in CODE_PAGES
    }
    best = max(CODE_PAGES, key=telltales.__getitem__)
    if telltales[best] or not OTHER_SCRIPT.search(sample):
        return best
    from charset_normalizer import from_bytes

    guess = from_bytes(sample, cp_isolation=list(CODE_PAGES)).best()
    return guess.encoding if guess else WESTERN


@cache
def _telltales() -> re.Pattern[str]:
    lines = files(__package__).joinpath("telltales.txt").read_text(encoding="utf-8").splitlines()
    words = (word for line in lines if not line.startswith("#") for word in line.split())
    return re.compile("|".join(map(re.escape, words)))
