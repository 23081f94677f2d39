"""The decisions on units, with all that a block needs to know of other blocks to apply them.

A decision may span blocks, as when a discovered institution is moved into a faculty. Each block
reports which of the decision's units it holds, and under which keys. A block that lacks one takes
the key from those reports, says that it did, and is resolved again if the key changes.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from affilgraph.decisions.finding import Finding, Occurrence, likeliest
from affilgraph.decisions.model import OWN_BLOCK, Decision, strings_of
from affilgraph.hierarchy.consensus.institutions import UNLINKED

if TYPE_CHECKING:
    from affilgraph.ror.registry import Registry

_CHANGE_THEIR_UNIT = frozenset({"merge", "move", "rename"})


class Report(NamedTuple):
    """What one block made of one decision."""

    findings: tuple[Finding, ...]
    """For each of its anchors."""
    assumed: tuple[str, ...] | None
    """The keys that the block was given, if it needed any."""
    applied: bool
    problem: str | None = None


@dataclass(frozen=True, slots=True)
class LocatedDecision:
    decision: Decision
    keys: tuple[str, ...]
    """Today's key for each anchor. Empty where the unit is gone."""
    blocks: frozenset[str]
    """Those that hold its strings."""
    changed_keys: frozenset[str]
    """Every block that gives one of these must apply it."""
    sought_keys: frozenset[str]
    """A block that has one of these of its own must report it."""

    @property
    def creates_institution(self) -> bool:
        return self.decision.action == "create" and not self.decision.targets

    def concerns(self, block: str) -> bool:
        """Tell whether a block must see the decision, whichever units it holds."""
        return block in self.blocks or (self.creates_institution and block.startswith(UNLINKED))


class UnitDecisions:
    def __init__(
        self,
        decisions: Sequence[Decision] = (),
        occurrences: Mapping[str, Sequence[Occurrence]] | None = None,
        reports: Mapping[str, Mapping[str, Report]] | None = None,
        registry: "Registry | None" = None,
    ) -> None:
        """`occurrences` is by string, and `reports` by decision and block."""
        self.occurrences = occurrences or {}
        self.reports = reports or {}
        self.located = [self._locate(decision, registry) for decision in decisions]
        self._blocks = {block for located in self.located for block in located.blocks}
        self.creates_institutions = any(each.creates_institution for each in self.located)
        self._reporting = {block for reports in self.reports.values() for block in reports}
        self._keys = {
            key for located in self.located for key in located.changed_keys | located.sought_keys
        }

    def concerns(self, block: str, keys: Iterable[str]) -> bool:
        is_open = self.creates_institutions and block.startswith(UNLINKED)
        return is_open or block in self._blocks or not self._keys.isdisjoint(keys)

    def kept_apart(self) -> Iterator[tuple[str, str]]:
        """List the pairs of units that a curator has separated, by former and by present keys."""
        for each in self.located:
            if each.decision.action == "separate":
                first, second = each.decision.anchors
                yield from ((first.id, second.id), (each.keys[0], each.keys[1]))

    def has_reported(self, block: str) -> bool:
        return block in self._reporting

    def watched_keys(self) -> list[str]:
        return sorted(self._keys)

    def unsettled(
        self, holders: Iterable[tuple[str, str, bool]], unlinked: Sequence[str] = ()
    ) -> set[str]:
        """Find the blocks that owe a report, or whose report rests on keys that have changed.

        A holder is a watched key, a block that gives it, and whether the block only borrows it.
        `unlinked` are the blocks of institutions without a record.
        """
        giving, owning = defaultdict(set), defaultdict(set)
        for key, block, borrowed in holders:
            giving[key].add(block)
            if not borrowed:
                owning[key].add(block)
        blocks: set[str] = set()
        for located in self.located:
            reports = self.reports.get(located.decision.id, {})
            concerned = located.blocks.union(
                filter(located.concerns, unlinked),
                *(giving[key] for key in located.changed_keys),
                *(owning[key] for key in located.sought_keys),
            )
            blocks |= concerned - reports.keys()
            blocks |= {b for b, each in reports.items() if each.assumed not in (None, located.keys)}
        return blocks

    def _locate(self, decision: Decision, registry: "Registry | None") -> LocatedDecision:
        keys = current_keys(decision, list(self.reports.get(decision.id, {}).values()), registry)
        blocks = {
            occurrence.block
            for text in strings_of(decision)
            for occurrence in self.occurrences.get(text, ())
        }
        changed: set[str] = set()
        if decision.unit and decision.action in _CHANGE_THEIR_UNIT:
            changed = {decision.unit.id, keys[0]} - {""}
        # An organisation needs no strings in order to be moved or renamed.
        of_record = bool(decision.unit and decision.unit.registered)
        if decision.action == "create" or (of_record and decision.action in ("move", "rename")):
            blocks.add(OWN_BLOCK)
        sought = frozenset(anchor.id for anchor in decision.anchors if not anchor.registered)
        if decision.action == "create":  # Strings may come to name it beneath any parent.
            sought |= frozenset(filter(None, keys))
        return LocatedDecision(decision, keys, frozenset(blocks), frozenset(changed), sought)


def current_keys(
    decision: Decision, reports: Sequence[Report], registry: "Registry | None"
) -> tuple[str, ...]:
    """Before any block has reported, the ids are taken to stand, as they mostly do."""
    keys = []
    for position, anchor in enumerate(decision.anchors):
        if anchor.registered:
            keys.append((registry and registry.current(anchor.id)) or "")
        elif reports:
            keys.append(likeliest(report.findings[position] for report in reports))
        else:
            keys.append(anchor.id)
    return tuple(keys)
