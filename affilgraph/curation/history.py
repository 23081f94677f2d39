"""The log, with what has become of each decision in today's graph."""

from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from typing import get_args

from affilgraph.curation.results import Log, LoggedDecision, Status
from affilgraph.curation.sentences import summary
from affilgraph.decisions.log import read_log
from affilgraph.decisions.merged_records import merges_records
from affilgraph.decisions.model import ON_LINKS, Decision, in_force
from affilgraph.decisions.reports import read_reports
from affilgraph.decisions.unit_decisions import current_keys
from affilgraph.graph.client import Transaction
from affilgraph.graph.ids import affiliation_id
from affilgraph.query.window import Window
from affilgraph.ror.registry import Registry

NO_STRING = "The string is not in the graph. The decision applies as soon as it is."


class History:
    def __init__(self, transaction: Transaction, registry: Registry | None) -> None:
        self.entries = {decision.id: decision for decision in read_log(transaction)}
        """By id, oldest first."""
        self._transaction = transaction
        self._registry = registry
        self._reports = read_reports(transaction)
        self._undoing = {each.undoes: each for each in self.entries.values() if each.undoes}
        decisions = in_force(list(self.entries.values()))
        self._successors = self._find_successors(decisions)
        self.standing = [each for each in decisions if each.id not in self._successors]
        """Those that were neither undone nor superseded."""

    def keys(self, decision: Decision) -> tuple[str, ...]:
        """Today's unit id for each of its anchors, or an empty one."""
        reports = list(self._reports.get(decision.id, {}).values())
        return current_keys(decision, reports, self._registry)

    def page(self, status: Status | None, window: Window) -> Log:
        """Newest first."""
        decisions = list(self.entries.values())[::-1]
        fates = dict(zip(decisions, self._fates(decisions), strict=True))
        counts = Counter(fate for fate, _ in fates.values())
        wanted = [each for each in decisions if status in (None, fates[each][0])]
        return Log(
            items=[self._logged(each, *fates[each]) for each in window.of(wanted)],
            total=len(wanted),
            offset=window.offset,
            counts={each: counts[each] for each in get_args(Status)},
        )

    def logged(self, decisions: Sequence[Decision]) -> list[LoggedDecision]:
        fates = zip(decisions, self._fates(decisions), strict=True)
        return [self._logged(decision, *fate) for decision, fate in fates]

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

    def _fates(self, decisions: Sequence[Decision]) -> Iterator[tuple[Status, str | None]]:
        ids = [affiliation_id(text) for each in decisions for text in each.affiliations]
        known = set(self._transaction.run("curation/known_strings", ids=ids)[0]["ids"])
        for decision in decisions:
            if undoing := self._undoing.get(decision.id):
                yield "undone", f"Undone by {undoing.who} on {undoing.when:%Y-%m-%d}."
            elif decision.id in self._successors:
                yield "superseded", f"Replaced by {self._successors[decision.id]}."
            elif decision.affiliations and known.isdisjoint(
                map(affiliation_id, decision.affiliations)
            ):
                yield "lapsed", NO_STRING
            elif problem := self._problem(decision):
                yield "lapsed", problem
            else:
                yield "applied", None

    def _find_successors(self, decisions: Sequence[Decision]) -> dict[str, str]:
        """Find for each decision the later one that has replaced it. A lapsed one replaces none."""
        latest: dict[Hashable, str] = {}
        successors = {}
        for decision in reversed(decisions):
            settles, settled_by = _topics(decision, self._unit_keys(decision))
            if later := next(filter(None, map(latest.get, settled_by)), None):
                successors[decision.id] = later
            if not self._problem(decision):
                latest |= dict.fromkeys(settles, decision.id)
        return successors

    def _unit_keys(self, decision: Decision) -> list[str]:
        """List the keys of its units, with a record's own id even if it was merged away since."""
        pairs = zip(decision.anchors, self.keys(decision), strict=True)
        return [anchor.id if anchor.registered or not key else key for anchor, key in pairs]

    def _problem(self, decision: Decision) -> str | None:
        reports = [report for _, report in sorted(self._reports.get(decision.id, {}).items())]
        if decision.undoes or any(report.applied for report in reports):
            return None
        for anchor, key in zip(decision.anchors, self.keys(decision), strict=True):
            if not key:
                where = "registry" if anchor.registered else "graph"
                return f"{anchor.name} is not in the {where}."
        if merges_records(decision):
            is_one = len(set(self.keys(decision))) == 1
            return None if is_one else "After earlier decisions, it would make a cycle."
        if decision.action in ON_LINKS or (decision.action == "separate" and not _seeks(decision)):
            return None
        problems = (report.problem for report in reports if report.problem)
        return next(problems, f"{(decision.unit or decision).name} is not in the graph.")


def _seeks(decision: Decision) -> bool:
    """Whether some block must find one of its units."""
    return not all(anchor.registered for anchor in decision.anchors)


def _topics(decision: Decision, keys: Sequence[str]) -> tuple[list[Hashable], list[Hashable]]:
    """List the questions that a decision settles, and those whose later answer replaces it."""
    action = decision.action
    if action in ("move", "rename"):
        return [(action, keys[0])], [(action, keys[0]), ("merge", keys[0])]
    if action == "merge":
        return [("merge", keys[0]), ("merge", frozenset(keys))], [("separate", frozenset(keys))]
    if action == "separate":
        return [("separate", frozenset(keys))], [("merge", frozenset(keys))]
    if action in ("accept", "reject"):
        link = "link", decision.affiliations[0], keys[0]
        return [link], [link, ("choose", decision.affiliations[0])]
    if action in ("choose", "place"):
        own = action, decision.affiliations[0]
        return [own], [own, ("choose", decision.affiliations[0])]
    return [], []
