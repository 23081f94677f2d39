"""Opens the graph: on the user's own server if NEO4J_URI is set, else on the local one."""

import logging
from contextlib import suppress
from dataclasses import dataclass, field
from urllib.parse import urlsplit

import neo4j
from neo4j.exceptions import ConfigurationError

from affilgraph.errors import SetupError
from affilgraph.graph.client import Graph
from affilgraph.graph.failures import Remedies
from affilgraph.graph.migrations import prepare
from affilgraph.graph.server.password import USERNAME
from affilgraph.graph.server.server import LocalServer, Running
from affilgraph.settings import Settings

# The driver logs each retry as a warning. What fails for good is raised, with advice.
logging.getLogger("neo4j").addHandler(logging.NullHandler())

CONNECT_SECONDS = 10
RETRY_SECONDS = 2
CLUSTER_RETRY_SECONDS = 15  # Long enough to elect a new leader.


@dataclass(frozen=True)
class Login:
    uri: str
    username: str
    password: str | None = field(repr=False)
    database: str | None
    remedies: Remedies = field(default_factory=Remedies)


def open_graph(settings: Settings) -> Graph:
    """Open the graph, migrated to today's format, starting the local server if need be."""
    graph = connect(find_login(settings))
    try:
        prepare(graph, settings)
    except BaseException:
        graph.close()
        raise
    return graph


def find_login(settings: Settings) -> Login:
    """Where the graph is, and how to get in. Starts the local server if need be."""
    if settings.neo4j_uri:
        username, password = settings.neo4j_username, settings.neo4j_password
        return Login(_checked(settings.neo4j_uri), username, password, settings.neo4j_database)
    server = LocalServer(settings)
    return local_login(server, server.start())


def local_login(server: LocalServer, running: Running) -> Login:
    return Login(running.uri, USERNAME, server.password(), "neo4j", server.remedies())


def connect(login: Login) -> Graph:
    """Connect to a database without checking or changing anything."""
    return Graph(open_driver(login), login.database, login.remedies)


def open_driver(login: Login) -> neo4j.Driver:
    routed = login.uri.startswith("neo4j")
    return neo4j.GraphDatabase.driver(
        login.uri,
        auth=(login.username, login.password) if login.password else None,
        connection_timeout=CONNECT_SECONDS,
        max_transaction_retry_time=CLUSTER_RETRY_SECONDS if routed else RETRY_SECONDS,
        notifications_min_severity="OFF",
        telemetry_disabled=True,
    )


def _checked(uri: str) -> str:
    with suppress(ConfigurationError, ValueError):
        address = urlsplit(uri)
        if address.scheme.startswith(("bolt", "neo4j")) and address.hostname and address.port != 0:
            neo4j.GraphDatabase.driver(uri).close()  # Checks the rest, and connects to nothing.
            return uri
    # Neither the value nor the driver's message is repeated, as they may hold a password.
    raise SetupError(
        "NEO4J_URI must look like bolt://localhost:7687 or neo4j+s://example.org. "
        "The login goes in NEO4J_USERNAME and NEO4J_PASSWORD."
    )
