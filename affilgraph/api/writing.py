"""The pipeline for a change that is made while its request waits."""

from collections.abc import Iterator
from contextlib import contextmanager
from threading import Lock

from affilgraph.graph.state import writer_lock
from affilgraph.ingest.derivation import first_context
from affilgraph.ingest.pipeline import Pipeline
from affilgraph.ingest.workers import Run
from affilgraph.query.session import Session

_one_at_a_time = Lock()
"""The writer's lock would turn a second click away. This one makes it wait."""


@contextmanager
def open_pipeline(session: Session) -> Iterator[Pipeline]:
    with _one_at_a_time, writer_lock(session.graph, session.settings):
        context = first_context(session.graph, session.settings) or session.linking()[0]
        yield Pipeline(session.graph, session.settings, Run(context))
