"""The export of every publication, on the demo graph."""

import json
from collections import Counter

from click.testing import CliRunner

from affilgraph.cli.main import main
from affilgraph.export import publications
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.session import Session
from tests.pipelines import EXAMPLE_FILES, ingest_examples


def test_rows_have_the_ids_that_read_gives(shared_graph, tmp_path):
    path = tmp_path / "read.jsonl"
    CliRunner().invoke(main, ["read", *map(str, EXAMPLE_FILES), "-o", str(path)])
    read = map(json.loads, path.read_text(encoding="utf-8").splitlines())
    exported = list(publications.rows(shared_graph(ingest_examples)))
    assert exported
    assert Counter((row["id"], row["source_id"]) for row in exported) == Counter(
        (row["id"], row["source_id"]) for row in read
    )


def test_rows_add_up_to_every_units_count(shared_graph, session_settings):
    graph = shared_graph(ingest_examples)
    rows = publications.rows(graph)
    counts = Counter(id for row in rows for id in row["unit_ids"] + row["ancestor_ids"])
    compared = AffiliationGraph(Session(graph, session_settings)).compare(list(counts))
    assert {unit.id: unit.publications for unit in compared.items} == counts
