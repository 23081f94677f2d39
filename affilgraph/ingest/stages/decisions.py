"""Stores the decisions on units as evidence in a block of their own, which outranks all other."""

from collections.abc import Collection
from functools import partial

from affilgraph.decisions.evidence import evidence_of
from affilgraph.decisions.model import OWN_BLOCK
from affilgraph.graph.client import gathered
from affilgraph.ingest.representation_rows import Changes
from affilgraph.ingest.stages.evidence import store
from affilgraph.ingest.update import Update


def run(update: Update) -> None:
    graph = update.graph
    stored = graph.read("decisions/stored", block=OWN_BLOCK, trust=not update.is_total)
    resolved, written, placed = graph.reading(partial(evidence_of, update.context.registry))
    if not (stored or resolved or written):
        return

    strings = dict.fromkeys(gathered(stored, "strings")) | placed
    rows = [{"id": id, "written": own} for id, own in strings.items()]
    overruled = graph.write_rows("decisions/place_strings", rows, own_block=OWN_BLOCK)
    update.moved_strings |= gathered(overruled, "strings")
    update.to_count |= gathered(overruled, "units")

    changes, ids = Changes(), {row["id"] for row in resolved}
    reaches = [{row["id"], *row["blocks"]} for row in (*stored, *resolved)]
    changes.add(resolved, written, {row["id"]: row["fingerprint"] for row in stored})
    store(update, changes)

    changed = {*update.resolved, *changes.obsolete, *(row["id"] for row in changes.resolved)}
    connected = _connected(changed, reaches)
    blocks = [block for block in connected if block not in update.resolved]
    unchanged = gathered(graph.read("evidence/resolved_of_blocks", blocks=blocks), "ids")
    update.curated = sorted(
        unchanged.union(ids & connected, *(update.resolved.pop(each, ()) for each in connected))
    )


def _connected(changed: set[str], reaches: Collection[set[str]]) -> set[str]:
    """Find the blocks and curated representations that a change spreads to through decisions."""
    found = set[str]()
    while more := set[str]().union(*(each for each in reaches if each & changed)) - found:
        found |= more
        changed = more
    return found
