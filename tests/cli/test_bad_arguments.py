"""Arguments and settings that a command refuses before it does anything."""

import pytest
from click.testing import CliRunner

from affilgraph.cli.main import main
from tests.pipelines import EXAMPLE_FILES


@pytest.fixture
def complaint(tmp_path, monkeypatch):
    """What a command says as it fails, having neither written a file nor made a home."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, **variables):
        variables = {"AFFILGRAPH_HOME": str(tmp_path / "home")} | variables
        result = CliRunner().invoke(main, arguments, env=variables, catch_exceptions=False)
        assert result.exit_code
        assert not list(tmp_path.iterdir())
        return result.output

    return run


@pytest.mark.parametrize(
    ("arguments", "suffix"),
    [
        (["decisions", "export", "-o", "d.xlsx"], ".json"),
        (["export", "thesaurus", "-o", "t.xlsx"], ".txt"),
        (["backup", "b.xlsx"], ".zip"),
        (["backup", "b.zip.gz"], ".zip"),
        (["read", str(EXAMPLE_FILES[0]), "--rejects", "r.xlsx"], ".jsonl"),
    ],
)
def test_a_file_is_never_written_under_another_formats_suffix(complaint, arguments, suffix):
    assert suffix in complaint(*arguments).partition("end it in")[2]


LATIN_1 = "Universit\udce4t"


@pytest.mark.parametrize(
    "arguments",
    [
        ["review", "string", LATIN_1],
        ["review", "--within", LATIN_1],
        ["search", "trier", LATIN_1],
        ["rank", "--city", LATIN_1],
        ["curate", "create", "Annex", "--note", LATIN_1],
        ["decisions", "undo", LATIN_1],
        ["sources", "remove", LATIN_1],
        ["read", "-", "--column", LATIN_1],
    ],
    ids=lambda arguments: " ".join(arguments[:-1]),
)
def test_an_argument_that_is_not_utf8_is_named(complaint, arguments):
    assert "'Universit?t' is not UTF-8" in complaint(*arguments)


@pytest.mark.parametrize(
    "name",
    ["AFFILGRAPH_HOME", "AFFILGRAPH_CACHE", "AFFILGRAPH_TOKEN", "NEO4J_URI", "NEO4J_PASSWORD"],
)
def test_a_setting_that_is_not_utf8_is_named_and_not_shown(complaint, name):
    said = complaint("sources", **{name: LATIN_1})
    assert f"{name} is not UTF-8" in said
    assert "Universit" not in said
