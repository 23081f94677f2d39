"""The linker's answer, with its evidence."""

from dataclasses import dataclass


@dataclass(frozen=True, slots=True, kw_only=True)
class Match:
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


@dataclass(frozen=True, slots=True)
class Links:
    chosen: tuple[Match, ...] = ()
    """Best first."""
    runners_up: tuple[Match, ...] = ()
