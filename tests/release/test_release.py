"""A backup and a program of each release still work.

`backup.zip` and `released.json` were made by their folder's release, and are never rewritten.
"""

from dataclasses import replace
from pathlib import Path

import pytest

import affilgraph
from tests.neo4j_fixtures import environment_for
from tests.release import graph_checks, interface, program
from tests.release.releases import HERE, RELEASES


@pytest.fixture(scope="module", params=RELEASES)
def release(request):
    return RELEASES[request.param]


@pytest.fixture(scope="module")
def restored(release, shared_graph, session_settings, tmp_path_factory):
    """The release's backup, restored. Every test leaves its units and figures as they were."""
    shared_graph(None)
    folder = tmp_path_factory.mktemp("release")
    settings = replace(session_settings, home=folder / "home", ror_file=HERE / "registry.json")
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(folder)
        patch.setenv("PYTHONPATH", str(Path(affilgraph.__file__).parent.parent))
        for name, value in environment_for(settings).items():
            patch.setenv(name, value)
        program.run(f"restore '{release.backup}' --workers 1")
        with affilgraph.connect() as graph:
            yield graph


@pytest.fixture(scope="module")
def api(restored):
    with program.serving() as client:
        yield client


def assert_released_fields(release, answers):
    released = release.answers["answers"]
    broken = {
        question: interface.broken_fields(released[question], interface.fields_of(answer))
        for question, answer in answers.items()
    }
    assert {question: fields for question, fields in broken.items() if fields} == {}


def test_every_unit_id_answers(release, restored):
    """A backup of format 1 holds no ids, so one answers only if its unit is found again.

    "UMR 9942 INSM" is not, as it is a laboratory's code and its agency. An upgrade keeps its id.
    """
    lost = ["udd04a25a4f44b2"] if release is RELEASES["9ef9d2c"] else []
    graph_checks.check_unit_ids(restored, release.answers, but=lost)


def test_the_figures_hold(release, restored):
    graph_checks.check_figures(restored, release.answers)


def test_the_decisions_keep_their_effect(release, restored):
    graph_checks.check_decisions(restored)
    if release.has_staff:
        graph_checks.check_staff_and_batch(restored)


def test_python_gives_every_field(release, restored):
    assert isinstance(restored, affilgraph.AffiliationGraph)
    assert_released_fields(release, release.program.ask_python())
    with pytest.raises(affilgraph.AffilgraphError):
        restored.unit("0zzzzzz00")


def test_commands_give_every_field(release, restored):
    assert_released_fields(release, release.program.ask_commands())


def test_routes_give_every_field(release, api):
    assert_released_fields(
        release, release.program.ask_routes(api) | release.program.change_by_routes(api)
    )


def test_routes_declare_every_parameter_and_no_other_type(release, api):
    today = interface.declared_fields(api.get("/openapi.json").json())
    for route, released in release.answers["routes"].items():
        assert {*released["parameters"].split()} <= {*today[route]["parameters"].split()}, route
        for path, types in released["fields"].items():
            assert {*today[route]["fields"][path].split()} <= {*types.split()}, (route, path)


def test_commands_change_the_graph_and_restore_it(release, restored):
    release.program.change_by_commands()
    graph_checks.check_figures(restored, release.answers)
    graph_checks.check_decisions(restored)


def test_every_command_keeps_its_flags(release):
    today = interface.flags_of_commands()
    for command, flags in release.answers["commands"].items():
        assert {*flags.split()} <= {*today[command].split()}, command


def test_a_lost_or_retyped_field_is_noticed_and_a_new_one_is_not():
    released = interface.fields_of({"items": [{"id": "a", "size": 1, "name": "A"}]})
    today = interface.fields_of({"items": [{"id": "a", "size": "1", "new": 1}]})
    assert interface.broken_fields(released, today) == [
        "/items/[]/size was integer, and is string",
        "/items/[]/name is gone",
    ]
