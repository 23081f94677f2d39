"""Runs one call on another core, while the caller does something else.

`multiprocessing` will not do in a library: a fork is unsafe beside threads, such as a progress
bar's, and a spawned process runs the user's script again unless that has a guard.
"""

import os
import pickle
import subprocess
import sys
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from typing import TypeVar

Result = TypeVar("Result")

_PROGRAM = """
import gc, os, pickle, sys
gc.disable()
sys.path[:], call = pickle.load(sys.stdin.buffer)
pickle.dump(pickle.loads(call)(), sys.stdout.buffer)
sys.stdout.flush()
os._exit(0)
"""


def has_second_core() -> bool:
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count()
    return (cores or 1) > 1


@contextmanager
def aside(call: Callable[[], Result]) -> Iterator[Callable[[], Result]]:
    """Start a call that can be pickled, and yield a function that waits for its result.

    If the other process fails, that function makes the call itself, so errors are raised as usual.
    """
    with ExitStack() as stack:
        try:
            process = subprocess.Popen(
                [sys.executable, "-P", "-c", _PROGRAM],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                stderr=subprocess.DEVNULL,
            )
        except OSError:
            process = None
        if process is None:
            yield call
            return
        stack.enter_context(process)
        thread = stack.enter_context(ThreadPoolExecutor(1))
        stack.callback(process.kill)
        answer = thread.submit(process.communicate, pickle.dumps((sys.path, pickle.dumps(call))))

        def wait() -> Result:
            output, _ = answer.result()
            result: Result = call() if process.returncode else pickle.loads(output)
            return result

        yield wait
