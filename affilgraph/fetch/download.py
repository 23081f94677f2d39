"""Saves OpenAlex's pages to a file, and goes on after any interruption where it had stopped."""

import logging
import os
from contextlib import closing, suppress
from pathlib import Path

import orjson
from pydantic import BaseModel, ValidationError

from affilgraph.errors import InputError, NotFoundError, SetupError
from affilgraph.fetch.openalex import FIRST_CURSOR, SORT, OpenAlex, Selection
from affilgraph.progress import Progress, unwatched
from affilgraph.settings import Settings

log = logging.getLogger(__name__)


class Bookmark(BaseModel):
    """How far a download has come. It is kept beside the unfinished file."""

    filter: str
    sort: str
    cursor: str | None = FIRST_CURSOR
    size: int = 0
    """The bytes of the pages before the cursor. Whatever follows them is fetched again."""
    works: int = 0
    total: int = 0
    """How many works OpenAlex last said there are."""


def fetch_works(
    settings: Settings, selection: Selection, output: Path, progress: Progress = unwatched
) -> int:
    """Write a line of JSON for each work, and return their number. The file appears once whole."""
    unfinished, marker = (output.with_name(output.name + end) for end in (".part", ".cursor"))
    with closing(OpenAlex(settings.openalex_url, settings.openalex_key)) as openalex:
        bookmark = _bookmark(openalex.filter_for(selection), unfinished, marker)
        try:
            _download(openalex, bookmark, unfinished, marker, progress)
        except SetupError as error:
            kept = f" {bookmark.works:,} works are saved; the same command fetches the rest."
            raise SetupError(f"{error}{kept if bookmark.works else ''}") from None
        except OSError as error:
            raise InputError(f"Cannot write {output}: {error.strerror}.") from error
    marker.unlink(missing_ok=True)
    if not bookmark.works:
        unfinished.unlink()
        raise NotFoundError(f"OpenAlex has no works of {selection.ror_id} in those years.")
    unfinished.replace(output)
    if bookmark.works != bookmark.total:
        log.warning(
            "OpenAlex now counts %s works, but sent %s. Its data changed during the download, so "
            "fetch them again if the count must be exact.",
            f"{bookmark.total:,}",
            f"{bookmark.works:,}",
        )
    return bookmark.works


def _bookmark(filter: str, unfinished: Path, marker: Path) -> Bookmark:
    with suppress(OSError, ValidationError):
        saved = Bookmark.model_validate_json(marker.read_bytes())
        if (saved.filter, saved.sort) == (filter, SORT) and unfinished.stat().st_size >= saved.size:
            return saved
    return Bookmark(filter=filter, sort=SORT)


def _download(
    openalex: OpenAlex, bookmark: Bookmark, unfinished: Path, marker: Path, progress: Progress
) -> None:
    if not bookmark.cursor:
        return
    page = openalex.page(bookmark.filter, bookmark.cursor)
    with unfinished.open("ab") as file, progress("Fetching works", page.total) as advance:
        file.truncate(bookmark.size)
        advance(bookmark.works)
        while True:
            bookmark.size += file.write(b"".join(orjson.dumps(each) + b"\n" for each in page.works))
            file.flush()
            os.fsync(file.fileno())
            bookmark.cursor, bookmark.works = page.next_cursor, bookmark.works + len(page.works)
            bookmark.total = page.total
            marker.write_text(bookmark.model_dump_json(), encoding="utf-8")
            advance(len(page.works))
            if not bookmark.cursor:
                return
            page = openalex.page(bookmark.filter, bookmark.cursor)
