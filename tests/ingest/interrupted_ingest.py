"""`affilgraph ingest`, struck by a signal as a stage takes its first step.

Arguments: the stage, the victim (self or neo4j), the signal, and then those of the command.
"""

import os
import signal
import sys
from contextlib import contextmanager

from affilgraph.cli import pipeline
from affilgraph.cli.commands import ingest
from affilgraph.cli.main import main
from affilgraph.graph.server.server import LocalServer
from affilgraph.ingest.stages import links, publications
from affilgraph.settings import Settings

stage, victim, signal_name, *arguments = sys.argv[1:]


def strike(steps):
    if victim == "self":
        os.kill(os.getpid(), getattr(signal, signal_name))
    elif server := LocalServer(Settings.from_environment()).running():
        server.process.send_signal(getattr(signal, signal_name))


@contextmanager
def progress_bar(name, total):
    yield strike if name == stage else lambda steps: None


# A shell starts its background jobs with Ctrl-C ignored, and their children inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)
pipeline.progress_bar = ingest.progress_bar = progress_bar
# Small batches, so that the first step leaves the stage half done.
publications.BATCH_SIZE = links.STRINGS_PER_TASK = 100
main(["ingest", "--workers", "1", "--no-likely", *arguments])
