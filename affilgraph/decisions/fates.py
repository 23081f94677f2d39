"""What has become of each decision in force: its units, and whether it still applies."""

from collections import defaultdict
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass

from affilgraph.decisions.anchors import Bearer, Found, find_anchors
from affilgraph.decisions.merged_records import merges_records
from affilgraph.decisions.model import ON_LINKS, OWN_BLOCK, Anchor, Decision, in_force, on_units
from affilgraph.graph.client import Row, Transaction
from affilgraph.graph.ids import affiliation_id
from affilgraph.ror.registry import Registry

NO_STRING = "The string is not in the graph. The decision applies as soon as it is."
CYCLE = "After earlier decisions, it would make a cycle."


@dataclass(slots=True)
class Fate:
    decision: Decision
    units: list[Found]
    """One for each anchor, unless one is gone."""
    strings: dict[str, list[Row]]
    """Those of its strings that the graph has, with the representations that they resolve to."""
    problem: str | None = None
    successor: str | None = None
    """The id of the later decision that has replaced it."""

    @property
    def keys(self) -> list[str]:
        return [unit.key for unit in self.units]


def fates_of(
    transaction: Transaction, log: Sequence[Decision], registry: Registry | None
) -> list[Fate]:
    """Oldest first. They follow from the log and the evidence, and never from the units."""
    if not (standing := in_force(log)):
        return []
    trimmed = {each.id: each for each in on_units(standing)}
    decisions = [trimmed.get(each.id, each) for each in standing]
    found = find_anchors(transaction, {a for each in decisions for a in each.anchors}, registry)
    ids = [affiliation_id(text) for each in decisions for text in each.affiliations]
    known = dict(transaction.run("decisions/strings", ids=ids, own_block=OWN_BLOCK)[0]["strings"])

    fates, founded = [], dict[str, Found]()
    parents: dict[str, list[str]] = defaultdict(list)
    for decision, whole in zip(decisions, standing, strict=True):
        units = [founded.get(a.id) or found.get(a) for a in decision.anchors]
        strings = {
            t: known[id] for t in decision.affiliations if (id := affiliation_id(t)) in known
        }
        fate = Fate(decision, [*filter(None, units)] if all(units) else [], strings)
        fate.problem = _missing(whole, units, strings) or _conflict(fate, parents)
        fates.append(fate)
        if not fate.problem and decision.action in ("create", "split"):
            key = decision.new_unit_id
            founded[key] = Found(key, [Bearer(f"{OWN_BLOCK}/{key}", OWN_BLOCK, ())])
            parents[key] = fate.keys[decision.action == "split" :]
        elif not fate.problem and decision.action == "move":
            parents[fate.keys[0]] = fate.keys[1:]
    _find_successors(fates)
    return fates


def _missing(
    decision: Decision, units: Sequence[Found | None], strings: Mapping[str, object]
) -> str | None:
    if decision.affiliations and not strings:
        return NO_STRING
    gone = (anchor for anchor, unit in zip(decision.anchors, units, strict=True) if not unit)
    return next(map(_is_gone, gone), None)


def _is_gone(anchor: Anchor) -> str:
    return f"{anchor.name} is not in the {'registry' if anchor.registered else 'graph'}."


def _conflict(fate: Fate, parents: Mapping[str, list[str]]) -> str | None:
    """Find what earlier decisions forbid. A cycle through other evidence is broken there."""
    if merges_records(fate.decision):
        return None if len(set(fate.keys)) == 1 else CYCLE
    if fate.decision.action != "move":
        return None
    unit, *above = fate.keys
    for key in above:
        above += [each for each in parents.get(key, ()) if each not in above]
    return CYCLE if unit in above else None


def _find_successors(fates: Sequence[Fate]) -> None:
    """A lapsed decision replaces none."""
    latest: dict[Hashable, str] = {}
    for fate in reversed(fates):
        settles, settled_by = _topics(fate)
        fate.successor = next(filter(None, map(latest.get, settled_by)), None)
        if not fate.problem:
            latest |= dict.fromkeys(settles, fate.decision.id)


def _topics(fate: Fate) -> tuple[list[Hashable], list[Hashable]]:
    """List the questions that a decision settles, and those whose later answer replaces it."""
    decision, action = fate.decision, fate.decision.action
    # A record keeps its own id here, even if it was merged away since.
    keys = [anchor.id for anchor in decision.anchors]
    for position, unit in enumerate(fate.units):
        keys[position] = keys[position] if decision.anchors[position].registered else unit.key
    if action in ("move", "rename"):
        return [(action, keys[0])], [(action, keys[0]), ("merge", keys[0])]
    if action == "merge":
        return [("merge", keys[0]), ("merge", frozenset(keys))], [("separate", frozenset(keys))]
    if action == "separate":
        return [("separate", frozenset(keys))], [("merge", frozenset(keys))]
    if action in ON_LINKS - {"choose"}:
        link = "link", decision.affiliations[0], keys[0]
        return [link], [link, ("choose", decision.affiliations[0])]
    if action in ("choose", "place"):
        own = action, decision.affiliations[0]
        return [own], [own, ("choose", decision.affiliations[0])]
    return [], []
