"""The linker's answer, with its evidence."""

from typing import Any, NamedTuple

from affilgraph.ror.organization import ROR_URL


class Match(NamedTuple):
    """An organisation that a string may name. Ids are nine-character ROR ids."""

    id: str
    name: str
    score: float
    """The estimated probability that the match is right."""
    method: str
    registry_name: str
    """The registry's name, acronym, domain or id that matched."""
    text: str
    span: tuple[int, int]
    """Where `text` stands in `Parsed.text`."""
    place: str
    """How the string's place agrees with the organisation's."""
    chain: tuple[str, ...] = ()
    """The organisations above it, up to its top level."""
    successors: tuple[str, ...] = ()


class Links(NamedTuple):
    chosen: tuple[Match, ...] = ()
    """Best first."""
    runners_up: tuple[Match, ...] = ()


def evidence(links: Links) -> dict[str, Any]:
    """The answer as JSON values, with every id as a full ROR URL."""
    return {
        "ror_ids": [ROR_URL + match.id for match in links.chosen],
        "matches": [_describe(match) for match in links.chosen],
        "runners_up": [_describe(match) for match in links.runners_up],
    }


def _describe(match: Match) -> dict[str, Any]:
    return {
        "ror_id": ROR_URL + match.id,
        "name": match.name,
        "score": match.score,
        "method": match.method,
        "registry_name": match.registry_name,
        "text": match.text,
        "span": list(match.span),
        "place": match.place,
        "chain": [ROR_URL + id for id in match.chain],
        "successors": [ROR_URL + id for id in match.successors],
    }
