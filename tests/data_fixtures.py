"""Registries and graphs with invented content, which tests of several packages share."""

import json

import pytest
import xlsxwriter

from affilgraph.link.boosted_trees.linker import BoostedTreesLinker
from affilgraph.parse.parser import parse
from affilgraph.query.affiliation_graph import AffiliationGraph
from affilgraph.query.session import Session
from affilgraph.ror.registry import Registry
from tests.curation.desk import Desk
from tests.ingest.snapshots import snapshot_of
from tests.ingest.stages.plain_paths import Stage
from tests.link.organizations import KEYS, ORGANIZATIONS
from tests.pipelines import ingest_examples


@pytest.fixture(scope="session")
def small_registry():
    return Registry.of(ORGANIZATIONS)


@pytest.fixture(scope="session")
def linker(small_registry):
    return BoostedTreesLinker(small_registry)


@pytest.fixture(scope="session")
def linked(linker):
    """The keys of what a string is linked to."""
    return lambda text, year=None: {KEYS[m.id] for m in linker.link(parse(text), year).chosen}


@pytest.fixture
def snapshot(run_cypher):
    return lambda: snapshot_of(run_cypher)


@pytest.fixture
def write(tmp_path):
    def written(content, name="export"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    return written


@pytest.fixture
def write_workbook(tmp_path):
    def write(sheets, merged=()):
        """`sheets` has each one's rows by its name, and `merged` ranges such as "B2:B3"."""
        with xlsxwriter.Workbook(tmp_path / "book.xlsx") as book:
            for name, rows in sheets.items():
                sheet = book.add_worksheet(name)
                for cells in merged:
                    sheet.merge_range(cells, "")
                for number, row in enumerate(rows):
                    sheet.write_row(number, 0, row)
        return tmp_path / "book.xlsx"

    return write


@pytest.fixture
def write_rows(tmp_path):
    def write(name, rows):
        path = tmp_path / name
        path.write_text("".join(json.dumps(row) + "\n" for row in rows), encoding="utf-8")
        return path

    return write


@pytest.fixture
def demo_environment(shared_graph, cli_environment, monkeypatch):
    """This process finds the examples as a user's would: through its environment."""
    shared_graph(ingest_examples)
    for name, value in cli_environment.items():
        if name.startswith(("AFFILGRAPH_", "NEO4J_")):
            monkeypatch.setenv(name, value)


@pytest.fixture
def demo(shared_graph, session_settings):
    """The examples, ready to be asked."""
    return AffiliationGraph(Session(shared_graph(ingest_examples), session_settings))


@pytest.fixture
def desk(graph, settings, tmp_path):
    """A graph with `desk.USUAL` in it."""
    return Desk(graph, settings, tmp_path).ingest()


@pytest.fixture
def stage(graph, run_cypher):
    return Stage(graph, run_cypher)
