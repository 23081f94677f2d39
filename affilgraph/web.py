"""Good manners towards the servers that affilgraph downloads from."""

import re
import time
from datetime import UTC
from email.utils import parsedate_to_datetime
from importlib.metadata import version

import httpx

BUSY = frozenset({408, 429, 500, 502, 503, 504})
"""The statuses after which a request is worth repeating."""


def user_agent() -> dict[str, str]:
    """Name the tool and its version, since servers have blocked HTTP libraries' own agents."""
    return {"User-Agent": f"affilgraph/{version('affilgraph')}"}


def asked_pause(response: httpx.Response) -> float | None:
    """Read `Retry-After`, which is a number of seconds or a date."""
    written = response.headers.get("Retry-After", "").strip()
    if re.fullmatch("[0-9]{1,9}", written):
        return int(written)
    try:
        date = parsedate_to_datetime(written)
    except (ValueError, OverflowError):
        return None
    return max(0, date.replace(tzinfo=date.tzinfo or UTC).timestamp() - time.time())
