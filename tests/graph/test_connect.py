import re
import socket
from dataclasses import replace
from pathlib import Path

import pytest

from affilgraph import cypher
from affilgraph.errors import SetupError, UnavailableError
from affilgraph.graph import connect
from affilgraph.graph.connect import open_graph
from affilgraph.graph.migrations import FORMAT, MIGRATIONS, labels, prepare
from affilgraph.graph.state import get_value, set_values

EVERYTHING = "MATCH (node) RETURN labels(node) AS labels, properties(node) AS node ORDER BY labels"


@pytest.fixture
def restored_state(graph, run_cypher):
    """For tests that tamper with the state node, which all other tests rely on."""
    [row] = run_cypher("MATCH (state:AffilgraphState) RETURN state")
    yield
    run_cypher("MERGE (state:AffilgraphState) SET state = $state", **row)


@pytest.fixture
def unclaimed(restored_state, run_cypher):
    run_cypher("MATCH (state:AffilgraphState) DELETE state")


def test_a_wrong_password_is_explained(settings):
    with pytest.raises(UnavailableError, match="Check NEO4J_USERNAME and NEO4J_PASSWORD"):
        open_graph(replace(settings, neo4j_password="wrong"))


def test_a_missing_database_is_explained(settings):
    with pytest.raises(SetupError, match="Check NEO4J_DATABASE"):
        open_graph(replace(settings, neo4j_database="absent"))


def test_a_server_that_is_down_is_explained(settings, monkeypatch):
    monkeypatch.setattr(connect, "RETRY_SECONDS", 0)
    with socket.socket() as never_listening:
        never_listening.bind(("127.0.0.1", 0))
        uri = f"bolt://127.0.0.1:{never_listening.getsockname()[1]}"
        with pytest.raises(UnavailableError, match="Check NEO4J_URI"):
            open_graph(replace(settings, neo4j_uri=uri))


@pytest.mark.parametrize(
    "form", ["http://{}", "{}", "bolt://me:secret@{}", "bolt://{}x", "bolt+x://{}"]
)
def test_a_malformed_address_is_refused_without_being_repeated(settings, form):
    uri = form.format(settings.neo4j_uri.removeprefix("bolt://"))
    with pytest.raises(SetupError, match="NEO4J_URI must look like") as refusal:
        open_graph(replace(settings, neo4j_uri=uri))
    assert "secret" not in str(refusal.value)


def test_a_routed_address_works(graph, settings):
    uri = settings.neo4j_uri.replace("bolt", "neo4j")
    with open_graph(replace(settings, neo4j_uri=uri, neo4j_database=None)) as routed:
        assert get_value(routed, "format") == FORMAT


def test_a_home_that_cannot_be_written_is_explained(settings, tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(SetupError, match=r"Cannot write .*AFFILGRAPH_HOME"):
        open_graph(replace(settings, neo4j_uri=None, home=tmp_path / "file"))


def test_foreign_nodes_with_our_labels_are_refused_untouched(unclaimed, settings, run_cypher):
    run_cypher("CREATE (:Publication {title: 'Not ours'})")
    before = run_cypher(EVERYTHING)
    with pytest.raises(SetupError, match=":Publication that affilgraph did not create"):
        open_graph(settings)
    assert run_cypher(EVERYTHING) == before


def test_a_foreign_constraint_on_our_labels_is_refused(unclaimed, settings, run_cypher):
    run_cypher("CREATE CONSTRAINT theirs FOR (place:Place) REQUIRE place.name IS UNIQUE")
    try:
        with pytest.raises(SetupError, match="constraint, theirs,"):
            open_graph(settings)
    finally:
        run_cypher("DROP CONSTRAINT theirs")
    assert run_cypher(EVERYTHING) == []


def test_other_foreign_data_may_share_the_database(unclaimed, settings, run_cypher):
    run_cypher("CREATE (:Recipe {name: 'Soup'})")
    with open_graph(settings) as graph:
        assert get_value(graph, "format") == FORMAT
    assert run_cypher("MATCH (recipe:Recipe) RETURN recipe") == [{"recipe": {"name": "Soup"}}]


def test_a_newer_graph_is_refused_untouched(restored_state, graph, settings, run_cypher):
    set_values(graph, format=FORMAT + 1, schema=None)
    before = run_cypher(EVERYTHING)
    with pytest.raises(SetupError, match="Upgrade affilgraph"):
        open_graph(settings)
    assert run_cypher(EVERYTHING) == before


def test_migrations_run_in_order_and_resume_after_a_failure(restored_state, graph, settings):
    seen = []

    def note_format(graph):
        seen.append(get_value(graph, "format"))

    def crash(graph):
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        prepare(graph, settings, [*MIGRATIONS, note_format, crash, note_format])
    prepare(graph, settings, [*MIGRATIONS, crash, note_format, note_format])
    assert seen == [FORMAT, FORMAT + 1, FORMAT + 2]
    assert get_value(graph, "format") == FORMAT + 3


def test_a_new_schema_file_is_applied_on_opening(graph, settings, run_cypher):
    run_cypher("DROP CONSTRAINT affilgraph_place_id")
    set_values(graph, schema=[n for n in cypher.names("schema") if n != "schema/place_id"])
    open_graph(settings).close()
    assert {"name": "affilgraph_place_id"} in run_cypher("SHOW CONSTRAINTS YIELD name")


def test_every_label_in_a_query_is_one_that_foreign_data_is_checked_for():
    used = set()
    for file in Path(cypher.__file__).parent.rglob("*.cypher"):
        if file.stem == "drop_work_labels":  # It removes those of an earlier format.
            continue
        code = re.sub(r"//.*|'[^']*'", "", file.read_text(encoding="utf-8"))
        used.update(re.findall(r":([A-Z][a-z]\w*)", code))
    assert used - set(labels()) == {"AffilgraphState"}
