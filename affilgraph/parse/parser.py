"""A string to its addresses."""

from affilgraph.parse.addresses import read_addresses
from affilgraph.parse.affiliations import split_affiliations
from affilgraph.parse.joining import join_names
from affilgraph.parse.model import Address, Location, Parsed
from affilgraph.parse.punctuation import read_spans
from affilgraph.parse.repair import repair

_NOWHERE = Location()


def parse(text: str) -> Parsed:
    """Repair a string, and find the names and the place of each affiliation in it."""
    text, email_domains = repair(text)
    spans = join_names(text, read_spans(text))
    backwards: list[Address] = []
    shared = None
    for affiliation in reversed(split_affiliations(text, spans)):
        addresses = read_addresses(affiliation)
        if shared and addresses[0].location == _NOWHERE:
            addresses = [address._replace(location=shared) for address in addresses]
        # "University A and Hospital B, Oslo" are both in Oslo.
        first = affiliation[0]
        shared = addresses[0].location if first.piece.coordinated and not first.separator else None
        backwards += reversed(addresses)
    return Parsed(text, tuple(reversed(backwards)), email_domains)
