"""Search results in files: the user's own, and those kept from earlier searches."""

from codecs import BOM_UTF8
from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import Any

import orjson

from affilgraph.errors import InputError
from affilgraph.graph.home import writing_to
from affilgraph.settings import Settings


class SavedResults:
    """Web search results by query. Empty unless SearXNG or a file of results is configured."""

    def __init__(self, settings: Settings) -> None:
        self._cache = settings.home / "web-results.jsonl"
        self._urls: dict[str, list[str]] = {}
        if settings.searxng_url and self._cache.exists():
            self._urls.update(_read(self._cache, strict=False))
        if settings.web_results:
            self._urls.update(_read(settings.web_results, strict=True))

    def __bool__(self) -> bool:
        return bool(self._urls)

    def get(self, query: str) -> list[str] | None:
        return self._urls.get(_key(query))

    def add(self, query: str, urls: Sequence[str]) -> None:
        self._urls[_key(query)] = list(map(_plain, urls))
        with writing_to(self._cache.parent), self._cache.open("ab") as file:
            # The line break comes first, in case the last run was killed within a line.
            file.write(b"\n" + orjson.dumps({"query": query, "urls": urls}))


def urls_of(answer: Mapping[str, Any]) -> list[str]:
    """Take the URLs from an answer's list `urls`, or from the `results` of SearXNG."""
    urls = answer["urls"] if "urls" in answer else [result["url"] for result in answer["results"]]
    if not isinstance(urls, list) or not all(isinstance(url, str) for url in urls):
        raise TypeError("URLs must be a list of texts")
    return urls


def _read(path: Path, *, strict: bool) -> Iterator[tuple[str, list[str]]]:
    try:
        lines = path.read_bytes().removeprefix(BOM_UTF8).splitlines()
    except OSError as error:
        raise InputError(f"Cannot read the search results {path}: {error.strerror}.") from error
    for number, line in enumerate(lines, start=1):
        try:
            answer = orjson.loads(line)
            yield _key(answer["query"]), list(map(_plain, urls_of(answer)))
        except (ValueError, KeyError, TypeError, AttributeError):
            if strict and line.strip():
                raise InputError(
                    f'{path}, line {number}: expected {{"query": "...", "urls": ["...", "..."]}}.'
                ) from None


def _key(query: str) -> str:
    return " ".join(query.casefold().split())


def _plain(url: str) -> str:
    """Engines give one page with and without https, www and a closing slash."""
    return url.split("://", 1)[-1].removeprefix("www.").rstrip("/")
