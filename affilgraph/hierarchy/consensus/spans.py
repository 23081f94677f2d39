"""What is left of an address once the linker has claimed its organisations."""

from collections.abc import Iterator, Sequence

from affilgraph.hierarchy.consensus.families import FAMILY_OF, FIXED_LEVELS
from affilgraph.link.result import Match
from affilgraph.parse.lexicon import STOP_WORDS
from affilgraph.parse.model import INSTITUTIONS, SUB_UNITS, Address, Label, Location, Parsed, Part
from affilgraph.parse.parts import read_part
from affilgraph.parse.terms import name_terms
from affilgraph.parse.words import tokenize

_MOSTLY_UNITS = SUB_UNITS | {Label.SCHOOL, Label.CENTRE, Label.LAB}


def addresses_with_matches(
    parsed: Parsed, chosen: Sequence[Match]
) -> Iterator[tuple[Address, list[Match]]]:
    """Addresses may share a part, and with it a match."""
    addresses = parsed.addresses or (Address((), Location()),)
    if len(addresses) == 1:
        yield addresses[0], list(chosen)
        return
    shares: list[list[Match]] = [[] for _ in addresses]
    for match in chosen:
        gaps = [_gap(address, match) for address in addresses]
        for share, gap in zip(shares, gaps, strict=True):
            if gap == min(gaps):
                share.append(match)
    leading: tuple[Part, ...] = ()
    for index, (address, share) in enumerate(zip(addresses, shares, strict=True)):
        whole = address._replace(parts=leading + address.parts)
        following = next((i for i in range(index + 1, len(shares)) if shares[i]), None)
        if not share and following and _is_cut_off(whole, addresses[following], shares[following]):
            leading = whole.parts
        else:
            yield whole, share
            leading = ()


def unclaimed(parts: Sequence[Part], matches: Sequence[Match]) -> list[Part]:
    """The parts, or ends of parts, that name something other than the matched organisations."""
    left = []
    for part in parts:
        remainder: Part | None = part
        for match in matches:
            if remainder and overlap(remainder, match):
                remainder = _without(remainder, match)
        if remainder:
            left.append(remainder)
    return left


def overlap(part: Part, match: Match) -> int:
    return max(0, min(part.start + len(part.text), match.span[1]) - max(part.start, match.span[0]))


def _is_cut_off(address: Address, following: Address, matches: Sequence[Match]) -> bool:
    """Tell whether a semicolon or a box number has cut units off from their institution."""
    labels = [part.label for part in address.parts]
    if address.location.city or address.location.country or not INSTITUTIONS.isdisjoint(labels):
        return False
    if labels and labels[0] in SUB_UNITS:
        return True
    return not _MOSTLY_UNITS.isdisjoint(labels) and not unclaimed(following.parts, matches)


def _gap(address: Address, match: Match) -> float:
    """How far a match, which may be of an e-mail address or a place, is from the nearest part."""
    parts = (*address.parts, *address.doubtful)
    if any(overlap(part, match) for part in parts):
        return 0
    before = (match.span[0] - part.start for part in parts if part.start < match.span[0])
    return min(before, default=1e6 + (parts[0].start if parts else 1e6))


def _is_passed_over(part: Part, match: Match) -> bool:
    """Whether a match of several parts spans this one without its organisation being that unit."""
    if len(match.text) <= len(part.text) + 4 or part.label is Label.UNKNOWN:
        return False
    # An alias may take in a faculty: "University of Aldermoor School of Medicine".
    name = match.name if FAMILY_OF[part.label] in FIXED_LEVELS else match.registry_name
    return bool(part.terms) and set(part.terms).isdisjoint(name_terms(name))


def _is_school_of(part: Part, match: Match) -> bool:
    """Whether a part is a school that stands for its university, as "Aldermoor Law School" does."""
    if part.label is not Label.SCHOOL or overlap(part, match) < len(match.text):
        return False
    written, registered = name_terms(match.text), name_terms(match.registry_name)
    return "sch" in written and "sch" not in registered and {"univ", "coll"}.isdisjoint(written)


def _without(part: Part, match: Match) -> Part | None:
    if match.method == "shortened name" and _is_school_of(part, match):
        return part
    if overlap(part, match) == len(part.text):
        return part if _is_passed_over(part, match) else None
    cut = (max(0, match.span[0] - part.start), match.span[1] - part.start)
    text = max(_trim(part.text[: cut[0]]), _trim(part.text[cut[1] :]), key=len)
    rest = read_part(text)
    if part.label is Label.UNIVERSITY and not cut[0] and rest.label is Label.UNKNOWN:
        rest = rest._replace(label=Label.CAMPUS)  # "Univ Aldermoor Harrogate"
    if rest.label is Label.UNKNOWN or not (rest.terms or rest.codes):
        return None
    # "Aldermoor Institute for Data Science" keeps its full name.
    if " " not in match.text and rest.label is part.label and not rest.codes:
        return part
    return rest._replace(start=part.start + part.text.index(text))


def _trim(text: str) -> str:
    """Without the words and marks that tied it to the rest of the part."""
    kept = [token for token in tokenize(text) if token.word not in STOP_WORDS]
    if not kept:
        return ""
    start, end = kept[0].start, kept[-1].end
    closes_bracket = text.startswith(")", end) and "(" in text[start:end]
    return text[start : end + closes_bracket]
