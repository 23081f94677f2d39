import json
from collections import Counter

import pytest

BOOKKEEPING = {"linked_at"}


def _frozen(properties):
    def rounded(value):
        if isinstance(value, list):
            return [rounded(each) for each in value]
        return round(value, 9) if isinstance(value, float) else value

    kept = {name: rounded(value) for name, value in properties.items() if name not in BOOKKEEPING}
    return json.dumps(kept, sort_keys=True)


@pytest.fixture
def snapshot(run_cypher):
    """Every node and edge, but for redirects and the state node, which record history."""

    def take():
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

    return take


@pytest.fixture
def write_rows(tmp_path):
    def write(name, rows):
        path = tmp_path / name
        path.write_text("".join(json.dumps(row) + "\n" for row in rows), encoding="utf-8")
        return path

    return write
