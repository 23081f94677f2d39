"""Links the pending strings, and stores their written representations."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import UTC, datetime
from functools import partial

from affilgraph.decisions.log import read_log
from affilgraph.decisions.strings import Verdict, verdicts_of
from affilgraph.graph.client import Graph, Row, Transaction
from affilgraph.graph.counts.changes import CountChanges
from affilgraph.hierarchy.consensus.twins import NEAR_MISS, Claim, Twin, read_claim, with_twin
from affilgraph.ingest.analysis import Analysis, analyse, decided, represented
from affilgraph.ingest.context import Context
from affilgraph.ingest.places import Place, PlaceStore, place_of_address
from affilgraph.ingest.update import Moves, Update
from affilgraph.link.result import Links
from affilgraph.streams import batches

STRINGS_PER_TASK = 2_000
STRINGS_PER_ROUND = 500_000
"""Bounds memory, as a round's ids are held together."""


@dataclass
class Linked:
    """A worker's result, ready to be written."""

    strings: list[Row] = field(default_factory=list)
    written: dict[str, Row] = field(default_factory=dict)
    places: dict[str, Place] = field(default_factory=dict)
    names: set[str] = field(default_factory=set)
    """Those of the strings' institutions, by which twins are found."""
    organizations: set[str] = field(default_factory=set)
    """Those that the strings are linked to, or were."""
    relinked: list[Row] = field(default_factory=list)
    moves: Moves = field(default_factory=Moves)


def run(update: Update) -> None:
    graph = update.graph
    graph.write_until_done("links/delete_unused")
    if pending := graph.read("links/count_pending")[0]["pending"]:
        verdicts = verdicts_of(graph.reading(read_log))
        places = PlaceStore(graph)
        with update.progress("Linking", pending) as advance:
            while ids := graph.read("links/pending_ids", limit=STRINGS_PER_ROUND)[0]["ids"]:
                for linked in update.run(link_strings, _tasks(graph, ids, verdicts)):
                    places.add(linked.places.values())
                    graph.writing(partial(_store, linked, update.counts))
                    update.moves += linked.moves
                    advance(len(linked.strings))


def link_strings(context: Context, strings: list[Row]) -> Linked:
    """Parse, link and represent strings, each as of the first year in which it was written."""
    texts, years = ([string[key] for string in strings] for key in ("text", "first_year"))
    now = datetime.now(UTC).isoformat(timespec="seconds")
    linked = Linked()
    for string, found in zip(strings, analyse(context, texts, years), strict=True):
        verdict, registry = string["verdict"], context.registry
        claim = read_claim(found.parsed, found.links, registry) if registry else None
        if registry and claim and not claim.is_linked and string["twin"]:
            links = with_twin(found.parsed, found.links, Twin(*string["twin"]), registry)
            found = represented(context, found.parsed, links)
        analysis = decided(context, string["text"], found, verdict) if verdict else found
        located = _places(analysis)
        linked.places.update((place.id, place) for place in located)
        row = _row(context, string, analysis, located, now)
        row["properties"] |= _claimed(claim, analysis.links)
        linked.strings.append(row)
        linked.organizations.update(match.id for match in analysis.links.chosen)
        linked.organizations.update(id for id, _ in string["earlier"] or ())
        linked.names.update(filter(None, (string["linked_name"], claim and claim.name)))
        for id, each in analysis.written.items():
            row = {"id": id, "block": each.block, "path": each.path, "caption": each.caption}
            linked.written[id] = row
        if string["earlier"] is not None:
            linked.relinked.append({"id": string["id"], "written_ids": list(analysis.written)})
            before = tuple(sorted(id for id, _ in string["earlier"]))
            after = tuple(sorted(match.id for match in analysis.links.chosen))
            if before != after:
                linked.moves[before, after] += string["publications"]
    return linked


def _tasks(graph: Graph, ids: list[str], verdicts: dict[str, Verdict]) -> Iterator[list[Row]]:
    for batch in batches(ids, STRINGS_PER_TASK):
        strings = graph.read("links/strings", ids=batch)[0]["strings"]
        for string in strings:
            string["verdict"] = verdicts.get(string["text"])
        yield strings


def _places(analysis: Analysis) -> list[Place]:
    found = (place_of_address(address.location) for address in analysis.parsed.addresses)
    return list({place.id: place for place in found if place}.values())


def _row(context: Context, string: Row, analysis: Analysis, places: list[Place], now: str) -> Row:
    first_linked = dict(string["earlier"] or ())
    is_settled = string["verdict"] and string["verdict"].is_settled
    matches = [
        {
            "id": match.id,
            "evidence": {
                "rank": rank,
                "score": match.score,
                "method": match.method,
                "text": match.text,
                "registry_name": match.registry_name,
                "place": match.place,
                "linked_at": first_linked.get(match.id, now),
            },
        }
        for rank, match in enumerate(analysis.links.chosen, start=1)
    ]
    return {
        "id": string["id"],
        "properties": {
            "publications": string["publications"],
            "first_year": string["first_year"],
            "last_year": string["last_year"],
            "countries": _countries(context, places, analysis.links),
            "doubt": 0.0 if is_settled else _doubt(analysis.links),
            "unplaced": not analysis.written or None,
        },
        "matches": matches,
        "place_ids": [place.id for place in places],
        "written_ids": list(analysis.written),
    }


def _claimed(claim: Claim | None, links: Links) -> Row:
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
        "name_city": claim and claim.city,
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


def _store(linked: Linked, counts: CountChanges, transaction: Transaction) -> None:
    if linked.relinked:
        counts.withdraw_found(transaction, "links/moving_publications", rows=linked.relinked)
        transaction.run("links/forget", ids=[row["id"] for row in linked.relinked])
    written = list(linked.written.values())
    transaction.run("links/merge_written", rows=written)
    transaction.run("links/mark_blocks", ids=list({row["block"] for row in written}))
    transaction.run("links/store", rows=linked.strings)
    transaction.run("twins/mark_namesakes", names=list(linked.names))
    transaction.run("twins/mark_near_misses", ids=list(linked.organizations), least=NEAR_MISS)
