"""Whether the server has room for a transaction to grow."""

import re

import neo4j

from affilgraph import cypher

CHANGES_BETWEEN_LOOKS = 100_000
"""So many take about 26 MB, and fit into the smallest heap."""
USABLE_SHARE = 0.38
"""Of the limit. Committing doubles a transaction's memory, and readers need some too."""


def has_room(session: neo4j.Session) -> bool:
    """Compare what transactions hold with the server's lowest limit. If it tells none, say no."""
    try:
        limits = session.run(cypher.text("state/memory_limits")).value()
        [used] = session.run(cypher.text("state/memory_in_use")).value()
    except neo4j.exceptions.ClientError:  # Aura lacks these commands, and a user may be barred.
        return False
    sizes = (re.fullmatch(r"([\d.]+)([KMGT])iB", limit or "") for limit in limits)
    in_bytes = (float(size[1]) * 1024 ** " KMGT".index(size[2]) for size in sizes if size)
    return bool(used < USABLE_SHARE * min(in_bytes, default=0))
