"""Finds the units that curators meant, in evidence that may have changed since."""

from collections.abc import Collection, Sequence
from functools import lru_cache
from typing import NamedTuple

from affilgraph.decisions.model import OWN_BLOCK, Anchor
from affilgraph.graph.client import Row, Transaction
from affilgraph.graph.ids import affiliation_id
from affilgraph.hierarchy.consensus.naming import plain_wording
from affilgraph.hierarchy.consensus.wording import read_name
from affilgraph.ror.registry import Registry


class Bearer(NamedTuple):
    """A resolved representation with a unit's key."""

    id: str
    block: str
    terms: Sequence[str]


class Found(NamedTuple):
    key: str
    bearers: list[Bearer]
    """An organisation that no string names has none."""


def find_anchors(
    transaction: Transaction, anchors: Collection[Anchor], registry: Registry | None
) -> dict[Anchor, Found]:
    """Find each by its witnesses, by where it stood and by its id, unless it is gone."""
    ids = {
        anchor: (registry and registry.current(anchor.id)) if anchor.registered else anchor.id
        for anchor in anchors
    }
    sought = {anchor: id for anchor, id in ids.items() if id}
    rows = [
        {"id": id, "witnesses": [*map(affiliation_id, a.witnesses)], "wordings": wordings_of(a)}
        for a, id in sought.items()
    ]
    answers = transaction.run("decisions/find_anchors", rows=rows, own_block=OWN_BLOCK)
    found = {}
    for (anchor, id), answer in zip(sought.items(), answers, strict=True):
        if best := min(answer["found"], key=lambda each: _misfit(each, anchor), default=None):
            found[anchor] = Found(best["key"], [Bearer(*each) for each in best["bearers"]])
        elif anchor.registered:
            found[anchor] = Found(id, [])
    return found


def wordings_of(anchor: Anchor) -> list[str]:
    return [] if anchor.registered else sorted({*map(wording_of, (anchor.name, *anchor.variants))})


@lru_cache(maxsize=1 << 16)
def wording_of(name: str) -> str:
    return plain_wording(read_name(name))


def _misfit(candidate: Row, anchor: Anchor) -> tuple[bool, bool, bool, int, str]:
    """A namesake may have taken over the id, and with it the strings that give no parent."""
    key, votes = candidate["key"], candidate["votes"]
    is_in_place = anchor.above[-1:] and anchor.above[-1] in candidate["parent_keys"]
    has_its_name = candidate["wording"] == wording_of(anchor.name)
    return not votes, not (is_in_place and has_its_name), key != anchor.id, -votes, key
