"""Forms the units from the evidence in the graph, by the three steps in cypher/resolution/."""

from dataclasses import asdict
from functools import partial
from typing import Any

from affilgraph.graph.client import Transaction, gathered
from affilgraph.graph.redirects import derived_unit_ids, leave_redirects
from affilgraph.graph.side_by_side import IDS_PER_BATCH, side_by_side, write_each
from affilgraph.hierarchy.cycles import Edge, break_cycles
from affilgraph.hierarchy.method import conflation_of
from affilgraph.ingest.update import Update
from affilgraph.streams import batches_by_size

LIKELY_PARENT = {"least": 0.6, "more_for_all": 0.25}
"""The probability that a likely parent needs, and how much more if its whole figure is guessed."""
SAME_UNIT = {"least_score": 0.5, "near_metres": 50_000}
FIRST_LEVEL = {"first_level": 0.7, "least": 10, "kinds": ["campus", "department", "institute"]}
"""When a unit ranks with faculties: how surely nothing holds it, and with how many publications."""


def run(update: Update) -> None:
    """Blocks do not affect each other, so each batch of them is resolved by itself."""
    sizes = {block: len(ids) for block, ids in update.resolved.items()}
    batches = [
        [id for block in blocks for id in update.resolved[block]]
        for blocks in batches_by_size(sizes, IDS_PER_BATCH)
    ]
    batches = [batch for batch in (update.curated, *batches) if batch]
    answers = []
    with update.progress("Forming units", sum(map(len, batches))) as advance:
        for answer in side_by_side(update.graph, [partial(resolve, ids) for ids in batches]):
            answers.append(answer)
            advance(answer["size"])
    update.written |= gathered(answers, "written")
    update.units |= gathered(answers, "former_units")
    with update.progress("Ordering units", 3) as advance:
        units = _describe(update, update.units | gathered(answers, "units"))
        advance(1)
        _order(update, units)
        advance(1)
        _place_strings(update)
        advance(1)


def resolve(ids: list[str], transaction: Transaction) -> dict[str, Any]:
    """Decide, for the resolved representations of some whole blocks, which unit each belongs to."""

    def step(name: str, rows: list[str], **parameters: Any) -> dict[str, Any]:
        answers = transaction.run(f"resolution/{name}", rows=rows, **parameters) if rows else []
        return answers[0] if answers else {}

    step("1_separate", ids)

    linked = step("2_link_top_levels", ids)
    step("2_choose_parents", linked["with_parents"], **LIKELY_PARENT)
    step("2_refuse_cycles", linked["with_parents"])

    candidates = linked["with_sameness"]
    while True:
        step("3_weigh_evidence", candidates, **SAME_UNIT)
        while step("3_refuse_distinct", candidates).get("refused") or step(
            "3_refuse_chains", candidates, **SAME_UNIT
        ).get("refused"):
            pass
        contracted = step("3_contract", ids)
        joined = [
            *step("3_join_namesake_children", contracted["joined_parents"]).get("joined", ()),
            *step("3_join_claimed", contracted["claimants"]).get("joined", ()),
        ]
        if not joined:
            return step("3_form_units", ids) | {"size": len(ids)}
        candidates = sorted({*candidates, *joined})


def _describe(update: Update, ids: set[str]) -> set[str]:
    """Name the units, delete those that have no member left, and return the others."""
    graph = update.graph
    if update.is_total:
        ids.update(derived_unit_ids(graph))
    described = write_each(graph, "resolution/3_describe_units", ids, **FIRST_LEVEL)
    update.to_count |= gathered(described, "renamed")
    update.moved_units |= gathered(described, "levelled")
    # Written representations have not moved yet, so an emptied unit still knows its strings.
    leave_redirects(graph, emptied := gathered(described, "emptied"), strict=True)
    deleted = graph.write_rows("hierarchy/delete_units", emptied)
    update.to_count |= gathered(deleted, "parents") | update.units
    update.moved_units |= gathered(deleted, "children")
    update.moved_strings |= gathered(deleted, "strings")
    update.written |= gathered(deleted, "written")
    return ids - emptied


def _order(update: Update, ids: set[str]) -> None:
    graph = update.graph
    ids = ids | gathered(graph.read("hierarchy/contested_units"), "ids")
    all_members = bool(conflation_of(update.context.method_name))
    lifted = write_each(graph, "resolution/3_lift_edges", ids, all_members=all_members)
    update.to_count |= gathered(lifted, "former_parents")
    update.moved_units |= ids if update.is_total else gathered(lifted, "moved")
    rows = write_each(graph, "hierarchy/edges_above_cycles", update.moved_units)
    denials = break_cycles({Edge(**row) for row in rows})
    graph.write_rows("hierarchy/break_cycles", map(asdict, denials))
    update.moved_units.update(denial.child for denial in denials)
    write_each(
        graph, "hierarchy/inherit_top_levels", update.moved_units, beneath=not update.is_total
    )


def _place_strings(update: Update) -> None:
    placed = write_each(update.graph, "resolution/3_place_strings", update.written)
    update.to_count |= gathered(placed, "former_units")
    update.moved_strings |= gathered(placed, "moved")
