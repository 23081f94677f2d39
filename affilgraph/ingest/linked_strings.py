"""Parses, links and represents strings in a worker, in the form in which they are stored."""

from collections.abc import Sequence
from typing import NamedTuple

from affilgraph.decisions.strings import Verdict, decided_links
from affilgraph.graph.client import Row
from affilgraph.hierarchy.consensus.twins import (
    Claim,
    NamedUnit,
    Twin,
    read_claim,
    read_unit,
    with_twin,
)
from affilgraph.ingest.analysis import Analysis, analyse, represented
from affilgraph.ingest.context import Context
from affilgraph.ingest.places import Place, place_of_address
from affilgraph.link.result import Links

STRINGS_PER_TASK = 2_000


class Question(NamedTuple):
    """A string, with all else that its links depend on."""

    text: str
    first_year: int | None
    twin: Sequence[str] | None = None
    verdict: Verdict | None = None


class LinkedString(NamedTuple):
    properties: Row
    links: dict[str, Row]
    """The evidence, by organisation."""
    places: list[Place]
    written: list[Row]


def link_strings(context: Context, questions: Sequence[Question]) -> list[LinkedString]:
    """Link each string as of the first year in which it was written."""
    texts, years = [each.text for each in questions], [each.first_year for each in questions]
    analyses = analyse(context, texts, years)
    return [_linked(context, *pair) for pair in zip(questions, analyses, strict=True)]


def _linked(context: Context, question: Question, analysis: Analysis) -> LinkedString:
    registry, parsed, verdict = context.registry, analysis.parsed, question.verdict
    claim = read_claim(parsed, analysis.links, registry) if registry else None
    unit = read_unit(parsed, analysis.links, registry) if registry and not verdict else None
    if registry and claim and not claim.is_linked and question.twin:
        links = with_twin(parsed, analysis.links, Twin(*question.twin), registry)
        analysis = represented(context, parsed, links)
    if verdict and verdict.on_links:
        links = decided_links(parsed, analysis.links, verdict.on_links, registry)
        analysis = represented(context, parsed, links)
    places = _places(analysis)
    properties = {
        "countries": _countries(context, places, analysis.links),
        "doubt": 0.0 if verdict and verdict.is_settled else _doubt(analysis.links),
        "unplaced": not analysis.written or None,
        **_claimed(claim, unit, analysis.links),
    }
    written = [
        {"id": id, "block": each.block, "path": each.path, "caption": each.caption}
        for id, each in analysis.written.items()
    ]
    return LinkedString(properties, _evidence(analysis.links), places, written)


def _evidence(links: Links) -> dict[str, Row]:
    return {
        match.id: {
            "rank": rank,
            "score": match.score,
            "method": match.method,
            "text": match.text,
            "registry_name": match.registry_name,
            "place": match.place,
        }
        for rank, match in enumerate(links.chosen, start=1)
    }


def _places(analysis: Analysis) -> list[Place]:
    found = (place_of_address(address.location) for address in analysis.parsed.addresses)
    return list({place.id: place for place in found if place}.values())


def _claimed(claim: Claim | None, unit: NamedUnit | None, links: Links) -> Row:
    """What the search for twins needs to know of a string. A rejected link is no evidence."""
    linked = claim if claim and claim.is_linked else None
    unlinked = claim if claim and not claim.is_linked else None
    stands = linked and any(match.id == linked.organization for match in links.chosen)
    properties: Row = {
        "linked_name": linked and linked.name,
        "firm_id": linked.organization if linked and stands else None,
        "unlinked_name": unlinked and unlinked.name,
        "candidate_id": unlinked and unlinked.organization,
        "candidate_score": unlinked and unlinked.score,
        "name_is_national": unlinked and unlinked.is_national,
        "unit_name": unit and unit.name,
        "unit_of": unit and unit.institution,
        "name_city": named.city if (named := claim or unit) else None,
    }
    return properties if unlinked else properties | {"twin": None}


def _countries(context: Context, places: list[Place], links: Links) -> list[str]:
    """Those that the string names, or else those of its organisations."""
    if places or not context.registry:
        return sorted({place.country for place in places})
    sites = (context.registry[match.id].sites for match in links.chosen)
    return sorted({each[0].country for each in sites if each and each[0].country})


def _doubt(links: Links) -> float:
    """The chance of the likeliest mistake: a wrong link, or a right one passed over."""
    wrong = (1 - match.score for match in links.chosen)
    missed = (match.score for match in links.runners_up)
    return round(max((*wrong, *missed), default=0.0), 3)
