"""Batches, the effect shown before a decision, and the order and groups of the queue."""

import json
from dataclasses import replace

import pytest
from click.testing import CliRunner

from affilgraph.api.app import create_app
from affilgraph.cli.main import main
from affilgraph.decisions.requests import Batch, Signed
from affilgraph.errors import ConflictError, NotFoundError
from affilgraph.graph.state import ready_state
from affilgraph.query.window import Window
from tests.api.servers import TOKEN, served
from tests.curation.desk import ALDERMOOR, AT_ALDERMOOR, HOSPITAL, Desk
from tests.curation.university import PSYCHOLOGY, WARDS, university

DOUBT_LINKS = """
MATCH (string:Affiliation) SET string.doubt = 0
WITH string MATCH (string)-[link:MATCHES]->() WHERE string.text IN $texts
SET string.doubt = 0.3, link.score = 0.7
"""


@pytest.fixture
def desk(shared_graph, session_settings, tmp_path):
    """The tests share its graph, so each undoes what it decides."""
    return Desk(shared_graph(university), session_settings, tmp_path, likely=True)


def decide_all(desk, *decisions):
    batch = Batch.model_validate({"decisions": [each | {"who": "desk"} for each in decisions]})
    return desk.curator.decide_all(batch.decisions)


def undo(desk, batch):
    return desk.curator.undo_batch(batch.id, Signed(who="desk"))


def move(unit, parent):
    return {"action": "move", "unit_id": unit, "parent_ids": [parent]}


def first_level(desk):
    """The counts of the institutions and of their faculties."""
    units = [*desk.ask.ranking().items, *desk.ask.ranking(parent=ALDERMOOR).items]
    return {
        unit.name: unit.publications for unit in units if unit.top_level or unit.kind == "faculty"
    }


def shown(effect):
    return {shift.name: shift.by for shift in effect}


def test_a_batch_is_one_update_and_so_is_its_undo(desk):
    def generation():
        return ready_state(desk.graph)["generation"]

    before, start = first_level(desk), generation()
    units = "Department of Music", "Department of Physics"
    batch = decide_all(desk, *(move(unit, "Faculty of Medicine") for unit in units))
    middle = generation()
    assert batch.summary == "Moved 2 units beneath Faculty of Medicine (Aldermoor University)."
    assert [desk.parents(unit) for unit in units] == [["Faculty of Medicine"]] * 2

    desk.undo(batch.decisions[0])
    assert middle - start == generation() - middle
    assert len(undo(desk, batch).decisions) == 1
    assert first_level(desk) == before
    with pytest.raises(ConflictError, match="undone already"):
        undo(desk, batch)


def test_one_refusal_stops_the_whole_batch(desk):
    logged = len(desk.log())
    with pytest.raises(NotFoundError, match="decision 2 of 2"):
        decide_all(desk, move("Department of Music", "Faculty of Science"), move("Nil", ALDERMOOR))
    assert len(desk.log()) == logged


def test_the_queue_weighs_what_would_move_and_groups_what_one_answer_settles(desk, run_cypher):
    run_cypher(DOUBT_LINKS, texts=[AT_ALDERMOOR, *WARDS])
    queue = desk.queue(grouped=True)
    weights = [item.moving * item.doubt for item in queue.items]
    assert weights == sorted(weights, reverse=True)
    assert [desk.queue(window=Window(1, n), grouped=True).items[0] for n in (0, 3)] == [
        queue.items[0],
        queue.items[3],
    ]

    strings = {frozenset(i.affiliations): (i.publications, i.moving) for i in queue.items}
    assert strings[frozenset(WARDS)] == (3, 3)
    assert strings[frozenset(PSYCHOLOGY)] == (3, 3)
    # Its publications count for the university anyway, through their other address.
    assert (queue.items[-1].affiliation, strings[frozenset([AT_ALDERMOOR])]) == (
        AT_ALDERMOOR,
        (9, 0),
    )

    alone = desk.queue()
    assert (alone.total, alone.counts["link"], queue.counts["link"]) == (queue.total + 2, 3, 2)
    assert {item.moving for item in alone.items if item.affiliation in WARDS} == {1}


def test_the_effect_that_is_shown_is_the_one_that_follows(desk, run_cypher):
    run_cypher(DOUBT_LINKS, texts=WARDS)
    items = {
        item.affiliation or item.units[0].name: item for item in desk.queue(grouped=True).items
    }
    physics = items["Department of Physics"]
    psychology, wards = (
        next(items[t] for t in texts if t in items) for texts in (PSYCHOLOGY, WARDS)
    )
    medical = next(c for c in psychology.candidates if c.path[-1].name == "Faculty of Medicine")
    trials = [
        (physics.candidates[0].effect_if_rejected, [move("Department of Physics", ALDERMOOR)]),
        (
            medical.effect,
            [{"action": "place", "affiliation": t, "unit_ids": [medical.id]} for t in PSYCHOLOGY],
        ),
        (
            wards.candidates[0].effect_if_rejected,
            [{"action": "reject", "affiliation": text, "ror_id": HOSPITAL} for text in WARDS],
        ),
    ]
    assert physics.candidates[0].effect == wards.candidates[0].effect == []
    assert [shown(effect) for effect, _ in trials] == [
        {"Faculty of Science": -4},
        {"Department of Psychology": 3, "Faculty of Medicine": 2},
        {"St Brannock's Hospital": -3},
    ]

    shifts = [shift for effect, _ in trials for shift in effect]
    expected = {a.id: desk.count(a.id) + sum(b.by for b in shifts if b.id == a.id) for a in shifts}
    batch = decide_all(desk, *(each for _, decisions in trials for each in decisions))
    assert {id: desk.count(id) for id in expected} == expected
    undo(desk, batch)


def test_the_routes_organise_an_institution(desk):
    token, path = {"Authorization": f"Bearer {TOKEN}"}, f"/api/units/{ALDERMOOR}/organise"
    with served(create_app(desk.graph, replace(desk.settings, api_token=TOKEN))) as api:
        board = api.get(path).json()
        assert [each["name"] for each in board["faculties"]] == [
            "Faculty of Science",
            "Faculty of Medicine",
        ]
        assert [(each["name"], bool(each["likely_id"])) for each in board["items"]] == [
            ("Department of Physics", True),
            ("Department of Urology", True),
            ("Department of Music", False),
        ]
        assert (board["publications"], board["placed"], board["in_faculties"]) == (55, 53, 51)
        assert board["surely_in_faculties"] == 51 - 3 - 3
        assert api.get("/api/units/Faculty of Science/organise").status_code == 422
        for guarded in path, "/api/decisions/batches", "/api/decisions/batches/b0/undo":
            assert api.post(guarded, json={}).status_code == 401

        accepting = {"who": "desk", "min_confidence": 0.6}
        assert api.get(path, params={"min_confidence": 0.6}).json()["total"] == 2
        batch = api.post(path, json=accepting, headers=token).json()
        assert api.get(path).json()["surely_in_faculties"] == 51
        assert (
            api.post(path, json=accepting | {"min_confidence": 1}, headers=token).status_code == 409
        )

        api.post(f"/api/decisions/batches/{batch['id']}/undo", json={"who": "x"}, headers=token)
        assert api.get(path).json() == board


def test_the_commands_organise_and_make_batches(desk, cli_environment, tmp_path):
    def run(*arguments, status=0):
        result = CliRunner(env=cli_environment).invoke(main, list(map(str, arguments)))
        assert result.exit_code == status, result.output
        return result.output

    def undo_batch(output):
        return run("decisions", "undo", output.partition("decisions undo ")[2][:13])

    assert "beneath Faculty of Science*" in run("organise", ALDERMOOR)
    assert "If rejected: -4 for Faculty of Science." in run("review", "--grouped")
    run("organise", ALDERMOOR, "--accept", status=2)
    accepted = run("organise", ALDERMOOR, "--accept", "--min-confidence", "0.6")
    assert undo_batch(accepted).count("Undid: Moved") == 2
    placed = run("curate", "place", PSYCHOLOGY[0], ALDERMOOR, "--also", PSYCHOLOGY[1])
    assert undo_batch(placed).count("Undid: Placed") == 2

    file = tmp_path / "batch.json"
    file.write_text(json.dumps([move("Department of Music", "Faculty of Science"), {}]))
    assert "decisions.1" in run("curate", "batch", file, status=1)
    file.write_text(json.dumps([move("Department of Music", "Faculty of Science")]))
    assert "Undid: Moved Department of Music" in undo_batch(run("curate", "batch", file))
