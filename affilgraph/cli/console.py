"""Messages and progress bars. They go to standard error, so that results can be piped."""

import io
import logging
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeElapsedColumn

console = Console(stderr=True, markup=False, highlight=False, soft_wrap=True)


def write_utf8() -> None:
    """Windows gives redirected output its code page, which lacks most of the world's letters."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper) and stream.encoding.lower() != "utf-8":
            stream.reconfigure(encoding="utf-8", errors=stream.errors)


class ConsoleHandler(logging.Handler):
    def emit(self, record: logging.LogRecord) -> None:
        if record.levelno >= logging.WARNING:
            console.print(f"Warning: {record.getMessage()}", style="bold yellow")
        else:
            console.print(record.getMessage())


@contextmanager
def progress_bar(stage: str, total: int | None = None) -> Iterator[Callable[[int], None]]:
    """Shows a stage while it runs, and yields the function that advances it."""
    if total == 0:
        yield lambda steps: None
        return
    columns = TextColumn("{task.description:<24}"), BarColumn(), MofNCompleteColumn()
    with Progress(
        *columns, TimeElapsedColumn(), console=console, redirect_stdout=False
    ) as progress:
        task = progress.add_task(stage, total=total)
        yield lambda steps: progress.advance(task, steps)
        done = progress.tasks[0].completed
        progress.update(task, total=done, completed=done)


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'' if number == 1 else 's'}"
