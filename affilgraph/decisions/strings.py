"""What decisions say about single strings: their links, and whether they are placed alone."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field

from rapidfuzz import fuzz
from rapidfuzz.utils import default_process

from affilgraph.decisions.model import CURATOR, ON_LINKS, Decision, in_force, on_units
from affilgraph.link.result import Links, Match
from affilgraph.parse.model import SUB_UNITS, Parsed
from affilgraph.parse.terms import name_terms
from affilgraph.ror.organization import Organization
from affilgraph.ror.registry import Registry

_LEAST_LIKENESS = 60


@dataclass(slots=True)
class Verdict:
    on_links: list[Decision] = field(default_factory=list)
    """Oldest first."""
    is_settled: bool = False
    """A decision says where all of it counts, so that its links no longer need review."""


def verdicts_of(log: Sequence[Decision]) -> dict[str, Verdict]:
    """By string."""
    verdicts: dict[str, Verdict] = defaultdict(Verdict)
    decisions = in_force(log)
    for decision in decisions:
        if decision.action in ON_LINKS:
            verdicts[decision.affiliations[0]].on_links.append(decision)
    for decision in on_units(decisions):
        if decision.action == "place":
            verdicts[decision.affiliations[0]].is_settled = True
    return dict(verdicts)


def decided_links(
    parsed: Parsed, links: Links, decisions: Sequence[Decision], registry: Registry | None
) -> Links:
    """A decision that names a record which the registry lacks has no effect."""
    if registry is None:
        return links
    found = {match.id: match for match in (*links.runners_up, *links.chosen)}
    for decision in decisions:
        current = [registry.current(target.id) for target in decision.targets]
        ids = list(dict.fromkeys(filter(None, current)))
        if None in current:
            continue
        if decision.action == "reject":
            links = Links(_except(links.chosen, ids), _except(links.runners_up, ids))
            continue
        confirmed = tuple(_confirmed(registry, id, parsed, found) for id in ids)
        links = Links(confirmed) if decision.action == "choose" else _with(links, confirmed[0])
    return links


def _except(matches: Sequence[Match], ids: Sequence[str]) -> tuple[Match, ...]:
    return tuple(match for match in matches if match.id not in ids)


def _with(links: Links, accepted: Match) -> Links:
    """The same words name one organisation, so the linker's other readings of them go."""

    def others(matches: Sequence[Match]) -> tuple[Match, ...]:
        rest = _except(matches, [accepted.id])
        return tuple(m for m in rest if m.span != accepted.span or m.method == CURATOR)

    return Links((accepted, *others(links.chosen)), others(links.runners_up))


def _confirmed(registry: Registry, id: str, parsed: Parsed, found: dict[str, Match]) -> Match:
    if id in found:
        return found[id]._replace(score=1.0, method=CURATOR)
    record = registry[id]
    span = _naming_span(record, parsed, found)
    return Match(
        id=id,
        name=record.name,
        score=1.0,
        method=CURATOR,
        registry_name=record.name,
        text=parsed.text[slice(*span)],
        span=span,
        place="not compared",
        chain=registry.chain(id),
        successors=record.successors,
    )


def _naming_span(record: Organization, parsed: Parsed, found: dict[str, Match]) -> tuple[int, int]:
    """The words that stand for the organisation, lest they found a unit beneath it."""
    parts = [part for address in parsed.addresses for part in address.parts]
    spans = [(p.start, p.start + len(p.text)) for p in parts if p.label not in SUB_UNITS]
    names = [" ".join(name_terms(n)) for n in (record.name, *(n.value for n in record.names))]

    def likeness(span: tuple[int, int]) -> float:
        terms = " ".join(name_terms(parsed.text[slice(*span)]))
        return max(fuzz.token_sort_ratio(terms, name, processor=default_process) for name in names)

    best = max([*(match.span for match in found.values()), *spans], key=likeness, default=None)
    if best and (likeness(best) >= _LEAST_LIKENESS or len(spans) == 1):
        return best
    end = parts[-1].start + len(parts[-1].text) if parts else 0
    return end, end
