"""Runs one long change at a time in the background, where it outlasts the page that began it."""

import logging
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Literal

from pydantic import BaseModel, ConfigDict

from affilgraph.errors import AffilgraphError, ConflictError
from affilgraph.intake.messages import listening
from affilgraph.progress import Advance, Progress

log = logging.getLogger(__name__)

Work = Callable[[Progress], str]
"""It returns a sentence on what came of it."""


class Job(BaseModel):
    model_config = ConfigDict(use_attribute_docstrings=True)

    id: int
    title: str
    status: Literal["running", "done", "failed"] = "running"
    stage: str = "Starting"
    done: int = 0
    total: int | None = None
    """The steps of this stage, if they are known."""
    messages: list[str] = []
    outcome: str | None = None
    """What came of it, or why it failed."""


class Jobs:
    def __init__(self) -> None:
        self.latest: Job | None = None
        self._starting = threading.Lock()

    def start(self, title: str, work: Work) -> Job:
        with self._starting:
            if self.latest and self.latest.status == "running":
                raise ConflictError(f"Wait until this has finished: {self.latest.title}.")
            job = self.latest = Job(id=self.latest.id + 1 if self.latest else 1, title=title)
        # If the server is stopped meanwhile, the next update finishes this one.
        threading.Thread(target=_run, args=[job, work], daemon=True).start()
        return job


def _run(job: Job, work: Work) -> None:
    @contextmanager
    def progress(stage: str, total: int | None) -> Iterator[Advance]:
        def advance(steps: int) -> None:
            job.done += steps

        if total != 0:
            job.stage, job.done, job.total = stage, 0, total
        yield advance

    try:
        with listening(job.messages.append):
            job.outcome, job.status = work(progress), "done"
    except AffilgraphError as error:
        job.outcome, job.status = str(error), "failed"
    except Exception:
        log.exception("%s failed.", job.title)
        job.outcome, job.status = "This is a bug. The server's output has the details.", "failed"
