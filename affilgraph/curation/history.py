"""The log, with what has become of each decision in today's graph."""

from collections import Counter
from collections.abc import Sequence
from functools import cached_property
from typing import get_args

from affilgraph.curation.results import Log, LoggedDecision, Status
from affilgraph.curation.sentences import summary
from affilgraph.decisions.fates import fates_of
from affilgraph.decisions.log import read_log
from affilgraph.decisions.model import Decision
from affilgraph.graph.client import Transaction
from affilgraph.query.window import Window
from affilgraph.ror.registry import Registry


class History:
    def __init__(self, transaction: Transaction, registry: Registry | None) -> None:
        log = read_log(transaction)
        self.entries = {decision.id: decision for decision in log}
        """By id, oldest first."""
        self._transaction = transaction
        self._fates = {fate.decision.id: fate for fate in fates_of(transaction, log, registry)}
        self._undoing = {each.undoes: each for each in log if each.undoes}
        self.standing = [self.entries[id] for id, fate in self._fates.items() if not fate.successor]
        """Those that were neither undone nor superseded."""

    def keys(self, decision: Decision) -> tuple[str, ...]:
        """Today's unit id for each of its anchors, or empty ones if one is gone."""
        fate = self._fates.get(decision.id)
        keys = fate.keys if fate else []
        return tuple(self._units.get(key) or key for key in keys or [""] * len(decision.anchors))

    def page(self, status: Status | None, window: Window) -> Log:
        """Newest first."""
        decisions = list(self.entries.values())[::-1]
        counts = Counter(self._status(each)[0] for each in decisions)
        wanted = [each for each in decisions if status in (None, self._status(each)[0])]
        return Log(
            items=self.logged(window.of(wanted)),
            total=len(wanted),
            offset=window.offset,
            counts={each: counts[each] for each in get_args(Status)},
        )

    def logged(self, decisions: Sequence[Decision]) -> list[LoggedDecision]:
        return [self._logged(decision, *self._status(decision)) for decision in decisions]

    @cached_property
    def _units(self) -> dict[str, str | None]:
        keys = list({key for fate in self._fates.values() for key in fate.keys})
        return dict(self._transaction.run("decisions/units_of_keys", keys=keys)[0]["units"])

    def _logged(self, decision: Decision, status: Status, reason: str | None) -> LoggedDecision:
        return LoggedDecision(
            id=decision.id,
            action=decision.action,
            who=decision.who,
            when=decision.when,
            note=decision.note,
            summary=summary(decision, self.entries),
            status=status,
            reason=reason,
            unit_id=self._unit_id(decision) if status == "applied" else None,
            batch_id=decision.batch_id,
        )

    def _unit_id(self, decision: Decision) -> str | None:
        if decision.action in ("split", "create"):
            return decision.new_unit_id
        keys = self.keys(decision)
        if not keys or decision.action == "reject":
            return None
        return keys[-1 if decision.action == "merge" else 0] or None

    def _status(self, decision: Decision) -> tuple[Status, str | None]:
        if undoing := self._undoing.get(decision.id):
            return "undone", f"Undone by {undoing.who} on {undoing.when:%Y-%m-%d}."
        fate = self._fates.get(decision.id)
        if fate and fate.successor:
            return "superseded", f"Replaced by {fate.successor}."
        return ("lapsed", fate.problem) if fate and fate.problem else ("applied", None)
