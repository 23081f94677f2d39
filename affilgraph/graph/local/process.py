"""Starting a process that outlives its parent, and knowing it again."""

import json
import subprocess
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from pathlib import Path

import psutil

POLL_SECONDS = 0.1


def spawn(command: list[str], folder: Path, log: Path) -> psutil.Process:
    """Detached, so that neither Ctrl-C nor closing the terminal reaches it."""
    flags = 0
    if sys.platform == "win32":
        flags = subprocess.CREATE_NO_WINDOW | subprocess.CREATE_NEW_PROCESS_GROUP
    with log.open("wb") as output:
        return psutil.Popen(
            command,
            cwd=folder,
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=subprocess.STDOUT,
            start_new_session=True,
            creationflags=flags,
        )


def find(argument: str, likely_pid: int | None) -> psutil.Process | None:
    """The process that was started with `argument`. A pid alone proves nothing: they are reused."""
    for pid in [likely_pid] if likely_pid else psutil.pids():
        with suppress(psutil.Error):
            process = psutil.Process(pid)
            if argument in process.cmdline():
                return process
    return None


def has_ended(process: psutil.Process) -> bool:
    with suppress(psutil.TimeoutExpired):
        process.wait(0)  # Collects it, if it is a child of this process.
    try:
        return not process.is_running() or process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def end(process: psutil.Process, patience: float) -> None:
    """Ask the process to end, and insist after `patience` seconds."""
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


def argument_file(arguments: Iterable[str]) -> str:
    """The text of a Java `@file`, which has room for a class path that Windows' shell has not."""
    return "".join(json.dumps(argument, ensure_ascii=False) + "\n" for argument in arguments)
