"""Strings to organisations, and on to the units that a graph knows."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from affilgraph.decisions.strings import Verdict, decided_links
from affilgraph.errors import InputError, SetupError
from affilgraph.graph.client import Row, Transaction
from affilgraph.graph.counts.years import Years
from affilgraph.graph.ids import affiliation_id
from affilgraph.ingest.analysis import represented
from affilgraph.ingest.context import Context
from affilgraph.link import result
from affilgraph.link.linker import Linker
from affilgraph.link.opening import open_linker
from affilgraph.parse.model import Address, Parsed
from affilgraph.parse.parser import parse
from affilgraph.query import placement
from affilgraph.query.arguments import LARGEST_BATCH
from affilgraph.query.results.matches import (
    Basis,
    Clue,
    Location,
    Match,
    MatchedUnit,
    Matches,
    NamePart,
    Organization,
)
from affilgraph.query.results.units import UnitName
from affilgraph.query.session import Session
from affilgraph.ror.organization import ROR_URL
from affilgraph.ror.registry import Registry
from affilgraph.settings import Settings
from affilgraph.streams import batches

NO_REGISTRY = (
    "This needs the ROR registry. Run `affilgraph registry update`, or set AFFILGRAPH_ROR."
)
MOST_ADDRESSES = 20
"""Of a string never seen, only so many affiliations are looked up part by part."""


@dataclass(frozen=True)
class Reading:
    """A string, parsed and linked."""

    affiliation: str
    parsed: Parsed
    links: result.Links
    registry: Registry | None


def link_strings(
    affiliations: Iterable[str | None],
    *,
    method: str = "default",
    threshold: float | None = None,
) -> Matches:
    """Link strings to ROR, in order. This needs no database, and so finds no units.

    A missing value, such as an empty cell of a DataFrame, is an empty string.
    `threshold` is the least score that a match needs.
    """
    if isinstance(affiliations, str):
        raise InputError("Give a list of strings, even if there is only one.")
    linker = open_linker(Settings.from_environment(), method=method, threshold=threshold)
    if linker is None:
        raise SetupError(NO_REGISTRY)
    texts = (text if isinstance(text, str) else "" for text in affiliations)
    matches = []
    for batch in batches(texts, LARGEST_BATCH):
        matches += [_as_match(reading, []) for reading in read(batch, linker)]
    return Matches(items=matches)


def match(
    session: Session, affiliations: Sequence[str], by: Clue | None, year: int | None, years: Years
) -> Matches:
    def prepare(stored: Row) -> Callable[[Transaction], list[Match]]:
        context, linker = session.linking(stored)
        readings = read(affiliations, linker, by, year)
        if by is None:
            readings = curated(readings, session.verdicts(stored))
        return lambda tx: [_as_match(r, _units(tx, r, context, by, years)) for r in readings]

    return Matches(items=session.read_prepared(prepare))


def read(
    affiliations: Sequence[str],
    linker: Linker | None,
    by: Clue | None = None,
    year: int | None = None,
) -> list[Reading]:
    parsed = [parse(text) for text in affiliations]
    if linker is None:
        links = [result.Links()] * len(parsed)
    elif by is None:
        links = linker.link_many(parsed, [year] * len(parsed))
    else:
        links = [linker.link_by("id" if by == "isni" else by, each, year) for each in parsed]
    registry = linker.registry if linker else None
    return [Reading(*each, registry) for each in zip(affiliations, parsed, links, strict=True)]


def curated(readings: list[Reading], verdicts: Mapping[str, Verdict]) -> list[Reading]:
    """With the links that curators decided on in place of the linker's."""
    return [
        replace(each, links=decided_links(each.parsed, each.links, verdict.on_links, each.registry))
        if (verdict := verdicts.get(each.affiliation))
        else each
        for each in readings
    ]


def _units(
    transaction: Transaction, reading: Reading, context: Context, by: Clue | None, years: Years
) -> list[MatchedUnit]:
    """The string's units by the surest evidence that there is."""
    if context.registry is None:  # The graph knows its strings without links.
        reading = replace(reading, links=result.Links(), registry=None)
    linked: dict[str, Basis] = {match.id: "organization" for match in reading.links.chosen}
    if by in ("email", "isni"):
        return placement.matched_units(transaction, linked, years)
    known = placement.known_units(
        transaction,
        None if by else affiliation_id(reading.affiliation),  # It was linked by every clue.
        list(represented(context, reading.parsed, reading.links).written),
    )
    if known is None:
        known = dict(linked)
        for address in reading.parsed.addresses[:MOST_ADDRESSES]:
            for id in placement.units_by_parts(
                transaction, address, _institutions(reading, address)
            ):
                known.setdefault(id, "parts")
    return placement.matched_units(transaction, known, years)


def _institutions(reading: Reading, address: Address) -> list[str]:
    """The top levels of the organisations that one of a string's affiliations names."""
    if reading.registry is None:
        return []
    spans = [(part.start, part.start + len(part.text)) for part in address.parts + address.doubtful]
    named = [
        match
        for match in reading.links.chosen
        if len(reading.parsed.addresses) == 1
        or any(start < match.span[1] and match.span[0] < end for start, end in spans)
    ]
    return sorted({id for match in named for id in reading.registry.top_levels(match.id)})


def _as_match(reading: Reading, units: list[MatchedUnit]) -> Match:
    addresses = reading.parsed.addresses
    parts = sorted(
        {part for each in addresses for part in each.parts},
        key=lambda part: (part.start, part.text),
    )
    places = dict.fromkeys(
        (a.location.country, a.location.city, a.location.postcode) for a in addresses
    )
    return Match(
        affiliation=reading.affiliation,
        text=reading.parsed.text,
        parts=[
            NamePart(text=p.text, label=p.label, start=p.start, end=p.start + len(p.text))
            for p in parts
        ],
        locations=[
            Location(country=country, city=city, postcode=postcode)
            for country, city, postcode in places
            if country or city or postcode
        ],
        ror_ids=[ROR_URL + match.id for match in reading.links.chosen],
        organizations=_organizations(reading.links.chosen, reading.registry),
        runners_up=_organizations(reading.links.runners_up, reading.registry),
        units=units,
    )


def _organizations(
    matches: Iterable[result.Match], registry: Registry | None
) -> list[Organization]:
    def named(ids: Iterable[str]) -> list[UnitName]:
        return [
            UnitName(id=id, name=registry[id].name) for id in ids if registry and id in registry
        ]

    return [
        Organization(
            id=match.id,
            ror_id=ROR_URL + match.id,
            name=match.name,
            score=match.score,
            method=match.method,
            registry_name=match.registry_name,
            text=match.text,
            start=match.span[0],
            end=match.span[1],
            place=match.place,
            chain=named(match.chain),
            successors=named(match.successors),
        )
        for match in matches
    ]
