"""Where the Neo4j Browser for a graph is."""

import logging
from urllib.parse import urlencode, urlsplit

from affilgraph.graph.connect import Login
from affilgraph.graph.server.server import LocalServer
from affilgraph.settings import Settings

logger = logging.getLogger(__name__)

HOSTED_BROWSER = "https://browser.neo4j.io/"
USUAL_HTTP_PORT = 7474


def browser_url(settings: Settings, login: Login) -> str:
    """Return Neo4j Browser's address, which names the server and user but never the password."""
    address = urlsplit(login.uri)
    target = {"dbms": f"{address.scheme}://{login.username}@{address.netloc}"}
    query = urlencode(target | ({"db": login.database} if login.database else {}), safe=":/@")
    if not settings.neo4j_uri:
        server = LocalServer(settings)
        if server.browser_pages.exists():
            return f"{server.start().ports.browser_url}?{query}"
        logger.warning(
            "Neo4j Browser could not be fetched, so this is the copy that Neo4j hosts. To try "
            "fetching it again, run `affilgraph db stop` and then this command."
        )
    elif "+s" not in address.scheme:  # The hosted copy may reach other machines only over TLS.
        host = address.netloc.removesuffix(f":{address.port}")
        return f"http://{host}:{USUAL_HTTP_PORT}/browser/?{query}"
    return f"{HOSTED_BROWSER}?{query}"
