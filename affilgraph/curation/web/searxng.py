"""Asks the user's SearXNG for the results that are not saved yet, one query at a time."""

import time
from collections.abc import Iterable

import httpx

from affilgraph.curation.web.saved import SavedResults, urls_of
from affilgraph.errors import SetupError
from affilgraph.progress import Progress, unwatched
from affilgraph.settings import Settings

TIMEOUT_SECONDS = 30
KEPT_RESULTS = 20

_REFUSALS = {
    403: "SearXNG refuses JSON. Add json to search.formats in its settings.yml.",
    429: "SearXNG asks for fewer requests. Run the command again later, with a longer --pause.",
}


def search_missing(
    settings: Settings,
    queries: Iterable[str],
    pause: float,
    progress: Progress = unwatched,
) -> int:
    """Search for the queries without saved results, and return how many were sent.

    Each answer is saved at once, so a failure loses none.
    """
    if not settings.searxng_url:
        raise SetupError("Web search is off. Set AFFILGRAPH_SEARXNG_URL to your SearXNG's address.")
    address = settings.searxng_url.rstrip("/").removesuffix("/search") + "/search"
    saved = SavedResults(settings)
    missing = [query for query in dict.fromkeys(queries) if saved.get(query) is None]
    with (
        httpx.Client(timeout=TIMEOUT_SECONDS) as client,
        progress("Searching the web", len(missing)) as advance,
    ):
        for number, query in enumerate(missing):
            time.sleep(pause if number else 0)
            saved.add(query, _search(client, address, query))
            advance(1)
    return len(missing)


def _search(client: httpx.Client, address: str, query: str) -> list[str]:
    # These signs would select an engine, a language or a timeout.
    text = " ".join(word.lstrip("!:<") for word in query.split())
    try:
        response = client.get(address, params={"q": text, "format": "json"})
    except (httpx.HTTPError, httpx.InvalidURL) as error:
        raise SetupError(f"No SearXNG answers at AFFILGRAPH_SEARXNG_URL: {error}") from error
    if response.status_code != httpx.codes.OK:
        other = f"SearXNG answered with status {response.status_code}. Check its address."
        raise SetupError(_REFUSALS.get(response.status_code, other))
    try:
        answer = response.json()
        urls = urls_of(answer)
    except (ValueError, KeyError, TypeError) as error:
        raise SetupError("AFFILGRAPH_SEARXNG_URL does not answer as SearXNG does.") from error
    if not urls and answer.get("unresponsive_engines"):
        raise SetupError("SearXNG's engines do not answer it. Run the command again later.")
    return urls[:KEPT_RESULTS]
