"""Strings to organisations, and on to the units that a graph knows."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, replace

from affilgraph.decisions.strings import Verdict, decided_links
from affilgraph.errors import InputError, SetupError
from affilgraph.graph.client import Row, Transaction
from affilgraph.graph.counts.selection import Selection
from affilgraph.graph.ids import affiliation_id
from affilgraph.ingest.analysis import represented
from affilgraph.ingest.context import Context
from affilgraph.link import result
from affilgraph.link.linker import Linker, least_score
from affilgraph.link.opening import open_linker
from affilgraph.parse.model import Address, Parsed
from affilgraph.parse.parser import parse
from affilgraph.query import placement
from affilgraph.query.arguments import LARGEST_BATCH
from affilgraph.query.counts import Counts
from affilgraph.query.results.filters import AppliedFilters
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
class LinkedString:
    """A string, parsed and linked."""

    affiliation: str
    parsed: Parsed
    links: result.Links
    registry: Registry | None


def link_strings(
    affiliations: Iterable[str | None],
    *,
    method: str = "default",
    threshold: float | str | None = None,
) -> Matches:
    """Link strings to ROR, in order. This needs no database, and so finds no units.

    A missing value, such as an empty cell of a DataFrame, is an empty string.
    `method` and `threshold` are those of `affilgraph link`, so a threshold may be "precise".
    """
    if isinstance(affiliations, str):
        raise InputError("Give a list of strings, even if there is only one.")
    linker = open_linker(
        Settings.from_environment(), method=method, threshold=least_score(threshold)
    )
    if linker is None:
        raise SetupError(NO_REGISTRY)
    texts = (text if isinstance(text, str) else "" for text in affiliations)
    matches = []
    for batch in batches(texts, LARGEST_BATCH):
        matches += [_as_match(string, []) for string in parse_and_link(batch, linker)]
    return Matches(items=matches)


def match(
    session: Session,
    affiliations: Sequence[str],
    by: Clue | None,
    year: int | None,
    selection: Selection,
) -> Matches:
    def prepare(stored: Row) -> Callable[[Transaction], list[Match]]:
        context, linker = session.linking(stored)
        strings = parse_and_link(affiliations, linker, by, year)
        if by is None:
            strings = apply_decisions(strings, session.verdicts(stored))

        def read(transaction: Transaction) -> list[Match]:
            counts = Counts(transaction, selection)
            units = [_units(counts, string, context, by) for string in strings]
            return [
                _as_match(string, found, counts.filters([unit.id for unit in found]))
                for string, found in zip(strings, units, strict=True)
            ]

        return read

    return Matches(items=session.read_prepared(prepare))


def parse_and_link(
    affiliations: Sequence[str],
    linker: Linker | None,
    by: Clue | None = None,
    year: int | None = None,
) -> list[LinkedString]:
    parsed = [parse(text) for text in affiliations]
    if linker is None:
        links = [result.Links()] * len(parsed)
    elif by is None:
        links = linker.link_many(parsed, [year] * len(parsed))
    else:
        links = [linker.link_by("id" if by == "isni" else by, each, year) for each in parsed]
    registry = linker.registry if linker else None
    return [LinkedString(*each, registry) for each in zip(affiliations, parsed, links, strict=True)]


def apply_decisions(
    strings: list[LinkedString], verdicts: Mapping[str, Verdict]
) -> list[LinkedString]:
    """Replace the linker's links by those that curators decided on."""
    return [
        replace(each, links=decided_links(each.parsed, each.links, verdict.on_links, each.registry))
        if (verdict := verdicts.get(each.affiliation))
        else each
        for each in strings
    ]


def _units(
    counts: Counts, string: LinkedString, context: Context, by: Clue | None
) -> list[MatchedUnit]:
    """The string's units by the surest evidence that there is."""
    if context.registry is None:  # The graph knows its strings without links.
        string = replace(string, links=result.Links(), registry=None)
    linked: dict[str, Basis] = {match.id: "organization" for match in string.links.chosen}
    if by in ("email", "isni"):
        return placement.matched_units(counts, linked)
    known = placement.known_units(
        counts.transaction,
        None if by else affiliation_id(string.affiliation),  # It was linked by every clue.
        list(represented(context, string.parsed, string.links).written),
    )
    if known is None:
        known = dict(linked)
        for address in string.parsed.addresses[:MOST_ADDRESSES]:
            for id in placement.units_by_parts(
                counts.transaction, address, _institutions(string, address)
            ):
                known.setdefault(id, "parts")
    return placement.matched_units(counts, known)


def _institutions(string: LinkedString, address: Address) -> list[str]:
    """The top levels of the organisations that one of a string's affiliations names."""
    if string.registry is None:
        return []
    spans = [(part.start, part.start + len(part.text)) for part in address.parts + address.doubtful]
    named = [
        match
        for match in string.links.chosen
        if len(string.parsed.addresses) == 1
        or any(start < match.span[1] and match.span[0] < end for start, end in spans)
    ]
    return sorted({id for match in named for id in string.registry.top_levels(match.id)})


def _as_match(
    string: LinkedString, units: list[MatchedUnit], filters: AppliedFilters | None = None
) -> Match:
    addresses = string.parsed.addresses
    parts = sorted(
        {part for each in addresses for part in each.parts},
        key=lambda part: (part.start, part.text),
    )
    places = dict.fromkeys(
        (a.location.country, a.location.city, a.location.postcode) for a in addresses
    )
    return Match(
        affiliation=string.affiliation,
        text=string.parsed.text,
        parts=[
            NamePart(text=p.text, label=p.label, start=p.start, end=p.start + len(p.text))
            for p in parts
        ],
        locations=[
            Location(country=country, city=city, postcode=postcode)
            for country, city, postcode in places
            if country or city or postcode
        ],
        ror_ids=[ROR_URL + match.id for match in string.links.chosen],
        organizations=_organizations(string.links.chosen, string.registry),
        runners_up=_organizations(string.links.runners_up, string.registry),
        units=units,
        filters=filters,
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
