import json
from pathlib import Path

import pytest
from click.testing import CliRunner

from affilgraph.cli.main import main

REGISTRY = Path(__file__).parents[2] / "examples" / "registry.json"
ALDERMOOR, HOSPITAL = "https://ror.org/0zadmr112", "https://ror.org/0zbrnk133"

# Right, half right, rightly empty, and wrong: 2 hits of 3 given and 3 true.
LABELLED = f"""affiliation,ROR IDs,split
"Aldermoor University",{ALDERMOOR},test
"Dept Chem, Aldermoor Univ",{ALDERMOOR}; 0zbrnk133,test
"Department of Physics",,test
"School of Law, Aldermoor University",,train
"""


@pytest.fixture
def evaluate(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)

    def run(content, *options):
        Path("labelled.csv").write_text(content, encoding="utf-8")
        environment = {"AFFILGRAPH_ROR": str(REGISTRY)}
        arguments = ["evaluate", "links", "labelled.csv", *options]
        return CliRunner().invoke(main, arguments, env=environment, catch_exceptions=False)

    return run


def test_micro_and_per_string_measures(evaluate):
    assert json.loads(evaluate(LABELLED, "--json").stdout) == {
        "strings": 4,
        "precision": 0.667,
        "recall": 0.667,
        "f1": 0.667,
        "per_string_precision": 0.75,
        "per_string_recall": 0.625,
        "per_string_f1": 0.667,
        "exact": 0.5,
    }


def test_one_split_as_a_table(evaluate):
    lines = evaluate(LABELLED, "--split", "test").stdout.splitlines()
    assert lines[0].startswith("3 strings")
    assert lines[1].split() == ["micro", "1.000", "0.667", "0.800"]


def test_the_threshold_reaches_the_linker(evaluate):
    assert json.loads(evaluate(LABELLED, "--json", "--threshold", "1").stdout)["recall"] == 0


def test_errors_are_written_with_their_evidence(evaluate):
    evaluate(LABELLED, "--errors", "errors.jsonl")
    missed, wrong = map(json.loads, Path("errors.jsonl").read_text("utf-8").splitlines())
    assert (missed["missed_ids"], missed["wrong_ids"]) == ([HOSPITAL], [])
    assert wrong["wrong_names"] == ["Aldermoor University"]
    assert wrong["matches"][0]["text"] == "Aldermoor University"


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("affiliation,label\nAldermoor University,x\n", [], "no ror_ids column"),
        ("affiliation,ror_ids\nAldermoor University,grid.1.a\n", [], "'grid.1.a' for a ROR id"),
        (LABELLED, ["--split", "dev"], "No row has the split 'dev'"),
        (LABELLED, ["--threshold", "strict"], "balanced, precise"),
        (LABELLED, ["--errors", "labelled.csv"], "also an input"),
    ],
)
def test_bad_input_is_explained(evaluate, content, options, message):
    result = evaluate(content, *options)
    assert result.exit_code != 0
    assert message in result.stderr
