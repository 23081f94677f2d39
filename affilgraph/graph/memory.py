"""Whether the server has room for a transaction to grow."""

import re

import neo4j

from affilgraph import cypher

CHANGES_BETWEEN_LOOKS = 100_000
"""So many take about 26 MB, and fit into the smallest heap."""
USABLE_SHARE = 0.38
"""Of the limit. Committing doubles a transaction's memory, and readers need some too."""


def has_room(session: neo4j.Session) -> bool:
    """Compare what transactions hold with the server's limit. Without a limit, assume no room."""
    limit = "".join(session.run(cypher.text("state/memory_limit")).value())
    [used] = session.run(cypher.text("state/memory_in_use")).value()
    size = re.fullmatch(r"([\d.]+)([MG])iB", limit)
    return bool(size and used < USABLE_SHARE * float(size[1]) * 2 ** (20 if size[2] == "M" else 30))
