"""Finds the addresses of a RIS record. Only some databases put them in the field meant for them."""

import re

from affilgraph.readers.formats import address_field, bylines, joined
from affilgraph.readers.formats.authors import Authors
from affilgraph.readers.record import Address, by_author
from affilgraph.readers.syntax.tagged import Fields

EBSCO_AFFILIATIONS = re.compile(
    r"\bAffiliations?: *(.+?)(?=[;.] +(?!E-?mail|Tel|Fax)[A-Z][A-Za-z/-]+(?: [A-Za-z/-]+){0,3}: |$)"
)
EBSCO_NUMBERS = r" ?(\d+(?: ?, ?\d+)*)?(?:; Email Address: (\S+))?"
REFERENCE = re.compile(r"\(\d{4}[a-z]?\)|https?://doi")
CITY = re.compile(r"[^,:;(@]{1,30}(, [^,:;(@]{1,15})?")
CONFERENCES = ("CONF", "CPAPER")


def addresses(fields: Fields, authors: Authors) -> tuple[list[Address], bool]:
    """Gives the addresses, and whether they are only the corresponding author's."""
    written = [text.strip("{}") for text in fields.all("AD") if not _is_publishers(text, fields)]
    for of_database in (_of_embase, _of_ovid_medline, _of_wanfang):
        if listed := of_database(fields, authors):
            return listed, False
    if fields.all("AD") and not written:
        written = [text for text in fields.all("M1") if "," in text and not REFERENCE.search(text)]
    if found := address_field.addresses(written, authors, fields.first("PY", "Y1")):
        is_embase = "embase" in fields.text("DB").lower()
        return found, is_embase and not written[0].startswith("(")
    found = _of_openalex(fields) or _of_ebsco(fields.text("N1"), authors)
    return found or address_field.addresses(_astray(fields), authors), False


def _is_publishers(address: str, fields: Fields) -> bool:
    """In Ovid's CAB Abstracts, AD is the publisher's city, CY its country, and M1 the address."""
    from_ovid = fields.all("T1") and fields.all("CY") and not fields.all("AU")
    return bool(from_ovid and CITY.fullmatch(address) and not joined.INSTITUTION.search(address))


def _of_embase(fields: Fields, authors: Authors) -> list[Address]:
    """In M1. Its AD is the corresponding author's alone."""
    written = (text for tag in ("M1", "M2") for text in fields.all(tag) if text.startswith("("))
    return [address for text in written for address in bylines.after_parentheses(text, authors)]


def _of_ovid_medline(fields: Fields, authors: Authors) -> list[Address]:
    """In M2, each after its author's name."""
    named = [text for text in fields.all("M2") if authors.leading(text)[1] not in (text, "")]
    return bylines.of_each_author(named, authors)


def _of_wanfang(fields: Fields, authors: Authors) -> list[Address]:
    """In AD, a line for each author."""
    lines = fields.all("AD")
    is_paired = "万方" in fields.text("DP") and len(lines) == authors.count
    return by_author(re.split("[;；] *", line) for line in lines) if is_paired else []


def _of_openalex(fields: Fields) -> list[Address]:
    """In C1, each after its author's AU. EndNote's C1 also follows AU, but the year comes later."""
    tags = [tag for tag, _ in fields.pairs if tag in ("PY", "AU", "C1")]
    if tags[:2] != ["PY", "AU"]:
        return []
    found: list[Address] = []
    position, previous = 0, ""
    for tag, value in fields.pairs:
        position += tag == "AU" and bool(value)
        if tag != "C1":
            previous = tag
        elif previous == "AU":
            found.append((" ".join(value.split()), (position,)))
    return found


def _of_ebsco(notes: str, authors: Authors) -> list[Address]:
    """In N1, as `Quill, Mara 1,2; Affiliations: 1: Address; 2: Address; Issue Info: …`."""
    section = EBSCO_AFFILIATIONS.search(notes)
    if not section:
        return []
    numbers = {n: found[1] or "" for n, found in _after_names(notes, authors).items()}
    numbered = bylines.after_numbers(section[1], "{} ?: ?", numbers)
    return numbered or address_field.addresses([section[1]], authors)


def ebsco_emails(notes: str, authors: Authors) -> list[Address]:
    """Lists the e-mail addresses that follow authors' names in EBSCO's notes."""
    named = _after_names(notes, authors) if "Email Address: " in notes else {}
    return [(found[2].strip(";").lower(), (n,)) for n, found in named.items() if found[2]]


def _after_names(notes: str, authors: Authors) -> dict[int, re.Match[str]]:
    found, start = {}, 0
    for position, name in enumerate(authors.names, start=1):
        at = notes.find(name, start)
        if at >= 0 and (after := re.compile(EBSCO_NUMBERS).match(notes, at + len(name))):
            found[position], start = after, after.end()
    return found


def _astray(fields: Fields) -> list[str]:
    """Finds addresses in the spare fields, which also hold references, venues and issue numbers."""
    for tag in ("M1", "M2") if fields.first("TY") in CONFERENCES else ("M1", "M2", "C1"):
        written = fields.all(tag)
        found = [t for t in written if joined.is_address(t) and not REFERENCE.search(t)]
        if found and 2 * len(found) >= len(written):
            return found
    return []
