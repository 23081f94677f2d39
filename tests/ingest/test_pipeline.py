import json
import logging

import pytest

from affilgraph.errors import InputError, NotFoundError, SetupError
from affilgraph.graph.state import is_ready
from affilgraph.ingest.derivation import chosen_context, current_context
from tests.pipelines import EXAMPLE_FILES, EXAMPLE_REGISTRY, ingest, pipeline_for

ALDERMOOR, FALKENRIED = "0zadmr112", "0zfknr184"
CHEMISTRY = "Department of Chemistry, Faculty of Science, Aldermoor University, Leeds, UK"
CHEMISTRY_ABBREVIATED = "Aldermoor Univ, Dept Chem, Leeds, England"
PHYSICS = "Aldermoor Univ, Fac Sci, Dept Phys, Leeds, England"


def paper(number, *affiliations, year=2020, **fields):
    return {"id": f"10.5555/{number}", "year": year, "affiliations": affiliations, **fields}


@pytest.fixture
def counts(run_cypher):
    def by_name():
        rows = run_cypher("MATCH (u:Unit) WHERE u.publications > 0 RETURN u.name, u.publications")
        return {row["u.name"]: row["u.publications"] for row in rows}

    return by_name


def registry_with(tmp_path, change):
    records = json.loads(EXAMPLE_REGISTRY.read_text(encoding="utf-8"))
    path = tmp_path / "changed-registry.json"
    path.write_text(json.dumps(change(records)), encoding="utf-8")
    return path


def test_a_publication_counts_once_per_unit(graph, settings, write_rows, counts):
    rows = [paper(1, CHEMISTRY, CHEMISTRY_ABBREVIATED, PHYSICS), paper(2, CHEMISTRY)]
    ingest(graph, settings, write_rows("a.jsonl", rows))
    found = counts()
    assert found["Aldermoor University"] == found["Faculty of Science"] == 2
    assert found["Department of Chemistry"] == 2
    assert sorted(found.values()) == [1, 2, 2, 2]


def test_ingesting_a_file_twice_changes_nothing(graph, settings, snapshot, caplog):
    ingest(graph, settings, *EXAMPLE_FILES)
    before = snapshot()
    with caplog.at_level(logging.INFO):
        ingest(graph, settings, *EXAMPLE_FILES)
    assert snapshot() == before
    assert "savedrecs.txt is in the graph already" in caplog.text


def test_strings_and_organisations_lie_in_nested_places(graph, settings, write_rows, run_cypher):
    ingest(graph, settings, write_rows("a.jsonl", [paper(1, "Acme Labs, Ann Arbor, MI 48109 USA")]))
    outwards = "-[:LOCATED_IN]->()-[:WITHIN*0..]->(p) RETURN collect([p.kind, p.name]) AS places"
    [string] = run_cypher("MATCH (:Affiliation)" + outwards)
    assert sorted(string["places"]) == [
        ["city", "Ann Arbor"],
        ["country", "United States"],
        ["subdivision", "Michigan"],
    ]
    [university] = run_cypher("MATCH (:Organization {id: $id})" + outwards, id=FALKENRIED)
    assert ["country", "Germany"] in university["places"]


def test_author_shares_split_each_author_over_their_addresses(
    graph, settings, tmp_path, run_cypher
):
    export = tmp_path / "savedrecs.txt"
    export.write_text(
        "FN Clarivate Analytics Web of Science\nVR 1.0\nPT J\nAU One, A\n   Two, B\n"
        "AF One, A\n   Two, B\n"
        f"C1 [One, A; Two, B] {PHYSICS}.\n   [Two, B] {CHEMISTRY_ABBREVIATED}.\n"
        "PY 2020\nUT WOS:000000000000001\nER\n\nEF\n",
        encoding="utf-8",
    )
    ingest(graph, settings, export)
    shares = run_cypher(
        "MATCH ()-[h:HAS_AFFILIATION]->() RETURN h.authors AS authors, h.author_share AS share "
        "ORDER BY h.position"
    )
    assert shares == [{"authors": [1, 2], "share": 0.75}, {"authors": [2], "share": 0.25}]


def test_a_bad_file_leaves_the_graph_as_it_was(graph, settings, write_rows, tmp_path, snapshot):
    ingest(graph, settings, write_rows("a.jsonl", [paper(1, CHEMISTRY)]))
    before = snapshot()
    (tmp_path / "bad.csv").write_text("colour,size\nred,1\n", encoding="utf-8")
    with pytest.raises(InputError, match=r"bad\.csv"):
        ingest(graph, settings, write_rows("b.jsonl", [paper(2, PHYSICS)]), tmp_path / "bad.csv")
    assert snapshot() == before
    assert is_ready(graph)


def test_adding_a_registry_later_relinks(shared_graph, settings, snapshot, run_cypher):
    ingest(shared_graph(None), settings, *EXAMPLE_FILES)
    expected = snapshot()
    graph = shared_graph(None)
    ingest(graph, settings, *EXAMPLE_FILES, registry=None)
    assert not run_cypher("MATCH (o:Organization) RETURN o")
    assert run_cypher("MATCH (u:Unit {top_level: true}) WHERE u.name =~ 'Aldermoor.*' RETURN u")
    ingest(graph, settings, *EXAMPLE_FILES)
    assert snapshot() == expected


def test_a_new_registry_reports_what_moved(graph, settings, write_rows, tmp_path, run_cypher):
    ingest(graph, settings, write_rows("a.jsonl", [paper(1, CHEMISTRY), paper(2, CHEMISTRY)]))
    smaller = registry_with(
        tmp_path, lambda records: [r for r in records if "0zadmr" not in r["id"]]
    )
    pipeline = pipeline_for(graph, settings, smaller)
    pipeline.update()
    assert pipeline.moves == {((ALDERMOOR,), ()): 2}
    assert not run_cypher("MATCH (o:Organization {id: $id}) RETURN o", id=ALDERMOOR)


def test_the_graph_keeps_its_registry_and_method(graph, settings, write_rows):
    first = ingest(graph, settings, write_rows("a.jsonl", [paper(1, CHEMISTRY)]), method="paper")
    assert chosen_context(graph, settings) == first.run.context


def test_a_lost_registry_does_not_unlink_the_graph(graph, settings, write_rows, tmp_path):
    registry = registry_with(tmp_path, list)
    ingest(graph, settings, write_rows("a.jsonl", [paper(1, CHEMISTRY)]), registry=registry)
    registry.unlink()
    with pytest.raises(SetupError, match="no longer here"):
        chosen_context(graph, settings)


def test_a_small_change_never_follows_another_registry(graph, settings, write_rows, tmp_path):
    registry = registry_with(tmp_path, list)
    ingest(graph, settings, write_rows("a.jsonl", [paper(1, CHEMISTRY)]), registry=registry)
    assert current_context(graph, settings).recipe.file == registry
    registry_with(tmp_path, lambda records: records[1:])
    with pytest.raises(SetupError, match="registry update"):
        current_context(graph, settings)


def test_rebuilding_gives_the_same_graph(graph, settings, snapshot):
    pipeline = ingest(graph, settings, *EXAMPLE_FILES)
    before = snapshot()
    pipeline.rebuild()
    assert snapshot() == before
    assert not pipeline.moves


def test_removing_an_unknown_source_is_refused(graph, settings, write_rows):
    pipeline = ingest(graph, settings, write_rows("a.jsonl", [paper(1, CHEMISTRY)]))
    with pytest.raises(NotFoundError, match="affilgraph sources"):
        pipeline.remove("b.jsonl")
    assert is_ready(graph)
