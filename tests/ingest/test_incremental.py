"""However the files come and go, the graph is that of one ingest of those that stay."""

import json
import random

import pytest

from affilgraph import cypher
from affilgraph.graph.counts import changes as counts
from affilgraph.graph.counts import rollup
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


@pytest.mark.parametrize(("most", "is_counted_in_full"), [(1_000, False), (50, True)])
def test_only_a_large_addition_is_counted_in_full(
    most, is_counted_in_full, addition, settings, snapshot, monkeypatch
):
    graph, later, expected = addition
    queries, text = set(), cypher.text
    monkeypatch.setattr(cypher, "text", lambda query: queries.add(query) or text(query))
    monkeypatch.setattr(counts, "MOST_PUBLICATIONS", most)
    ingest(graph, settings, later)
    assert ("counts/mentions" in queries) == is_counted_in_full
    assert snapshot() == expected


def test_counts_that_were_half_corrected_are_finished(addition, settings, snapshot, monkeypatch):
    graph, later, expected = addition
    store = rollup._store

    def store_half(graph, reads, advance):
        assert len(reads) > 1
        store(graph, reads[::2], advance)
        raise KeyboardInterrupt

    with monkeypatch.context() as patch, pytest.raises(KeyboardInterrupt):
        patch.setattr(rollup, "UNITS_AT_ONCE", 5)
        patch.setattr(rollup, "_store", store_half)
        ingest(graph, settings, later)
    ingest(graph, settings, later)
    assert snapshot() == expected
