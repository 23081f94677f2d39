"""Amends the graph's registry where curators have merged two of its records, or undone that."""

from dataclasses import replace

from affilgraph.decisions.log import read_log
from affilgraph.decisions.merged_records import Merges, merges_of
from affilgraph.graph.client import Row, gathered
from affilgraph.ingest.derivation import remember_merges, stored_merges
from affilgraph.ingest.update import Update
from affilgraph.ror.registry import Registry


def run(update: Update) -> None:
    graph = update.graph
    published = replace(update.context, merges=()).registry
    merges = merges_of(graph.reading(read_log), published) if published else ()
    update.run.context = replace(update.context, merges=merges)
    stored = stored_merges(graph)
    if merges == stored:
        return
    if published and (amended := update.context.registry):
        ids = _at_or_beneath({id for pair in {*merges, *stored} for id in pair}, published)
        answer = graph.write("registry/amend", rows=[_row(id, amended, merges) for id in ids])
        update.to_link |= gathered(answer, "strings")
        update.to_count |= gathered(answer, "former_parents")
        update.moved_units |= ids
        update.blocks.update(top for id in ids for top in amended.top_levels(id))
        graph.write("charts/unassign")
    remember_merges(graph, merges)


def _at_or_beneath(ids: set[str], registry: Registry) -> set[str]:
    found = [id for id in ids if id in registry]
    for id in found:
        found += [c for c in registry[id].children if id in registry.parents(c) and c not in found]
    return set(found)


def _row(id: str, registry: Registry, merges: Merges) -> Row:
    return {"id": id, "merged_into": dict(merges).get(id), "parents": registry.parents(id)}
