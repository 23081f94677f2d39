"""The commands that ask questions."""

import csv
import re
import socket
import subprocess
import sys

import httpx
import pytest
from click.testing import CliRunner

import affilgraph
from affilgraph.cli.main import main


@pytest.fixture
def run(demo_environment):
    def invoke(*arguments, succeeds=True):
        result = CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)
        assert (result.exit_code == 0) == succeeds, result.output
        return result.output

    return invoke


def test_tree_shows_departments_beneath_faculties(run):
    output = run("tree", "Aldermoor University", "--from-year", 2019, "--to-year", 2021)
    with affilgraph.connect() as graph:
        count = graph.metrics("0zadmr112", from_year=2019, to_year=2021).publications
    assert output.startswith(f"{count}  Aldermoor University  [0zadmr112]\n")
    assert re.search(r"─ Faculty of Science\n(.*│ .*\n)*.*│  .─ Department of Chemistry\n", output)
    assert "Whole counts, 2019-2021" in output
    assert re.search(r"Coverage: .*\nIn a faculty or its like: \d+ ", output)


def test_a_file_has_all_rows_and_the_screen_says_what_it_left_out(run, tmp_path):
    [total] = re.findall(r"Showing 25 of (\d+)\.", run("publications", "0zadmr112"))
    run("publications", "0zadmr112", "-o", tmp_path / "all.csv")
    with (tmp_path / "all.csv").open(encoding="utf-8-sig", newline="") as file:
        assert len(list(csv.DictReader(file))) == int(total)


def test_a_tree_as_a_picture(run, tmp_path):
    run("tree", "0zadmr112", "-o", tmp_path / "tree.svg")
    assert "Faculty of Science" in (tmp_path / "tree.svg").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        (["search", "ocean", "research"], r"0zadmr209 +Aldermoor Centre for Ocean Research"),
        (["metrics", "0zvstr064", "--predecessors"], r"Rolled in: Fjellstad University College"),
        (["metrics", "0zadmr112", "0zfknr184"], r"(?s)h-index.*0zadmr112.*0zfknr184"),
        (["rank", "--country", "GB", "--by", "h_index"], r"\n +1 .* Aldermoor University\n"),
        (["metrics", "0zadmr112", "--type", "article"], r"Left out: .*\d+ of unknown type"),
        (["rank", "--max-addresses", 1, "-o", "-"], r"Counted: at most 1 address"),
        (["tree", "0zadmr112", "--basis", "people"], r"names are stored for \S*publications"),
        (["rank", "Aldermoor University"], r"Faculty of Engineering"),
        (["collaborators", "0zadmr112", "--by", "country"], r"(?s)DE +Germany.*International: "),
        (["network", "--countries"], r"United Kingdom +Germany"),
        (["strings", "ACOR"], r"\d+ +\w+ +.*Ocean Res"),
        (["supersets", "UNI:{Aldermoor}, DEPT:{Chem}"], r"Department of Chemistry"),
        (["match", "Dept Chem, Aldermoor Univ, Leeds"], r"Faculty of Science > Department of Chem"),
    ],
)
def test_commands_answer(run, arguments, expected):
    assert re.search(expected, run(*arguments))


@pytest.mark.parametrize(
    ("arguments", "complaint"),
    [
        (["tree", "Aldermor"], "Did you mean"),
        (["tree", "0zadmr112", "--from-year", 2021, "--to-year", 2019], "reversed"),
        (["rank", "--country", "Germany"], "ISO"),
        (["rank", "-o", "ranking.svg"], "end it in one of"),
        (["serve", "--host", "0.0.0.0"], "AFFILGRAPH_TOKEN"),
    ],
)
def test_mistakes_are_explained(run, arguments, complaint):
    assert complaint in run(*arguments, succeeds=False)


def test_serve_says_when_its_port_is_taken(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        assert "--port" in run("serve", "--port", taken.getsockname()[1], succeeds=False)


def test_serve_answers_and_keeps_its_token_out_of_its_output(demo_environment, settings):
    command = [sys.executable, "-m", "affilgraph", "serve", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as server:
        try:
            output = server.stderr.readline()
            url = re.search(r"http://127\.0\.0\.1:\d+/", output)[0]
            unit = httpx.get(f"{url}api/units/0zadmr112", timeout=120).json()
        finally:
            server.terminate()
        output += server.stderr.read()
    assert unit["name"] == "Aldermoor University"
    assert (settings.home / "token").read_text(encoding="utf-8").strip() not in output
