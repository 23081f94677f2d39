"""Takes apart a field that holds all of an article's addresses, with marks for whose they are."""

import re
from collections.abc import Sequence
from string import ascii_lowercase

from affilgraph.readers import people
from affilgraph.readers.formats import joined
from affilgraph.readers.publication import Person
from affilgraph.readers.record import Address

INITIALS = r"(?:[^\W\d]{1,3}\.[- ]?){2,6}"
WHO = re.compile(rf" ?\(({INITIALS}(?:(?:,? and |[,;] ?){INITIALS})*)\)")
LEAD_IN = re.compile(r"^(?:From |and )?(?:the )?")
LETTER_MARK = r"(?<!\S){}(?=[A-Z])"


def by_initials(field: str, authors: Sequence[Person]) -> list[Address]:
    """Reads `From the Address (M.Q., E.T.); and the Address (R.O.)`.

    Gives nothing unless some initials are an author's.
    """
    initials = [_initials(author.name) for author in authors] if WHO.search(field) else []
    found: list[Address] = []
    for part in joined.at_semicolons(field) if initials else ():
        written = (each for mark in WHO.findall(part) for each in re.findall(INITIALS, mark))
        holders = tuple(n for each in written for n in _bearer(each, initials))
        text = WHO.sub("", part).rstrip(".")
        if found and not (holders and found[-1][1]) and not joined.ends_with_place(found[-1][0]):
            found[-1] = f"{found[-1][0]}; {text}", found[-1][1] + holders
        else:
            found.append((LEAD_IN.sub("", text), holders))
    return found if any(holders for _, holders in found) else []


def at_letters(field: str) -> list[str]:
    """Splits `aAddress bAddress`. Gives nothing unless the field opens that way.

    A unit that stands alone shares the institution of the next: `aUnit bUnit, University`.
    """
    starts: list[int] = []
    for letter in ascii_lowercase if re.match(LETTER_MARK.format("a"), field) else "":
        mark = re.compile(LETTER_MARK.format(letter)).search(field, starts[-1] if starts else 0)
        if not mark:
            break
        starts.append(mark.start())
    if len(starts) < 2:
        return []
    ends = [*starts[1:], len(field)]
    texts = [field[start + 1 : end] for start, end in zip(starts, ends, strict=True)]
    texts = [text.strip().removesuffix(" and").rstrip(",;.") for text in texts]
    for at in reversed(range(len(texts) - 1)):
        if "," not in texts[at] and (institution := texts[at + 1].partition(",")[2]):
            texts[at] += f",{institution}"
    return texts


def _initials(name: str) -> str:
    family, given = people.split_name(name)
    return "".join(word[0] for word in (*given, *family))


def _bearer(written: str, initials: Sequence[str]) -> list[int]:
    """The one author with these initials, or else with their first and last."""
    letters = _initials(written.replace(".", " "))
    numbered = list(enumerate(initials, start=1))
    same = [n for n, own in numbered if own == letters]
    alike = [n for n, own in numbered if own[:1] + own[-1:] == letters[:1] + letters[-1:]]
    return bearers if len(bearers := same or alike) == 1 else []
