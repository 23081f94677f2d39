"""What the driver raises, turned into advice. Anything else is a bug, and is left as it is."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

from neo4j import exceptions

from affilgraph.errors import AffilgraphError, QueryTimeoutError, SetupError, UnavailableError

TIMEOUT = "The query took too long. Narrow the years, the depth or the unit."
TOO_OLD = "affilgraph needs Neo4j 5.26 or later. Upgrade the server, or unset NEO4J_URI."
NO_DATABASE = "The server has no such database. Check NEO4J_DATABASE."
FORBIDDEN = "Neo4j does not allow this. The user must be able to read, write and create indexes."
TERMINATED = "Neo4j ended the query, as it does when it is stopped. Run the command again."


@dataclass(frozen=True)
class Remedies:
    """Advice for each kind of failure. The defaults are for a server of the user's own."""

    login: str = "Check NEO4J_USERNAME and NEO4J_PASSWORD."
    connection: str = "Check NEO4J_URI and that the server is running, then run the command again."
    memory: str = "Raise the server's server.memory.heap.max_size, then run the command again."
    disk: str = "Make room on the server's disk, restart it, then run the command again."


@contextmanager
def explained(remedies: Remedies) -> Iterator[None]:
    try:
        yield
    except (exceptions.DriverError, exceptions.Neo4jError) as error:
        if advice := _explain(error, remedies):
            raise advice from error
        raise


def _explain(error: Exception, remedies: Remedies) -> AffilgraphError | None:
    match error:
        case exceptions.ServiceUnavailable() | exceptions.SessionExpired():
            return UnavailableError(f"Neo4j cannot be reached. {remedies.connection}")
        case exceptions.ConfigurationError():  # The protocol lacks something that we ask for.
            return SetupError(TOO_OLD)
        case exceptions.Neo4jError():
            return _explain_status((error.code or "").rpartition(".")[2], error, remedies)
    return None


def _explain_status(
    status: str, error: exceptions.Neo4jError, remedies: Remedies
) -> AffilgraphError | None:
    match status:
        case "Unauthorized" | "AuthenticationRateLimit" | "CredentialsExpired":
            return UnavailableError(f"Neo4j refused the login. {remedies.login}")
        case "Forbidden" | "ForbiddenOnReadOnlyDatabase" | "WriteOnReadOnlyAccessDatabase":
            return SetupError(FORBIDDEN)
        case "DatabaseNotFound":
            return SetupError(NO_DATABASE)
        case "TransactionTimedOut" | "TransactionTimedOutClientConfiguration":
            return QueryTimeoutError(TIMEOUT)
        case "Terminated" | "LockClientStopped":
            return UnavailableError(TERMINATED)
        case _ if "OutOfMemory" in status or "MemoryLimit" in status:
            return UnavailableError(f"Neo4j ran out of memory. {remedies.memory}")
        case _ if isinstance(error, exceptions.DatabaseError | exceptions.DatabaseUnavailable):
            return UnavailableError(
                f"Neo4j's database has failed, most often for a full disk. {remedies.disk}\n"
                f"Neo4j says: {error.message}"
            )
    return None
