"""However the files come and go, the graph is that of one ingest of those that stay."""

import json
import random

import pytest

from affilgraph import cypher
from affilgraph.graph.state import publish_steps
from affilgraph.ingest.stages import counts
from tests.pipelines import EXAMPLE_FILES, ingest

EXAMPLES = [json.loads(line) for line in EXAMPLE_FILES[0].read_text("utf-8").splitlines()]


def web_of_science(path, records):
    lines = ["FN Clarivate Analytics Web of Science", "VR 1.0"]
    for number, doi, row in records:
        lines += ["PT J", f"C1 {row['affiliations'][0]}", f"PY {row['year'] or 2020}"]
        lines += [f"DI {doi}"] * bool(doi) + [f"UT WOS:{number:015}", "ER", ""]
    path.write_text("\n".join([*lines, "EF"]), encoding="utf-8")
    return path


def overlapping_files(chance, folder, write_rows):
    """Tables that share DOIs, and exports that share ids with and without a DOI."""
    rows = chance.sample([row for row in EXAMPLES if row["affiliations"]], 90)
    files = [write_rows(f"table{n}.jsonl", chance.sample(rows, 40)) for n in range(2)]
    for n in range(2):
        records = [
            (number, chance.choice([None, rows[number]["id"], rows[number + 1]["id"]]), row)
            for number, row in zip(
                chance.sample(range(20), 15), chance.sample(rows, 15), strict=True
            )
        ]
        files.append(web_of_science(folder / f"export{n}.txt", records))
    return files


@pytest.mark.parametrize(
    ("seed", "options"),
    [(1, {}), (2, {"likely": True}), (3, {"registry": None}), (4, {"method": "paper"})],
)
def test_any_order_and_removal_give_the_same_graph(
    seed, options, shared_graph, settings, tmp_path, write_rows, snapshot
):
    chance = random.Random(seed)
    files = overlapping_files(chance, tmp_path, write_rows)
    passing = files[seed % len(files)]

    ingest(shared_graph(None), settings, *files, **options)
    with_all = snapshot()
    ingest(shared_graph(None), settings, *(file for file in files if file != passing), **options)
    without_one = snapshot()
    assert without_one != with_all

    graph = shared_graph(None)
    for file in chance.sample(files, len(files)):
        pipeline = ingest(graph, settings, file, **options)
    assert snapshot() == with_all
    pipeline.remove(passing.name)
    assert snapshot() == without_one


@pytest.fixture
def addition(shared_graph, settings, write_rows, snapshot):
    """A graph, a file to add to it, and the graph of one ingest of both. Some records repeat."""
    first = write_rows("first.jsonl", EXAMPLES[:120])
    later = write_rows("later.jsonl", [row | {"citations": 7} for row in EXAMPLES[100:160]])
    ingest(shared_graph(None), settings, first, later)
    expected = snapshot()
    graph = shared_graph(None)
    ingest(graph, settings, first)
    return graph, later, expected


def test_a_known_string_is_not_linked_again_nor_an_unchanged_block_stored(
    graph, settings, write_rows, monkeypatch
):
    ingest(graph, settings, write_rows("first.jsonl", EXAMPLES[:120]))
    queries, text = set(), cypher.text
    monkeypatch.setattr(cypher, "text", lambda query: queries.add(query) or text(query))
    cited = [row | {"citations": 9_999} for row in EXAMPLES[100:120]]
    ingest(graph, settings, write_rows("later.jsonl", cited))

    assert "counts/store" in queries
    assert queries.isdisjoint({"links/store", "evidence/store_resolved", "resolution/1_separate"})


def test_counts_that_were_half_stored_are_finished(addition, settings, snapshot, monkeypatch):
    graph, later, expected = addition
    recount = counts.recount

    def count_half(update, institutions):
        publish_steps(graph)
        recount(update, dict(list(institutions.items())[::2]))
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(counts, "recount", count_half)
        ingest(graph, settings, later)
    ingest(graph, settings, later)
    assert snapshot() == expected
