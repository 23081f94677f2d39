"""Parts addresses from the names or numbers by which databases say whose they are."""

import re
from collections.abc import Iterable, Mapping

from affilgraph.readers import people
from affilgraph.readers.formats import joined
from affilgraph.readers.formats.authors import Authors
from affilgraph.readers.record import Address, unattributed

IN_PARENTHESES = re.compile(r"(?<!\S)\(((?:[^()]|\([^()]*\))+)\) *")
NAMES_WITH_INITIALS = re.compile(r"[^,;]+ [^\W\d]\.(-?[^\W\d]\.)*(, |; |$)")
BEFORE_EMAILS_OWNER = re.compile(r";|(?<!\S)\((?=[^()]*@)")
NUMBERS_AFTER_NAME = re.compile(r"(.*?)[ ,]*((?:\d+ ?, ?)*\d+)?[ .]*")


def after_names(texts: Iterable[str], authors: Authors) -> list[Address]:
    """Reads `Quill, Mara: Address`, and a name on its own as that of the next address's author."""
    found: list[Address] = []
    waiting: tuple[int, ...] = ()
    all_named = True
    for text in texts:
        positions, rest = authors.leading(text)
        if _says_where(rest, authors):
            found.append((rest, waiting + positions))
            all_named &= bool(waiting) or rest != text
        waiting = () if rest else waiting + positions
    # A lone name is the corresponding author's, and says nothing of who else has that address.
    return found if all_named else unattributed(text for text, _ in found)


def _says_where(text: str, authors: Authors) -> bool:
    """Whether a text is more than a list of e-mail addresses and their owners."""
    rest = joined.bare(text)
    return bool(authors.leading(rest)[1] if "@" in text else rest)


def of_each_author(texts: Iterable[str], authors: Authors) -> list[Address]:
    """Reads MEDLINE's `Quill, Mara. Address; Address`, which repeats an address for each author."""
    spelling: dict[str, str] = {}
    return [
        (spelling.setdefault(joined.bare(text), text), positions)
        for field, positions in after_names(texts, authors)
        for text in joined.at_ends_of_addresses(field)
    ]


def after_parentheses(field: str, authors: Authors) -> list[Address]:
    """Reads Embase's `(Quill M., mq@example.org; Tovin E.) Address`, and Ovid's `(Quill, Tovin)`.

    Gives nothing unless the field opens that way.
    """
    marks = [
        (mark, positions)
        for mark in IN_PARENTHESES.finditer(field)
        if (positions := _named(mark[1], authors, field[max(0, mark.start() - 4) : mark.start()]))
        is not None
    ]
    if not marks or marks[0][0].start():
        return []
    ends = [*(mark.start() for mark, _ in marks[1:]), len(field)]
    return [
        (text, positions)
        for (mark, positions), end in zip(marks, ends, strict=True)
        if (text := field[mark.end() : end].strip(" ,.;"))
    ]


def _named(names: str, authors: Authors, before: str) -> tuple[int, ...] | None:
    """Finds the authors in parentheses. Gives None for anything else, such as an acronym."""
    entries = [joined.bare(entry) + "." for entry in names.split(";")]
    if positions := tuple(n for entry in entries for n in authors.leading(entry)[0]):
        return positions
    families = [authors.of_family(family) for family in names.split(",")]
    if any(families):
        return tuple(min(namesakes) for namesakes in families if len(namesakes) == 1)
    return () if before in ("", ". , ") and NAMES_WITH_INITIALS.match(names) else None


def after_numbers(field: str, mark: str, numbers: Mapping[int, str]) -> list[Address]:
    """Reads addresses numbered from 1, given each author's numbers. `mark` has {} for the number.

    Gives nothing unless the field opens with the first.
    """
    marks: list[re.Match[str]] = []
    start = 0
    while found := re.compile(r"(?<![^\s;])" + mark.format(len(marks) + 1)).search(field, start):
        marks.append(found)
        start = found.end()
    if not marks or marks[0].start():
        return []
    holders: dict[int, list[int]] = {}
    for position, written in numbers.items():
        for number in re.findall(r"\d{1,6}", written):
            holders.setdefault(int(number), []).append(position)
    ends = [*(found.start() for found in marks[1:]), len(field)]
    return [
        (" ".join(field[found.end() : end].strip(" ;,").split()), tuple(holders.get(number, ())))
        for number, (found, end) in enumerate(zip(marks, ends, strict=True), start=1)
    ]


def numbered_names(written: Iterable[str]) -> tuple[list[str], dict[int, str]]:
    """Splits each `Quill, Mara 1,2` into the name, and by position the numbers of its addresses."""
    names, numbers = [], {}
    for position, entry in enumerate(filter(None, map(str.strip, written)), start=1):
        found = NUMBERS_AFTER_NAME.fullmatch(entry[:200])
        names.append(found[1] if found and found[2] else entry)
        numbers[position] = (found and found[2]) or ""
    return names, numbers


def emails(written: Iterable[str], authors: Authors) -> list[Address]:
    """Lists the e-mail addresses, each beside the author whose name precedes it."""
    parts = (part.strip() for field in written for part in BEFORE_EMAILS_OWNER.split(field))
    return people.emails_in((part, authors.leading(part)[0]) for part in parts if "@" in part)
