"""A job as its watchers see it, and what its task has to work with."""

import threading
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Literal

from pydantic import BaseModel, ConfigDict

from affilgraph.errors import ConflictError
from affilgraph.graph.client import Graph
from affilgraph.intake.kinds import Kind
from affilgraph.progress import Advance
from affilgraph.settings import Settings

Status = Literal["running", "done", "failed", "interrupted", "cancelled"]


class Stored(BaseModel):
    kind: Kind
    id: str


class Job(BaseModel):
    model_config = ConfigDict(use_attribute_docstrings=True)

    id: int
    title: str
    status: Status = "running"
    stage: str = "Starting"
    done: int = 0
    total: int | None = None
    """The steps of this stage, if they are known."""
    messages: list[str] = []
    outcome: str | None = None
    """What came of it, or why it failed."""
    stored: list[Stored] = []
    """The charts and lists that it added, which each have their outcomes."""
    can_cancel: bool = False


class CancelledError(Exception):
    """The user has stopped a job."""


@dataclass
class Worker:
    job: Job
    graph: Graph
    settings: Settings
    _is_cancelled: bool = False
    _deciding: threading.Lock = field(default_factory=threading.Lock)

    @contextmanager
    def progress(self, stage: str, total: int | None) -> Iterator[Advance]:
        if total != 0:
            self.job.stage, self.job.done, self.job.total = stage, 0, total
        yield self._advance

    def note_stored(self, kind: Kind, id: str) -> None:
        self.job.stored.append(Stored(kind=kind, id=id))

    @contextmanager
    def cancellable(self) -> Iterator[None]:
        """Let the user stop the block at its next step. It must not write to the graph."""
        self.job.can_cancel = True
        try:
            yield
        finally:
            with self._deciding:
                self.job.can_cancel = False
        self._advance(0)

    def cancel(self) -> None:
        with self._deciding:
            if not self.job.can_cancel:
                raise ConflictError("Only a download can be cancelled, and none is running.")
            self._is_cancelled, self.job.stage = True, "Cancelling"

    def _advance(self, steps: int) -> None:
        self.job.done += steps
        if self._is_cancelled:
            raise CancelledError
