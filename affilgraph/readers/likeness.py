"""Compares records by what they say, where their ids are missing or cannot be trusted."""

import hashlib
import html
import re
from collections.abc import Iterable
from unicodedata import normalize

from affilgraph.readers import people
from affilgraph.readers.publication import Publication

TELLING_TITLE = 25
"""In bytes of its letters. Shorter ones, such as "Editorial" or "Book reviews", recur."""
MARKUP = re.compile(r"</?[a-z:]+>")
TRANSLATION = re.compile(r"(?<=\S);? \[[^\[\]]{20,}\]\.?$")
"""Scopus and Embase put the original title after the English one."""
NO_AUTHOR = frozenset({"", "anonymous", "anon", "available"})

VERSIONS = {
    "abstract": re.compile(r"abstract|^abst$"),
    "preprint": re.compile(r"preprint|posted-content|working paper|^unpb$"),
    "correction": re.compile(r"errat|correction|retraction"),
    "data": re.compile(r"data ?set|^data$|software|component"),
    "thesis": re.compile(r"thes[ie]s|^thes$|dissertation"),
    "conference paper or chapter": re.compile(
        r"chap|^(conf|cpaper|(in)?proceeding|incollection)(?!.*article)|proceedings.article"
    ),
}
"""Kinds of document that often have the title, the year and the authors of a journal article."""


def title_key(record: Publication) -> str | None:
    """Gives a digest of the title, year and first author, if the three say enough to go by."""
    if not (record.people and record.title and record.year):
        return None
    title, author = plain_title(record), first_author(record)
    if not author or len(title.encode()) < TELLING_TITLE:
        return None
    return digest([title, str(record.year), author])


def plain_title(record: Publication) -> str:
    """Gives the title's letters and digits, without case and accents."""
    title = TRANSLATION.sub("", MARKUP.sub("", html.unescape(record.title or "").lower()))
    return re.sub(r"[\W_]+", "", normalize("NFKD", title.replace("&", "and")).casefold())


def first_author(record: Publication) -> str:
    """Gives the last word of the family name, which every way of writing a name agrees on."""
    family = people.split_name(record.people[0].name)[0] if record.people else []
    word = family[-1] if family else ""
    return "" if word in NO_AUTHOR else word


def version(record: Publication) -> str:
    """Names the kind of document, as far as it tells versions of one work apart."""
    written = (record.document_type or "").lower()
    return next((name for name, pattern in VERSIONS.items() if pattern.search(written)), "")


def have_unlike_titles(one: Publication, other: Publication) -> bool:
    """Whether the titles differ by more than a correction or a subtitle would make them."""
    ours, theirs = (_trigrams(plain_title(record)) for record in (one, other))
    return bool(ours and theirs) and 2 * len(ours & theirs) < min(len(ours), len(theirs))


def _trigrams(text: str) -> set[str]:
    return {text[start : start + 3] for start in range(max(bool(text), len(text) - 2))}


def digest(texts: Iterable[str]) -> str:
    """Gives a digest blind to case, spacing and Unicode form, which change when a file is saved."""
    content = "\n".join(" ".join(normalize("NFKC", text).casefold().split()) for text in texts)
    return hashlib.blake2b(content.encode(), digest_size=10).hexdigest()
