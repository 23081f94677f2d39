"""Authors as exports write them, and whose an e-mail address is."""

import re
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any
from unicodedata import normalize

from unidecode import unidecode

from affilgraph.readers.publication import Person

Held = tuple[str, tuple[int, ...]]
"""A text, and the positions from 1 of the authors beside whom it stands."""

ORCID = re.compile(r"(?<![\d-])(000\d)-?(\d{4})-?(\d{4})-?(\d{3}[\dX])(?!\d)", re.IGNORECASE)
EMAIL = re.compile(r"(?<![\w.+'-])[\w.+'-]+@[\w-]+(?:\.[\w-]+)+")
INITIALS_LAST = re.compile(r"([^,]+?) ((?:[^\W\d](?:\.[- ]?|-)?){1,5})(,? (?:Jr|Sr|I+)\.?)?")
INITIALS_FIRST = re.compile(r"((?:[^\W\d]\.(?: ?-| )?){1,5}) ?([^\W\d][^,.]+)\.?")
SHORTEST_TELLING_NAME = 4
_TITLE = (
    r"(?:(?:Prof(?:essor|esor)?a?|Dr[as]?|Doctor|Mrs?|Ms|Miss|Mx|Sir|Dame|Revd?|Emerit(?:us|a)"
    r"|(?:Assoc|Asst|Assist|Adj)\.?(?= ?Prof)|(?:Associate|Assistant|Adjunct)(?= Prof)|A/Prof"
    r"|PD(?= Dr)|PROF|(?:DR|MRS?)(?=\.| \w\w+ \w\w))(?:[.-]+ ?| )"
    r"|(?:Univ|Priv|Doz|Doc|Dipl|Ing|Mag|Ir|Mgr|Jun|Hon|prof|drs?|ir|apl|em|med|rer|nat|pol|phil"
    r"|habil|hab|techn|h\. ?c|mult)\.-? ?)"
)
TITLES = re.compile(rf"(^|, ){_TITLE}+(?=\S)")
"""Case and full stops tell titles from initials and names: "Quill, DR" and "Ing Wei" have none."""
LAST_TITLES = re.compile(
    r"(?:,? \(?(?:Ph\.? ?D|D\.?Phil|[BMD]\.?Sc)\.?\)?|,? \(?(?:(?:Prof|Dr)\.? ?)+\)?)+$"
)


def person(name: Any, given: Any = None, *, orcid: Any = None, email: Any = None) -> Person:
    """Builds a person from a whole name, or from a family name and given names."""
    parts = (" ".join(str(part or "").split()) for part in (name, given))
    id = ORCID.search(str(orcid)) if orcid else None
    address = EMAIL.search(str(email)) if email else None
    return Person(
        name=normalize("NFC", ", ".join(filter(None, parts))),
        orcid="-".join(id.groups()).upper() if id else None,
        email=address[0].lower() if address else None,
    )


def named(names: Iterable[str]) -> list[Person]:
    """Builds people from their names, putting the comma into "Quill M." and "Quill MT"."""
    return [person(with_comma(name.strip())) for name in names]


def without_titles(name: str) -> str:
    """Takes "Prof. Dr." and "PhD" from a name, since they would pass for given names."""
    return TITLES.sub(r"\1", LAST_TITLES.sub("", name))


def with_comma(name: str) -> str:
    """Writes "Quill M.T." and "M.T. Quill" as "Quill, M.T.", and leaves any other name alone."""
    if "," in name.removesuffix(", Jr."):
        return name
    if (found := INITIALS_FIRST.fullmatch(name)) and found[1].isupper():
        return f"{found[2]}, {found[1].strip()}"
    found = INITIALS_LAST.fullmatch(name)
    # In "CAIZHI SHEN" the capitals are no initials.
    if (
        found
        and found[2].isupper()
        and ("." in found[2] or len(found[2]) < 3 or not name.isupper())
    ):
        return f"{found[1]}, {found[2].strip()}{found[3] or ''}"
    return name


def split_name(name: str) -> tuple[list[str], list[str]]:
    """Gives the words of the family name and of the given names, in plain lower case.

    Without a comma, the last word is taken for the family name.
    """
    family, comma, given = unidecode(name).lower().replace("'", "").partition(",")
    words = re.findall("[a-z]+", family)
    return (words, re.findall("[a-z]+", given)) if comma else (words[-1:], words[:-1])


def emails_in(texts: Iterable[Held]) -> list[Held]:
    """Finds the e-mail addresses in texts, each with the authors of its text."""
    return [
        (email.lower(), holders)
        for text, holders in texts
        if "@" in text
        for email in EMAIL.findall(text)
    ]


def tie_emails(
    people: Sequence[Person], emails: Iterable[Held]
) -> tuple[tuple[Person, ...], tuple[str, ...]]:
    """Gives each e-mail address to its owner, and returns the people and the addresses left over.

    The owner is the one author whose name it spells, else the one beside whom it alone stands.
    """
    holders: dict[str, set[int]] = {}
    for email, positions in emails:
        holders.setdefault(email, set()).update(positions)
    if not holders:
        return tuple(people), ()
    tied, left = list(people), []
    known = {author.email for author in people}
    names = [split_name(author.name) for author in people]
    held = Counter(position for beside in holders.values() for position in beside)
    for email, beside in holders.items():
        if email in known:
            continue
        local = re.sub("[^a-z]", "", email.partition("@")[0])
        spelled = {n for n, name in enumerate(names, start=1) if _spells(local, *name)}
        alone = beside if all(held[position] == 1 for position in beside) else set()
        owners = {1} if len(people) == 1 else spelled & beside or spelled or alone
        index = owners.pop() - 1 if len(owners) == 1 else len(tied)
        if index < len(tied) and not tied[index].email:
            tied[index] = replace(tied[index], email=email)
        else:
            left.append(email)
    return tuple(tied), tuple(left)


def _spells(local: str, family: list[str], given: list[str]) -> bool:
    """Whether the letters before an @ are a family name, alone or with given names or initials."""
    for word in ("".join(family), *family):
        if len(word) >= SHORTEST_TELLING_NAME and word in local:
            rest = local.replace(word, "", 1)
            if not rest or any(rest.startswith(name[0]) for name in given):
                return True
    return bool(family and given) and local in (given[0] + family[0], family[0] + given[0])
