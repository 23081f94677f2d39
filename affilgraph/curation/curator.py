"""Makes, undoes and imports decisions. Each has taken effect when its method returns."""

from collections.abc import Callable, Sequence

from affilgraph.curation.drafting import draft, draft_batch, new_batch, new_entry
from affilgraph.curation.history import History
from affilgraph.curation.labelled import Verified, as_decisions
from affilgraph.curation.organise import Acceptance, best_suggestions
from affilgraph.curation.results import Imported, LoggedBatch, LoggedDecision
from affilgraph.curation.sentences import batch_summary
from affilgraph.decisions.log import append, read_log
from affilgraph.decisions.model import Decision, in_force
from affilgraph.decisions.requests import Request, Signed
from affilgraph.errors import ConflictError, NotFoundError
from affilgraph.graph.client import Transaction
from affilgraph.graph.state import is_ready, writer_lock
from affilgraph.ingest.pipeline import Pipeline
from affilgraph.ror.registry import Registry


class Curator:
    def __init__(self, pipeline: Pipeline) -> None:
        self._pipeline = pipeline

    @property
    def _registry(self) -> Registry | None:
        return self._pipeline.run.context.registry

    def decide(self, request: Request) -> LoggedDecision:
        [logged] = self._enter(lambda tx: [draft(tx, request, read_log(tx))])
        return logged

    def decide_all(self, requests: Sequence[Request]) -> LoggedBatch:
        """Make some decisions in one update, or none if any is refused."""
        return self._enter_batch(lambda tx: draft_batch(tx, requests, read_log(tx)))

    def accept_suggestions(self, institution: str, acceptance: Acceptance) -> LoggedBatch:
        """Accept the best suggestions for an institution's loose units, as one batch."""
        context, settings = self._pipeline.run.context, self._pipeline.settings

        def accepting(transaction: Transaction) -> list[Decision]:
            requests = best_suggestions(transaction, context, settings, institution, acceptance)
            return draft_batch(transaction, requests, read_log(transaction))

        return self._enter_batch(accepting)

    def undo_batch(self, id: str, signed: Signed) -> LoggedBatch:
        """Take back, in one update, those of a batch's decisions that are not undone yet."""

        def undoing(transaction: Transaction) -> list[Decision]:
            log = read_log(transaction)
            batch = [each for each in log if each.batch_id == id]
            if not batch:
                raise NotFoundError(f"No batch has the id {id[:50]!r}.")
            if batch[0].undoes:
                raise ConflictError("An undo cannot be undone. Make the decisions again.")
            if not (standing := [each for each in in_force(log) if each.batch_id == id]):
                raise ConflictError(f"The batch {id} is undone already.")
            return new_batch([(signed, {"action": "undo", "undoes": d.id}) for d in standing], log)

        return self._enter_batch(undoing)

    def undo(self, id: str, signed: Signed) -> LoggedDecision:
        """The decision stays in the log, and the graph becomes what it would be without it."""

        def undoing(transaction: Transaction) -> list[Decision]:
            log = read_log(transaction)
            decision = next((each for each in log if each.id == id), None)
            if decision is None:
                raise NotFoundError(f"No decision has the id {id[:50]!r}.")
            if decision.undoes:
                raise ConflictError("An undo cannot be undone. Make the decision again.")
            if any(each.undoes == id for each in log):
                raise ConflictError(f"The decision {id} is undone already.")
            return [new_entry(signed, log, action="undo", undoes=id)]

        [logged] = self._enter(undoing)
        return logged

    def adopt(self, decisions: Sequence[Decision]) -> Imported:
        """Joins another log with this one. Entries keep their ids, curators and times."""

        def unknown(transaction: Transaction) -> list[Decision]:
            held = {each.id: each for each in read_log(transaction)}
            for decision in decisions:
                if held.get(decision.id, decision) != decision:
                    raise ConflictError(
                        f"The decision {decision.id} differs from the one of that id in the log. "
                        "Nothing was imported. To change a decision, undo it and make another."
                    )
            return [decision for decision in decisions if decision.id not in held]

        added = self._enter(unknown)
        return _imported(added, known=len(decisions) - len(added))

    def learn(self, rows: Sequence[Verified], signed: Signed) -> Imported:
        added = self._enter(lambda tx: as_decisions(tx, rows, signed, History(tx, self._registry)))
        return _imported(added, known=0)

    def _enter_batch(self, drafts: Callable[[Transaction], list[Decision]]) -> LoggedBatch:
        logged = self._enter(drafts)
        log = {each.id: each for each in self._pipeline.graph.reading(read_log)}
        summary = batch_summary([log[each.id] for each in logged], log)
        return LoggedBatch(id=str(logged[0].batch_id), summary=summary, decisions=logged)

    def _enter(self, drafts: Callable[[Transaction], list[Decision]]) -> list[LoggedDecision]:
        """All is checked before the update begins, so a refusal leaves the graph as it was."""
        pipeline, graph = self._pipeline, self._pipeline.graph
        with writer_lock(graph, pipeline.settings):
            if not is_ready(graph):
                pipeline.update()
            decisions = graph.reading(drafts)
            if decisions:
                with pipeline.changing() as update:
                    update.to_link |= append(graph, decisions)
            return graph.reading(lambda tx: History(tx, self._registry).logged(decisions))


def _imported(added: Sequence[LoggedDecision], known: int) -> Imported:
    lapsed = sum(each.status == "lapsed" for each in added)
    return Imported(added=len(added), known=known, lapsed=lapsed)
