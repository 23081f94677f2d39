"""Lets workers link a first ingest's strings while Neo4j starts and stores the publications."""

import pickle
from collections import deque
from collections.abc import Iterator, Mapping, Sequence
from concurrent.futures import Future

from affilgraph.ingest.context import Context
from affilgraph.ingest.linked_strings import STRINGS_PER_TASK, LinkedString, Question, link_strings
from affilgraph.ingest.workers import Run
from affilgraph.streams import batches


class HeadStart:
    """Answers to the questions that the linking stage will most likely have."""

    def __init__(self) -> None:
        self._tasks: deque[tuple[Context, list[Question], Future[bytes]]] = deque()

    def begin(self, run: Run, first_years: Mapping[str, int | None]) -> None:
        """Give these strings to the workers. Without any, there is nothing to gain."""
        if run.has_workers:
            # In order, strings share more of their parts, which a worker then has at hand.
            questions = (Question(*each) for each in sorted(first_years.items()))
            for batch in batches(questions, STRINGS_PER_TASK):
                self._tasks.append((run.context, batch, run.in_background(_link_and_pack, batch)))

    def results(self, context: Context) -> Iterator[tuple[list[Question], list[LinkedString]]]:
        """Give each batch once, unless the update has come to link in another way."""
        while self._tasks:
            assumed, questions, task = self._tasks.popleft()
            if context == assumed:
                yield questions, pickle.loads(task.result())
            else:
                task.cancel()


def _link_and_pack(context: Context, questions: Sequence[Question]) -> bytes:
    """Packed, the answers that wait take a quarter of the memory."""
    return pickle.dumps(link_strings(context, questions))
