"""Runs one long change at a time in the background, where it outlasts the page that began it.

The job is noted in the home, so that a server that was stopped can offer to finish it.
"""

import logging
import threading
from contextlib import suppress

from pydantic import BaseModel, Field, ValidationError

from affilgraph.errors import AffilgraphError, ConflictError, UnavailableError
from affilgraph.graph.client import Graph
from affilgraph.graph.home import writing_to
from affilgraph.intake.messages import for_a_page, listening
from affilgraph.intake.tasks import Adding, Fetching, Finishing, Removing
from affilgraph.intake.worker import CancelledError, Job, Status, Worker
from affilgraph.settings import Settings

log = logging.getLogger(__name__)

Task = Adding | Fetching | Removing | Finishing


class _Noted(BaseModel):
    job: Job
    task: Task = Field(discriminator="action")


class Jobs:
    def __init__(self, graph: Graph, settings: Settings) -> None:
        self._graph, self._settings = graph, settings
        self._file = settings.home / "job.json"
        self._starting = threading.Lock()
        self._worker: Worker | None = None
        self._noted: _Noted | None = None
        with suppress(OSError, ValidationError):
            self._noted = _Noted.model_validate_json(self._file.read_bytes())
            self._noted.job.status = "interrupted"

    def latest(self) -> Job | None:
        """Give the last job, or one that stands for an update that a command left unfinished."""
        job = self._noted.job if self._noted else None
        if job and job.status == "running":
            return job
        if self._is_half_updated() and not (job and job.status == "interrupted"):
            cause = job.outcome if job and job.status == "failed" else None
            return Job(id=0, title="Updating the graph", status="interrupted", outcome=cause)
        return job

    def start(self, title: str, task: Task) -> Job:
        with self._starting:
            last = self._noted.job if self._noted else None
            if last and last.status == "running":
                raise ConflictError(f"Wait until this has finished: {last.title}.")
            noted = _Noted(job=Job(id=last.id + 1 if last else 1, title=title), task=task)
            with writing_to(self._settings.home):
                self._file.write_text(noted.model_dump_json(), encoding="utf-8")
            self._noted, self._worker = noted, Worker(noted.job, self._graph, self._settings)
            threading.Thread(target=self._run, args=[self._worker, task], daemon=True).start()
        return noted.job

    def finish(self) -> Job:
        """Run an interrupted or cancelled job again. What it had done is not done twice."""
        job = self.latest()
        if not job or job.status not in ("interrupted", "cancelled"):
            raise ConflictError("No job is waiting to be finished.")
        return self.start(job.title, self._noted.task if job.id and self._noted else Finishing())

    def cancel(self) -> Job:
        if not self._worker:
            raise ConflictError("No job is running.")
        self._worker.cancel()
        return self._worker.job

    def _run(self, worker: Worker, task: Task) -> None:
        job = worker.job
        status: Status = "failed"
        try:
            with listening(lambda said: job.messages.append(for_a_page(said, self._settings))):
                job.outcome, status = task.run(worker), "done"
        except CancelledError:
            job.outcome, status = "Nothing was added. What was fetched so far is kept.", "cancelled"
        except AffilgraphError as error:
            job.outcome = for_a_page(str(error), self._settings)
            status = "interrupted" if type(error) is UnavailableError else "failed"
        except Exception:
            log.exception("%s failed.", job.title)
            job.outcome = "This is a bug. The server's output has the details."
        if status != "interrupted":
            self._file.unlink(missing_ok=True)
        job.status = status

    def _is_half_updated(self) -> bool:
        with suppress(UnavailableError):
            for row in self._graph.read("state/read"):
                return row["state"]["status"] != "ready" and not row["writer_alive"]
        return False
