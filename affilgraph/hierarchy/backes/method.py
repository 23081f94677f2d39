"""The paper's steps up to collocation. Separation and conflation follow in Cypher."""

from collections import defaultdict
from collections.abc import Sequence
from hashlib import blake2b

import orjson

from affilgraph.hierarchy.backes.normalisation import normalise
from affilgraph.hierarchy.backes.representation import (
    LEVELS,
    Representation,
    features,
    generalisations,
    represent,
)
from affilgraph.hierarchy.chart import Chart
from affilgraph.hierarchy.model import Evidence, Observed, Placement, Reason, Resolved, Written
from affilgraph.hierarchy.notation import write_representation
from affilgraph.hierarchy.order import covers
from affilgraph.link.result import Links
from affilgraph.parse.model import Parsed
from affilgraph.ror.registry import Registry

BLOCK = "paper"
"""The paper knows no institution beforehand, so all strings are resolved together."""


class PaperMethod:
    """Uses the strings alone: no registry, no links and no org chart."""

    def represent(
        self, parsed: Parsed, links: Links, registry: Registry | None
    ) -> tuple[Written, ...]:
        representation = represent(parsed)
        if not representation:
            return ()
        path = orjson.dumps(sorted(representation)).decode()
        return (Written(BLOCK, path, write_representation(_top_down(representation))),)

    def weigh(
        self,
        block: str,
        observed: Sequence[Observed],
        registry: Registry | None,
        charts: Sequence[Chart],
    ) -> Evidence:
        written = {frozenset(map(tuple, orjson.loads(one.path))): one for one in observed}
        normal = normalise({raw: len(one.publications) for raw, one in written.items()})
        evidence: dict[Representation, list[Observed]] = defaultdict(list)
        for raw, one in written.items():
            for representation in _with_interpolations(normal[raw]):
                evidence[representation].append(one)

        seen = set(normal.values())
        resolved = {rep: _resolved(rep) for rep in evidence}
        placements = {
            one.id: Placement({resolved[normal[raw]].key: _why(raw, normal[raw])})
            for raw, one in written.items()
        }
        above = covers({element.key: features(rep) for rep, element in resolved.items()})
        for representation, element in resolved.items():
            reason = _reason(evidence[representation], representation in seen)
            element.subsets = dict.fromkeys(above[element.key], reason)
        return Evidence(sorted(resolved.values(), key=lambda element: element.key), placements)


def _with_interpolations(representation: Representation) -> set[Representation]:
    found = {representation}
    level = {representation}
    while level := {general for specific in level for general in generalisations(specific)}:
        found |= level
    return found


def _resolved(representation: Representation) -> Resolved:
    pairs = _top_down(representation)
    name = write_representation(pairs)
    return Resolved(
        key=blake2b(name.encode(), digest_size=8).hexdigest(),
        terms=tuple(f"{label}:{term}" for label, term in pairs),
        name=name,
        kind=pairs[-1][0],
    )


def _why(raw: Representation, normal: Representation) -> str:
    return "written" if raw == normal else "normalised"


def _reason(evidence: Sequence[Observed], is_written: bool) -> Reason:
    """An edge rests on the strings that its lower end was read or interpolated from."""
    return Reason(
        source="subset" if is_written else "interpolated",
        support=len(frozenset[int]().union(*(one.publications for one in evidence))),
        first_year=min((one.first_year for one in evidence if one.first_year), default=None),
        last_year=max((one.last_year for one in evidence if one.last_year), default=None),
    )


def _top_down(representation: Representation) -> list[tuple[str, str]]:
    return sorted(representation, key=lambda pair: (LEVELS[pair[0]], pair))
