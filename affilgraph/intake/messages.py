"""Collects what one thread logs, so that a page can show what a terminal would, in its own way."""

import logging
import re
import tempfile
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path

from affilgraph.settings import Settings

_SENTENCE_END = re.compile(r"(?<=[.?!]) +(?=[A-Z`])")
_OPTION = re.compile(r"(?<![\w'\"-])--[a-z]")
_WITH_OPTION = re.compile(r" with --[a-z-]+(?=[.,]|$)")
_CLAUSE_WITH_OPTION = re.compile(
    r"(?:; |,? or |, and )(?:(?!; |,? or |, and ).)*--[a-z].*?(?=\.?$)"
)


class _Listener(logging.Handler):
    def __init__(self, hear: Callable[[str], None]) -> None:
        super().__init__(logging.INFO)
        self._hear = hear
        self._thread = threading.get_ident()

    def emit(self, record: logging.LogRecord) -> None:
        if record.thread == self._thread:
            self._hear(record.getMessage())


@contextmanager
def listening(hear: Callable[[str], None]) -> Iterator[None]:
    logger, listener = logging.getLogger("affilgraph"), _Listener(hear)
    logger.addHandler(listener)
    try:
        yield
    finally:
        logger.removeHandler(listener)


def for_a_page(message: str, settings: Settings) -> str:
    """Leave out what only a terminal can use: advice on options, and the server's folders."""
    own = [settings.home, settings.cache, Path(tempfile.gettempdir())]
    own += [settings.ror_file.parent] if settings.ror_file else []
    for folder in sorted((str(each) for each in own if each.name), key=len, reverse=True):
        inside = rf"(?<![\w/]){re.escape(folder)}(?![\w-])"
        message = re.sub(rf"{inside}[/\\](?:[^\s/\\]+[/\\])*", "", message)
        message = re.sub(inside, "its folder", message)
    sentences = (
        _CLAUSE_WITH_OPTION.sub("", each)
        for each in _SENTENCE_END.split(_WITH_OPTION.sub("", message))
    )
    return " ".join(each for each in sentences if not _OPTION.search(each)) or message
