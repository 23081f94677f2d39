"""Starting a Java process that outlives its parent, and knowing it again.

There is no pid file to go stale: a process is ours only if its command line says so.
"""

import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from contextlib import suppress
from pathlib import Path

import psutil

POLL_SECONDS = 0.1


def spawn(
    command: list[str], folder: Path, log: Path, environment: Mapping[str, str]
) -> psutil.Process:
    """Detached, so that neither Ctrl-C nor closing the terminal reaches it."""
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP
    with log.open("wb") as output:
        return psutil.Popen(
            command,
            cwd=folder,
            env=environment,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
            start_new_session=True,
            creationflags=flags,
        )


def find_java_with(main_class: str, any_of: set[str]) -> psutil.Process | None:
    """Finds the Java process that was started with this class and one of these arguments."""
    for pid in psutil.pids():
        with suppress(psutil.Error):
            process = psutil.Process(pid)
            command = process.cmdline() if process.name().startswith("java") else []
            if main_class in command and any_of.intersection(command):
                return process
    return None


def has_ended(process: psutil.Process) -> bool:
    try:
        if isinstance(process, psutil.Popen):
            return process.poll() is not None
        # A dying process keeps its files locked until its last thread has gone.
        is_husk = process.status() == psutil.STATUS_ZOMBIE and process.num_threads() <= 1
        return is_husk or not process.is_running()
    except psutil.NoSuchProcess:
        return True


def end(process: psutil.Process, patience: float) -> None:
    """Ask the process to end, and insist after `patience` seconds. psutil checks for pid reuse."""
    for signal in process.terminate, process.kill:
        with suppress(psutil.NoSuchProcess):
            signal()
        if wait_until(lambda: has_ended(process), patience):
            return


def wait_until(condition: Callable[[], bool], seconds: float) -> bool:
    deadline = time.monotonic() + seconds
    while not condition():
        if time.monotonic() > deadline:
            return False
        time.sleep(POLL_SECONDS)
    return True
