"""A real server on loopback."""

import threading
import time
from contextlib import contextmanager

import httpx

from affilgraph.api import serving

TOKEN = "a-token-for-tests"


@contextmanager
def served(app):
    """A client of the application, which runs on a loopback port as `serve` runs it."""
    server = serving.server_for(app)
    with serving.listen("127.0.0.1", 0) as listener:
        url = serving.url_of(listener)
        thread = threading.Thread(target=server.run, args=[[listener]])
        thread.start()
        try:
            while thread.is_alive() and not server.started:
                time.sleep(0.01)
            with httpx.Client(base_url=url, timeout=120, trust_env=False) as client:
                yield client
        finally:
            server.should_exit = True
            thread.join()
