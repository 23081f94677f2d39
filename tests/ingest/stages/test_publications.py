"""The stored publications are those that joining all records at once would give."""

import random
from dataclasses import replace

import pytest

from affilgraph.ingest.stages import publications
from affilgraph.ingest.update import NewSource, Update
from affilgraph.readers import joining
from affilgraph.readers.publication import loads
from tests.pipelines import pipeline_for
from tests.readers.test_joining import MOSS, PEBBLES, record

STORED = """
MATCH (publication:Publication)-[read:READ_FROM]->()
RETURN publication.id AS id, collect(read.record) AS records
"""


def random_record(chance):
    return record(
        chance.choice(["wos", "scopus", "openalex", "ris"]),
        chance.choice([None, None, "WOS:1", "WOS:2", "2-s2.0-1", "W1", "PMID:7", "CNKI:0"]),
        doi=chance.choice([None, None, None, "10.5555/a", "10.5555/b"]),
        pmid=chance.choice([None, None, None, "7", "8"]),
        title=chance.choice([PEBBLES, MOSS]),
        author=chance.choice([None, "Quill, M.", "Quill, M.", "Harlo, B."]),
    )


@pytest.fixture
def update(graph, settings):
    return Update(graph, pipeline_for(graph, settings, registry=None).run)


@pytest.fixture
def stored(run_cypher):
    return lambda: {row["id"]: set(map(loads, row["records"])) for row in run_cypher(STORED)}


def add(update, id, records):
    publications.add_source(update, NewSource(id, id, len(records), records), lambda _: None)


def test_any_order_of_ingests_and_removals_gives_the_same_publications(update, stored, monkeypatch):
    monkeypatch.setattr(publications, "BATCH_SIZE", 2)
    chance, files = random.Random(1), {}
    for step in range(80):
        if len(files) > chance.randrange(5):
            id = chance.choice(sorted(files))
            del files[id]
            publications.remove_source(update, id, lambda _: None)
        else:
            files[str(step)] = [random_record(chance) for _ in range(chance.randint(1, 3))]
            add(update, str(step), files[str(step)])
        groups = joining.group(paper for file in files.values() for paper in file)
        assert stored() == {id: set(group) for id, group in groups.items()}


def test_a_record_stored_without_authors_or_pmid_is_found_by_its_source_id(update, stored):
    earlier = record("pubmed", "PMID:7", author=None)
    later = replace(record("wos", "WOS:1"), pmid="7")
    add(update, "earlier", [earlier])
    add(update, "later", [later])
    assert stored() == {"PMID:7": {earlier, later}}
