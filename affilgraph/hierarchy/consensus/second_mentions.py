"""Organisations that a string names in several of its addresses.

The linker gives each organisation once. Its other addresses would found a twin of it.
"""

import re
from collections.abc import Sequence

from affilgraph.hierarchy.consensus.unlinked import find_institution
from affilgraph.link.result import Match
from affilgraph.parse.model import Address
from affilgraph.parse.terms import name_terms
from affilgraph.ror.organization import Organization
from affilgraph.ror.registry import Registry

_AND = re.compile(r" (?:and|&) ")
_SHORTEST_HALF = 3
"""In terms."""


def named_again(
    address: Address, shares: Sequence[tuple[Address, Sequence[Match]]], registry: Registry
) -> list[Match]:
    """Give an unlinked address the match of another, if it has that name and no other city."""
    earlier = [
        match
        for other, matches in shares
        if address.location.city in (None, other.location.city)
        for match in matches
    ]
    if not (earlier and (head := find_institution(address))):
        return []
    written, span = name_terms(head.text), (head.start, head.start + len(head.text))
    return [
        match._replace(text=head.text, span=span)
        for match in earlier
        if written == name_terms(match.text) or _is_its_name(written, registry[match.id])
    ][:1]


def _is_its_name(written: tuple[str, ...], record: Organization) -> bool:
    """Tell whether terms begin with a record's name, or are one of two that it joins by "and"."""
    name, halves = name_terms(record.name), map(name_terms, _AND.split(record.name))
    begins_with_it = len(name) > 1 and written[: len(name)] == name
    return begins_with_it or (len(written) >= _SHORTEST_HALF and written in halves)
