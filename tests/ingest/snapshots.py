"""A graph as a value, to compare it with another."""

import json
from collections import Counter

TIMESTAMPS = {"linked_at", "added"}


def snapshot_of(run_cypher):
    """Every node and edge, but for redirects and the state node, which record history."""
    nodes = run_cypher(
        "MATCH (n) WHERE NOT n:Redirect AND NOT n:AffilgraphState "
        "RETURN labels(n) AS labels, properties(n) AS properties"
    )
    edges = run_cypher(
        "MATCH (a)-[edge]->(b) WHERE NOT a:Redirect "
        "RETURN a.id AS a, type(edge) AS type, b.id AS b, properties(edge) AS properties"
    )
    return Counter(
        [(*sorted(node["labels"]), _frozen(node["properties"])) for node in nodes]
        + [(e["a"], e["type"], e["b"], _frozen(e["properties"])) for e in edges]
    )


def _frozen(properties):
    kept = {name: _rounded(value) for name, value in properties.items() if name not in TIMESTAMPS}
    return json.dumps(kept, sort_keys=True)


def _rounded(value):
    if isinstance(value, list):
        return [_rounded(each) for each in value]
    return round(value, 9) if isinstance(value, float) else value
