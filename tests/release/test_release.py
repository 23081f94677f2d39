"""A backup and a program of release 9ef9d2c still work.

`backup.zip` and `released.json` were made by that release, and are never rewritten.
"""

import json
from dataclasses import replace
from pathlib import Path

import pytest

import affilgraph
from tests.neo4j_fixtures import environment_for
from tests.release import graph_checks, interface, program

HERE = Path(__file__).parent
RELEASED = json.loads((HERE / "released.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def restored(shared_graph, session_settings, tmp_path_factory):
    """The release's backup, restored. Every test leaves its units and figures as they were."""
    shared_graph(None)
    folder = tmp_path_factory.mktemp("release")
    settings = replace(session_settings, home=folder / "home", ror_file=HERE / "registry.json")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        patch.setenv("PYTHONPATH", str(Path(affilgraph.__file__).parent.parent))
        for name, value in environment_for(settings).items():
            patch.setenv(name, value)
        program.run(f"restore '{HERE / 'backup.zip'}' --workers 1")
        with affilgraph.connect() as graph:
            yield graph


@pytest.fixture(scope="module")
def api(restored):
    with program.serving() as client:
        yield client


def assert_released_fields(answers):
    broken = {
        question: interface.broken_fields(
            RELEASED["answers"][question], interface.fields_of(answer)
        )
        for question, answer in answers.items()
    }
    assert {question: fields for question, fields in broken.items() if fields} == {}


def test_every_unit_id_answers(restored):
    graph_checks.check_unit_ids(restored, RELEASED)


def test_the_figures_hold(restored):
    graph_checks.check_figures(restored, RELEASED)


def test_the_decisions_keep_their_effect(restored):
    graph_checks.check_decisions(restored)


def test_python_gives_every_field(restored):
    assert isinstance(restored, affilgraph.AffiliationGraph)
    assert_released_fields(program.ask_python())
    with pytest.raises(affilgraph.AffilgraphError):
        restored.unit("0zzzzzz00")


def test_commands_give_every_field(restored):
    assert_released_fields(program.ask_commands())


def test_routes_give_every_field(api):
    assert_released_fields(program.ask_routes(api) | program.change_by_routes(api))


def test_routes_declare_every_parameter_and_no_other_type(api):
    today = interface.declared_fields(api.get("/openapi.json").json())
    for route, released in RELEASED["routes"].items():
        assert {*released["parameters"].split()} <= {*today[route]["parameters"].split()}, route
        for path, types in released["fields"].items():
            assert {*today[route]["fields"][path].split()} <= {*types.split()}, (route, path)


def test_commands_change_the_graph_and_restore_it(restored):
    program.change_by_commands()
    graph_checks.check_figures(restored, RELEASED)
    graph_checks.check_decisions(restored)


def test_every_command_keeps_its_flags():
    today = interface.flags_of_commands()
    for command, flags in RELEASED["commands"].items():
        assert {*flags.split()} <= {*today[command].split()}, command


def test_a_lost_or_retyped_field_is_noticed_and_a_new_one_is_not():
    released = interface.fields_of({"items": [{"id": "a", "size": 1, "name": "A"}]})
    today = interface.fields_of({"items": [{"id": "a", "size": "1", "new": 1}]})
    assert interface.broken_fields(released, today) == [
        "/items/[]/size was integer, and is string",
        "/items/[]/name is gone",
    ]
