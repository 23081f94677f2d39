"""Downloads ROR's newest dump from Zenodo."""

import hashlib
import logging
import math
import time
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import TypeVar

import httpx

from affilgraph.errors import SetupError
from affilgraph.progress import Progress, unwatched
from affilgraph.web import BUSY, asked_pause, user_agent

log = logging.getLogger(__name__)

NEWEST_RECORD = "https://zenodo.org/api/records/6347574"
"""The concept record, which redirects to the newest release."""
TIMEOUT = httpx.Timeout(30, connect=4)
ATTEMPTS = 3
"""For a download that is cut short or corrupt."""
PAUSES = (1, 2, 4)
"""Seconds before each further request, where a busy server names no time itself."""
LONGEST_PAUSE = 120

T = TypeVar("T")


@dataclass(frozen=True, slots=True)
class Release:
    file_name: str
    url: str
    size: int
    algorithm: str
    checksum: str

    def is_at(self, path: Path) -> bool:
        if not path.is_file():
            return False
        with path.open("rb") as file:
            digest = hashlib.file_digest(
                file, lambda: hashlib.new(self.algorithm, usedforsecurity=False)
            )
        return digest.hexdigest() == self.checksum


def download_newest(folder: Path, record_url: str, progress: Progress = unwatched) -> Path:
    """The newest dump in `folder`, fetched unless it is there. It appears only once verified."""
    try:
        with httpx.Client(timeout=TIMEOUT, follow_redirects=True, headers=user_agent()) as client:
            release = _release(_patiently(lambda: client.get(record_url).raise_for_status()))
            target = folder / release.file_name
            if not release.is_at(target):
                log.info("Downloading %s (%.0f MB).", release.file_name, release.size / 1e6)
                _download(client, release, target, progress)
            return target
    except httpx.HTTPStatusError as error:
        wait = asked_pause(error.response)
        when = f", and asks to wait {math.ceil(wait / 60)} min" if wait else ""
        raise SetupError(f"Zenodo answered {_status(error.response)}{when}.") from error
    except httpx.HTTPError as error:
        raise SetupError(f"Zenodo cannot be reached ({error}).") from error


def _patiently(request: Callable[[], T]) -> T:
    """Repeats a request while the server is busy, after as long a pause as it asks for."""
    for pause in PAUSES:
        try:
            return request()
        except httpx.HTTPStatusError as error:
            asked = asked_pause(error.response)
            wait = pause if asked is None else asked
            if error.response.status_code not in BUSY or wait > LONGEST_PAUSE:
                raise
            log.info("Zenodo answered %s. Trying again in %.0f s.", _status(error.response), wait)
            time.sleep(wait)
    return request()


def _status(response: httpx.Response) -> str:
    return f"{response.status_code} {response.reason_phrase}"


def _release(response: httpx.Response) -> Release:
    try:
        file = [f for f in response.json()["files"] if f["key"].endswith(".zip")][-1]
        algorithm, checksum = file["checksum"].split(":")
        hashlib.new(algorithm, usedforsecurity=False)  # an unknown one fails before the download
        name = PurePosixPath(file["key"].replace("\\", "/")).name
        return Release(name, file["links"]["self"], int(file["size"]), algorithm, checksum)
    except (LookupError, TypeError, ValueError, AttributeError) as error:
        raise SetupError("Zenodo's answer names no ROR dump with a checksum.") from error


def _download(client: httpx.Client, release: Release, target: Path, progress: Progress) -> None:
    partial = target.with_suffix(".part")
    for _ in range(ATTEMPTS):
        try:
            _patiently(lambda: _fetch_rest(client, release, partial, progress))
        except (httpx.ReadError, httpx.ReadTimeout, httpx.RemoteProtocolError):
            problem = "was cut short"
            continue
        if release.is_at(partial):
            partial.replace(target)
            return
        problem = "did not match its checksum"
        partial.unlink()
    raise SetupError(f"The download of {release.file_name} {problem}, in {ATTEMPTS} attempts.")


def _fetch_rest(client: httpx.Client, release: Release, partial: Path, progress: Progress) -> None:
    have = partial.stat().st_size if partial.exists() else 0
    if have >= release.size:
        return
    headers = {"Range": f"bytes={have}-"} if have else {}
    with client.stream("GET", release.url, headers=headers) as response:
        resumed = response.raise_for_status().status_code == httpx.codes.PARTIAL_CONTENT
        with (
            partial.open("ab" if resumed else "wb") as file,
            progress("Downloading ROR", release.size) as advance,
        ):
            advance(file.tell())
            for chunk in response.iter_bytes():
                advance(file.write(chunk))
                if file.tell() > release.size:
                    break
