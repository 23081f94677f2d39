"""Failures that a user can act on. Each message says what happened and what to do."""


class AffilgraphError(Exception):
    """The base of every error that affilgraph raises on purpose."""


class InputError(AffilgraphError):
    """A file or value cannot be read, or exceeds a stated limit."""


class NoInstitutionError(InputError):
    """An org chart or a staff list does not say whose it is."""


class NotFoundError(AffilgraphError):
    """No unit, source or decision has the given name or id."""


class ConflictError(AffilgraphError):
    """A change was refused because it contradicts the graph, such as a move making a cycle."""


class SetupError(AffilgraphError):
    """Something that the job needs is missing: Java, a download, a registry, an extra."""


class UnavailableError(AffilgraphError):
    """Neo4j cannot be reached, or refused the login."""


class UpdatingError(UnavailableError):
    """The graph is being updated, or an update was interrupted, so counts could be wrong."""


class QueryTimeoutError(AffilgraphError):
    """A query ran longer than its limit."""
