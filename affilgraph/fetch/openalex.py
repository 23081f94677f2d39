"""Asks OpenAlex's API for an institution's works, with all of their authors."""

import logging
import time
from dataclasses import dataclass
from datetime import datetime, timedelta
from typing import Any, NamedTuple

import httpx

from affilgraph.errors import InputError, NotFoundError, SetupError
from affilgraph.readers.formats.openalex import LISTED_AUTHORS
from affilgraph.web import BUSY, asked_pause, user_agent

log = logging.getLogger(__name__)

FIELDS = "id,doi,ids,title,publication_year,type,cited_by_count,authorships"
PER_PAGE = 100
SORT = "publication_date"
"""OpenAlex's own order is by citations, which change while a download waits for the next day."""
FIRST_CURSOR = "*"
TIMEOUT = httpx.Timeout(60, connect=10)
PAUSES = (1, 2, 4, 8)
"""Seconds before each further request, where a busy server names no time itself."""
LONGEST_PAUSE = 120
DROPPED = (httpx.TimeoutException, httpx.NetworkError, httpx.RemoteProtocolError)
GET_A_KEY = "Get a free key at https://openalex.org/settings/api, and set OPENALEX_API_KEY to it."

Work = dict[str, Any]


@dataclass(frozen=True)
class Selection:
    """Which works to fetch."""

    ror_id: str
    from_year: int | None = None
    to_year: int | None = None
    with_children: bool = False

    @property
    def file_name(self) -> str:
        years = f"-{self.from_year or ''}-{self.to_year or ''}".rstrip("-")
        return f"openalex-{self.ror_id}{years}.jsonl"


class Page(NamedTuple):
    works: list[Work]
    total: int
    next_cursor: str | None


class OpenAlex:
    """A connection to the API. The key travels in a header, so no URL or message holds it."""

    def __init__(self, url: str, key: str | None) -> None:
        if key and not (key.isascii() and key.isprintable() and " " not in key):
            raise InputError(f"OPENALEX_API_KEY holds characters that no key has. {GET_A_KEY}")
        headers = user_agent() | ({"Authorization": f"Bearer {key}"} if key else {})
        self._has_key = bool(key)
        self._has_answered = False
        self._client = httpx.Client(
            base_url=url, headers=headers, timeout=TIMEOUT, follow_redirects=True
        )

    def close(self) -> None:
        self._client.close()

    def filter_for(self, selection: Selection) -> str:
        """Write a selection as the API's filter. A lineage is asked for by OpenAlex's own id."""
        if selection.with_children:
            institution = self._get(f"/institutions/ror:{selection.ror_id}", select="id")
            if institution is None:
                raise NotFoundError(f"OpenAlex has no institution {selection.ror_id}.")
            own_id = str(institution.get("id")).rpartition("/")[2]
            conditions = [f"authorships.institutions.lineage:{own_id}"]
        else:
            conditions = [f"authorships.institutions.ror:{selection.ror_id}"]
        if selection.from_year:
            conditions.append(f"publication_year:>{selection.from_year - 1}")
        if selection.to_year:
            conditions.append(f"publication_year:<{selection.to_year + 1}")
        return ",".join(conditions)

    def page(self, filter: str, cursor: str) -> Page:
        answer = self._get(
            "/works", filter=filter, sort=SORT, cursor=cursor, per_page=PER_PAGE, select=FIELDS
        )
        match answer:
            case {"results": list(works), "meta": {"count": int(total), **meta}}:
                next_cursor = meta.get("next_cursor") if works else None
                return Page(list(map(self._whole, works)), total, str(next_cursor or "") or None)
        raise SetupError("OpenAlex's answer is not a list of works.")

    def _whole(self, work: Work) -> Work:
        """Fetch a work by itself if a list may have cut its authors, flagged or not."""
        if len(work.get("authorships") or ()) < LISTED_AUTHORS:
            return work
        return self._get(f"/works/{str(work.get('id')).rpartition('/')[2]}", select=FIELDS) or work

    def _get(self, path: str, **parameters: str | int) -> dict[str, Any] | None:
        """Return None for what OpenAlex does not have."""
        response = self._patiently(path, parameters)
        if response.status_code == httpx.codes.NOT_FOUND:
            return None
        if not response.is_success:
            raise SetupError(self._explain(response))
        try:
            return dict(response.json())
        except (TypeError, ValueError) as error:
            raise SetupError("OpenAlex's answer is not JSON.") from error

    def _patiently(self, path: str, parameters: dict[str, str | int]) -> httpx.Response:
        """Repeat a request while the server or the line fails, unless asked for a long pause."""
        for pause in (*PAUSES, None):
            try:
                response = self._client.get(path, params=parameters)
            except httpx.HTTPError as error:
                is_offline = isinstance(error, httpx.ConnectError) and not self._has_answered
                if pause is None or is_offline or not isinstance(error, DROPPED):
                    raise SetupError(f"OpenAlex cannot be reached ({error}).") from None
                _wait("The connection to OpenAlex was lost", pause)
                continue
            self._has_answered = True
            asked = asked_pause(response)
            is_passing = response.is_server_error or response.status_code in BUSY
            if not is_passing or pause is None or (asked or 0) > LONGEST_PAUSE:
                break
            _wait(f"OpenAlex answered {response.status_code}", pause if asked is None else asked)
        return response

    def _explain(self, response: httpx.Response) -> str:
        if response.status_code == httpx.codes.UNAUTHORIZED:
            return f"OpenAlex {'refused the' if self._has_key else 'needs a'} key. {GET_A_KEY}"
        pause = asked_pause(response)
        if (
            response.status_code == httpx.codes.TOO_MANY_REQUESTS
            and pause
            and pause > LONGEST_PAUSE
        ):
            renewal = datetime.now() + timedelta(seconds=pause, minutes=1)
            more = "" if self._has_key else f" A key gives a larger one. {GET_A_KEY}"
            return (
                f"OpenAlex's budget for today is spent. Go on after {renewal:%Y-%m-%d %H:%M}.{more}"
            )
        return f"OpenAlex answered {response.status_code} {response.reason_phrase}."


def _wait(reason: str, seconds: float) -> None:
    log.info("%s. Trying again in %.0f s.", reason, seconds)
    time.sleep(seconds)
