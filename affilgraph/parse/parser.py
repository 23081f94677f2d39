"""A string to its addresses."""

from affilgraph.parse.addresses import read_addresses, split_affiliations
from affilgraph.parse.chunks import read_spans
from affilgraph.parse.joining import join_names
from affilgraph.parse.model import Parsed
from affilgraph.parse.repair import repair


def parse(text: str) -> Parsed:
    """Repair a string, and find the names and the place of each affiliation in it."""
    text, email_domains = repair(text)
    spans = join_names(text, read_spans(text))
    addresses = [a for group in split_affiliations(spans) for a in read_addresses(group)]
    return Parsed(text, tuple(addresses), email_domains)
