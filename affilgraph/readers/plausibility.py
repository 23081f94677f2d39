"""Keeps out what is surely no address, and notices a file whose strings are mostly none."""

import re
from collections.abc import Iterable
from functools import cache
from importlib.resources import files

from unidecode import unidecode

from affilgraph.readers import people, values
from affilgraph.readers.formats import joined
from affilgraph.readers.publication import TABLE
from affilgraph.readers.record import Record

LONGEST_NAME = 60
SAMPLE = 300
SHOWN = 3
SHOWN_CHARACTERS = 70
ACRONYM = re.compile(r"[A-Z][A-Z&/-]{1,9}( [A-Z][a-z]+){0,2}")
LETTER = re.compile(r"[^\W\d_]")


def drop_non_addresses(record: Record) -> None:
    """Takes "NA", bare numbers and e-mail addresses, and authors' names from an export's record."""
    if record.format.database == TABLE:
        return
    short = {text for text, _ in record.addresses if len(text) <= LONGEST_NAME}
    wrong = {t for t in short if values.is_nothing(t) or not LETTER.search(joined.bare(t))}
    if rest := short - wrong:
        # A name without a comma may be that of an organisation, which is its own address.
        names = {_name_words(author.name) for author in record.people if "," in author.name}
        wrong.update(text for text in rest if names and _name_words(text) in names)
    if wrong:
        record.emails = record.emails or people.emails_in(record.addresses)
        record.addresses = [address for address in record.addresses if address[0] not in wrong]


def _name_words(name: str) -> frozenset[str]:
    return frozenset(re.findall(r"\w+", name.lower()))


class Sample:
    """The first distinct strings of a file."""

    def __init__(self) -> None:
        self._texts: dict[str, None] = {}

    def add(self, texts: Iterable[str]) -> None:
        if len(self._texts) < SAMPLE:
            self._texts.update((text, None) for text in texts if not values.is_nothing(text))

    def doubt(self) -> str | None:
        """Says that most strings do not look like addresses, if so, and shows three of them."""
        odd = [text for text in list(self._texts)[:SAMPLE] if not looks_like_address(text)]
        if len(odd) < SHOWN or 2 * len(odd) <= min(SAMPLE, len(self._texts)):
            return None
        shown = ", ".join(f'"{_shortened(text)}"' for text in odd[:: len(odd) // SHOWN][:SHOWN])
        return (
            f"most strings do not look like addresses, such as {shown}. Check that this is the "
            "right file, and if it is a table, name the right column with --column"
        )


def looks_like_address(text: str) -> bool:
    text = text[:500].strip()
    plain = f"{text} {unidecode(text)}".lower()
    return bool(_words().search(plain) or ACRONYM.fullmatch(text) or joined.ends_in_country(text))


def _shortened(text: str) -> str:
    line = "".join(filter(str.isprintable, " ".join(text.split())))
    return line if len(line) <= SHOWN_CHARACTERS else line[: SHOWN_CHARACTERS - 3] + "..."


@cache
def _words() -> re.Pattern[str]:
    text = files(__package__).joinpath("address_words.txt").read_text(encoding="utf-8")
    words = (word for line in text.splitlines() if line[:1] != "#" for word in line.split())
    return re.compile("|".join(word.replace("^", r"\b") for word in words))
