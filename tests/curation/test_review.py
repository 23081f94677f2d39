import json
from dataclasses import replace

import pytest
from click.testing import CliRunner

from affilgraph.api.app import create_app
from affilgraph.cli.main import main
from affilgraph.curation.labelled import read_verified
from affilgraph.decisions.requests import Signed
from affilgraph.errors import InputError
from affilgraph.query.window import Window
from tests.api.servers import TOKEN, served
from tests.curation.desk import ALDERMOOR, AT_ALDERMOOR, BARE, DOUBT_FLUIDS, HOSPITAL, NOWHERE

PSYCHOLOGY = f"Department of Psychology, {AT_ALDERMOOR}"
NAMESAKES = {
    f"Department of Psychology, Faculty of Science, {AT_ALDERMOOR}": 8,
    f"Department of Psychology, Faculty of Medicine, {AT_ALDERMOOR}": 8,
    PSYCHOLOGY: 2,
}


def test_the_queue_puts_most_publications_first_and_empties_as_it_is_worked(desk, run_cypher):
    desk.ingest(NAMESAKES, "namesakes.jsonl")
    run_cypher(DOUBT_FLUIDS)
    queue = desk.queue(threshold=0)
    assert queue.counts == {"link": 0, "duplicate": 1, "unplaced": 2, "likely": 0}
    assert [(each.kind, each.publications) for each in queue.items] == [
        ("unplaced", 10),
        ("duplicate", 3),
        ("unplaced", 2),
    ]
    nowhere, duplicate, ambiguous = queue.items
    assert duplicate.candidates[0].name == "Department of Fluid Mechanics"
    assert {each.path[-1].name for each in ambiguous.candidates} == {
        "Faculty of Science",
        "Faculty of Medicine",
    }
    assert desk.queue(threshold=0, window=Window(1, 1)).items == [duplicate]
    assert desk.queue(threshold=0, within=ALDERMOOR).items == [duplicate, ambiguous]

    desk.decide("place", affiliation=nowhere.affiliation, unit_ids=[])
    desk.decide("place", affiliation=PSYCHOLOGY, unit_ids=[ambiguous.candidates[0].id])
    desk.decide("separate", unit_id=duplicate.units[0].id, other_id=duplicate.candidates[0].id)
    assert desk.queue(threshold=0).total == 0
    assert desk.count(ambiguous.candidates[0].id) == 8 + 2


def test_the_threshold_decides_which_links_are_reviewed(desk, run_cypher):
    run_cypher("MATCH (string:Affiliation) SET string.doubt = 0")
    run_cypher("MATCH (string:Affiliation {text: $text}) SET string.doubt = 0.3", text=BARE)

    assert desk.queue(kind="link", threshold=0.7).items == []
    [item] = desk.queue(kind="link", threshold=0.71).items
    assert (item.affiliation, item.candidates[0].id) == (BARE, ALDERMOOR)
    assert item.candidates[0].linked

    desk.decide("accept", affiliation=BARE, ror_id=ALDERMOOR)
    assert desk.queue(kind="link", threshold=0.71).items == []


def test_a_labelled_file_teaches_proposals_for_new_strings(desk, tmp_path):
    file = tmp_path / "verified.csv"
    file.write_text(
        "affiliation,ror_ids,unit_ids\n"
        f'"Old Mill Yard Infirmary Wing, Leeds",https://ror.org/{HOSPITAL},\n'
        '"Blue Flask Annexe Seven, Leeds",,Department of Chemistry\n',
        encoding="utf-8",
    )
    unseen = "Ward 2, Old Mill Yard Infirmary Wing"

    def learnt(text):
        return [each.name for each in desk.review(text).candidates if "Verified" in each.reason]

    assert learnt(unseen) == []
    assert desk.curator.learn(read_verified(file), Signed(who="desk")).added == 2
    assert learnt(unseen) == ["St Brannock's Hospital"]
    assert learnt("The Blue Flask Annexe Seven") == ["Department of Chemistry"]
    assert desk.curator.learn(read_verified(file), Signed(who="desk")).added == 0

    file.write_text("affiliation,ror_ids\nSomewhere,0zzzzzz00\n", encoding="utf-8")
    with pytest.raises(InputError, match="line 2"):
        desk.curator.learn(read_verified(file), Signed(who="desk"))


def test_saved_search_results_propose_a_merge_of_unlike_names(desk, tmp_path):
    urls = ["https://example.org/maths", "https://example.org/staff"]
    file = tmp_path / "results.jsonl"
    file.write_text(
        "\n".join(
            json.dumps({"query": f"Department of {subject}, Aldermoor University", "urls": urls})
            for subject in ("Mathematics", "Surgery")
        ),
        encoding="utf-8",
    )

    def proposed(settings):
        items = desk.queue(settings, kind="duplicate").items
        return [(i.units[0].name, c.name) for i in items for c in i.candidates if c.source == "web"]

    assert proposed(desk.settings) == []
    assert proposed(replace(desk.settings, web_results=file)) == [
        ("Department of Mathematics", "Department of Surgery")
    ]


def test_the_routes_guard_log_undo_and_exchange_decisions(desk):
    token = {"Authorization": f"Bearer {TOKEN}"}
    placing = {"action": "place", "who": "desk", "affiliation": NOWHERE, "unit_ids": [HOSPITAL]}
    cycle = {"action": "move", "who": "desk", "unit_id": ALDERMOOR, "parent_ids": ["Dept Chem"]}
    with served(create_app(desk.graph, replace(desk.settings, api_token=TOKEN))) as api:
        assert api.get("/api/review").json()["items"][0]["affiliation"] == NOWHERE
        for path in "", "/import", "/d0/undo":
            assert api.post(f"/api/decisions{path}", json=placing).status_code == 401
        assert api.post("/api/decisions", json=cycle, headers=token).status_code == 409

        made = api.post("/api/decisions", json=placing, headers=token).json()
        assert made["summary"] == f"Placed “{NOWHERE}” in St Brannock's Hospital."
        assert api.get(f"/api/units/{HOSPITAL}").json()["publications"] == 10

        undo = f"/api/decisions/{made['id']}/undo"
        statuses = [api.post(undo, json={"who": "x"}, headers=token).status_code for _ in "12"]
        assert statuses == [200, 409]
        assert api.get("/api/decisions").json()["counts"]["undone"] == 1

        file = api.get("/api/decisions/export").json()
        assert api.post("/api/decisions/import", json=file, headers=token).json()["known"] == 2
        file["decisions"][0]["who"] = "another"
        assert api.post("/api/decisions/import", json=file, headers=token).status_code == 409


def test_the_commands_review_decide_and_export(desk, cli_environment, tmp_path):
    def run(*arguments, status=0):
        result = CliRunner(env=cli_environment).invoke(main, list(map(str, arguments)))
        assert result.exit_code == status, result.output
        return result.output

    string_id = run("review", "--kind", "unplaced").split("string  ")[1].split()[0]
    decision_id = run("curate", "place", string_id, HOSPITAL, "--who", "desk").split()[0]
    assert "St Brannock's Hospital" in run("review", "string", NOWHERE)
    assert "cycle" in run("curate", "move", ALDERMOOR, "Dept Chem", status=1)
    run("decisions", "undo", decision_id)
    assert decision_id in run("decisions", "--status", "undone")

    file = tmp_path / "decisions.json"
    run("decisions", "export", "-o", file)
    assert NOWHERE in file.read_text(encoding="utf-8")
    run("decisions", "import", file)
    assert len(desk.log()) == 2
