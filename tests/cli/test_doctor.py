from dataclasses import replace

import pytest
from click.testing import CliRunner

from affilgraph.cli.diagnosis import check_everything, check_server
from affilgraph.cli.main import main
from affilgraph.graph.state import publish_steps, updating
from tests.pipelines import EXAMPLE_REGISTRY, ingest_examples


def verdicts(findings):
    return {finding.subject: finding.verdict for finding in findings}


def test_a_new_machine_has_no_problem_and_is_left_as_it_was(tmp_path):
    variables = {"AFFILGRAPH_HOME": str(tmp_path / "h"), "AFFILGRAPH_CACHE": str(tmp_path / "c")}
    result = CliRunner().invoke(main, ["doctor"], env=variables)
    assert result.exit_code == 0
    for missing in "not fetched yet", "not running", "affilgraph registry update":
        assert missing in result.output
    assert list(tmp_path.iterdir()) == []


def test_a_working_setup_is_described(shared_graph, settings):
    shared_graph(ingest_examples)
    findings = list(check_everything(replace(settings, ror_file=EXAMPLE_REGISTRY)))
    assert {finding.verdict for finding in findings} == {"ok"}
    assert "ready, with 432 records of 2 files" in [finding.text for finding in findings]


def test_every_problem_is_named_in_one_run(settings, tmp_path):
    file = tmp_path / "notes.txt"
    file.write_text("Not a folder, and not a registry.", encoding="utf-8")
    broken = replace(settings, home=file / "home", ror_file=file, neo4j_password="wrong")
    problems = [s for s, verdict in verdicts(check_everything(broken)).items() if verdict != "ok"]
    assert problems == ["home", "Neo4j", "registry"]


def test_a_problem_sets_the_exit_status(tmp_path):
    result = CliRunner().invoke(main, ["doctor"], env={"AFFILGRAPH_ROR": str(tmp_path / "absent")})
    assert result.exit_code == 1


def test_status_tells_of_an_interrupted_update(graph, settings):
    with pytest.raises(KeyboardInterrupt), updating(graph, settings):
        publish_steps(graph)
        raise KeyboardInterrupt
    assert "interrupted" in list(check_server(settings))[-1].text


def test_db_commands_find_the_running_server_of_their_home(neo4j_server, tmp_path):
    def db(action, home):
        return CliRunner().invoke(main, ["db", action], env={"AFFILGRAPH_HOME": str(home)}).output

    running = neo4j_server.running()
    assert running.uri in db("start", neo4j_server.folder.parent)
    assert "was not running" in db("stop", tmp_path)
    assert "not running" in db("status", tmp_path)
    assert f"process {running.process.pid}" in db("status", neo4j_server.folder.parent)
